package normaliz

import (
	"maps"
	"slices"
	"sync"
)

// A kind is a type of matrix or vector.
type kind uint8

const (
	inequalities kind = iota
	inhomInequalities
	strictInequalities
	excludedFaces
	inhomExcludedFaces
	equations
	inhomEquations
	congruences
	inhomCongruences
	dehomogenization
	signs
	strictSigns

	cone
	subspace
	vertices
	polyhedronRows
	polytope
	reesAlgebra
	coneAndLattice
	monoid
	openFacets

	latticeRows
	rationalLattice
	saturation
	offset
	rationalOffset

	projection
	grading
	kindCount
)

// A layout says how the rows of a kind are written.
type layout struct {
	extra         int  // columns beyond the dimension
	vector        bool // one row, without a count
	single        bool // a file has at most one such row
	whole         bool // no fractions
	inhomogeneous bool // it makes its problem so

	// A constraint (a, b) says that a·x + b + shift is at least 0, or in an equation that it is 0.
	equation bool
	shift    int
}

var layouts = [kindCount]layout{
	inhomInequalities:  {extra: 1, inhomogeneous: true},
	strictInequalities: {inhomogeneous: true, shift: -1},
	inhomExcludedFaces: {extra: 1, inhomogeneous: true},
	equations:          {equation: true},
	inhomEquations:     {extra: 1, inhomogeneous: true, equation: true},
	congruences:        {extra: 1, equation: true},
	inhomCongruences:   {extra: 2, inhomogeneous: true, equation: true},
	signs:              {vector: true},
	strictSigns:        {vector: true, inhomogeneous: true, shift: -1},
	dehomogenization:   {vector: true, single: true, inhomogeneous: true, equation: true, shift: -1},
	vertices:           {extra: 1, inhomogeneous: true},
	polyhedronRows:     {extra: 1, inhomogeneous: true},
	polytope:           {extra: -1},
	reesAlgebra:        {extra: -1},
	coneAndLattice:     {whole: true},
	monoid:             {whole: true},
	openFacets:         {vector: true, single: true, inhomogeneous: true},
	latticeRows:        {whole: true},
	offset:             {vector: true, single: true, whole: true, inhomogeneous: true},
	rationalOffset:     {vector: true, single: true, inhomogeneous: true},
	projection:         {vector: true, single: true},
	grading:            {vector: true},
}

// kinds has the names of the kinds. Those of Normaliz 2 and those of precomputed
// data describe a set just as the plain ones do.
var kinds = map[string]kind{
	"inequalities": inequalities, "support_hyperplanes": inequalities,
	"inhom_inequalities": inhomInequalities, "strict_inequalities": strictInequalities,
	"excluded_faces": excludedFaces, "inhom_excluded_faces": inhomExcludedFaces,
	"equations": equations, "inhom_equations": inhomEquations,
	"congruences": congruences, "inhom_congruences": inhomCongruences,
	"signs": signs, "strict_signs": strictSigns, "dehomogenization": dehomogenization,

	"cone": cone, "integral_closure": cone, "extreme_rays": cone,
	"subspace": subspace, "maximal_subspace": subspace,
	"vertices": vertices, "polyhedron": polyhedronRows, "polytope": polytope, "rees_algebra": reesAlgebra,
	"cone_and_lattice": coneAndLattice, "normalization": coneAndLattice,
	"monoid": monoid, "open_facets": openFacets,

	"lattice": latticeRows, "generated_lattice": latticeRows, "rational_lattice": rationalLattice,
	"saturation": saturation, "offset": offset, "rational_offset": rationalOffset,

	"projection_coordinates": projection, "grading": grading,
}

// generatorKinds are those that span the polyhedron.
var generatorKinds = []kind{cone, subspace, vertices, polyhedronRows, polytope, reesAlgebra, coneAndLattice}

// inequalityKinds are those that prevent the orthant even if they have no rows.
var inequalityKinds = []kind{inequalities, inhomInequalities, strictInequalities}

// rivals are groups of kinds of which a file may have only one, as each would
// define the same thing.
var rivals = [][]kind{
	{cone, coneAndLattice, polytope, reesAlgebra, polyhedronRows, monoid},
	{subspace, polytope, reesAlgebra, monoid},
	{vertices, polytope, reesAlgebra, monoid},
	{latticeRows, rationalLattice, saturation, coneAndLattice, monoid},
	{offset, rationalOffset, monoid},
	{openFacets, subspace},
}

// pointGoals ask for the lattice points of a polyhedron, or for those of degree 1 of a cone.
var pointGoals = []string{"IntegerHull", "Deg1Elements", "LatticePoints", "NumberLatticePoints", "SingleLatticePoint"}

// undividedGoals take a grading as it is. Without one of them, it is divided by the gcd of all degrees.
var undividedGoals = []string{
	"NoGradingDenom", "LatticePoints", "NumberLatticePoints", "SingleLatticePoint",
	"Volume", "EuclideanVolume", "EhrhartSeries", "EhrhartQuasiPolynomial",
}

// parameters take one number, which bears only on what Normaliz computes.
var parameters = []string{
	"expansion_degree", "nr_coeff_quasipol", "face_codim_bound", "autom_codim_bound_vectors", "autom_codim_bound_mult",
	"block_size_hollow_tri", "decimal_digits", "gb_degree_bound", "gb_min_degree",
}

// refusals say why an item describes no set that can be read.
var refusals = map[string]string{
	"number_field":            "the numbers must be rational",
	"polynomial_equations":    "the constraints must be linear",
	"polynomial_inequalities": "the constraints must be linear",
	"lattice_ideal":           "it gives binomials, not points",
	"toric_ideal":             "it gives binomials, not points",
	"normal_toric_ideal":      "it gives binomials, not points",
	"add_cone":                `put its rows under "cone"`,
	"add_subspace":            `put its rows under "subspace"`,
	"add_vertices":            `put its rows under "vertices"`,
	"add_inequalities":        `put its rows under "inequalities"`,
	"add_equations":           `put its rows under "equations"`,
	"add_inhom_inequalities":  `put its rows under "inhom_inequalities"`,
	"add_inhom_equations":     `put its rows under "inhom_equations"`,
}

// itemNames returns the names that a misspelt one may stand for.
var itemNames = sync.OnceValue(func() []string {
	others := []string{"constraints", "hom_constraints", "nonnegative", "no_pos_orth_def", "total_degree"}
	return slices.Concat(slices.Sorted(maps.Keys(kinds)), others, parameters)
})
