"""Each question, in Python's terms."""

import base64
import contextlib
import importlib.util
import io
import itertools
import math
import re
import subprocess
import tempfile
import unittest
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import autohull
from autohull import InputError, Model, Row, Set
from autohull._program import locate

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
PAPER = "{ [x, y] : 3x > y and y >= 0 }"
COUNTER = """model m { var x; states p; transition t := { from := p; to := p; guard := x < 9; action := x' = x + 3; }; }
strategy s { Region init := { state = p && x = 0 }; Region bad := { state = p && x = 6 }; }"""
TIMED = """var x : clock; p : parameter;
automaton job actions: ; loc busy: invariant x <= 3 when x >= p goto late; loc late: invariant True end
init := { discrete = loc[job] := busy; continuous = x = 0 & p >= 0; } end"""


class Questions(unittest.TestCase):
    def test_every_command_has_a_method(self):
        usage = subprocess.check_output([locate(), "--help"], text=True)
        commands = set(re.findall(r"(?m)^  (\w+) ", usage.partition("Commands:")[2]))
        self.assertEqual(commands - set(dir(Model)), {"completion", "help", "serve", "list"})

    def test_hull(self):
        hull = autohull.read(EXAMPLES / "paper.aut").hull()
        self.assertEqual((hull.vertices, hull.rays), (((1, 0), (1, 2)), ((1, 0), (1, 3))))
        self.assertIn(Row((-3, 1), -1), hull.inequalities)
        self.assertEqual((hull.dimension, hull.empty, hull.variables), (2, False, ("x", "y")))
        self.assertEqual(hull, Set(PAPER).hull())
        self.assertEqual(Set("0 <= x, y <= 1").hull(classes=True).classes[0].size, 4)

    def test_another_engine_for_a_kept_set(self):
        s = Set(PAPER)
        with contextlib.redirect_stderr(io.StringIO()) as tables:
            self.assertEqual(s.hull(), s.hull(trace=True))
        self.assertIn("round", tables.getvalue())

    def test_faces_and_lattices(self):
        s = Set(PAPER)
        self.assertTrue(s.face("-y <= 0").facet)
        self.assertFalse(s.face("y <= 0"))
        self.assertEqual(s.separate([Fraction(1, 2), 0]).inequality, Row((-1, 0), -1))
        self.assertEqual(s.separate({"y": 0, "x": 1}).vertices, ((1, 0),))
        (congruence,) = Set("x mod 6 = 1").affine().congruences
        self.assertEqual((congruence.modulus, congruence.remainder), (6, 1))

    def test_bounds(self):
        s = Set(PAPER)
        self.assertEqual((s.maximize("y / x").status, s.maximize("y / x").witness), ("approached", None))
        self.assertEqual((s.minimize("-x").value, s.minimize("-x").direction["x"]), (None, 1))
        self.assertEqual(s.lexmin().witness, {"x": 1, "y": 0})
        self.assertEqual(autohull.read(EXAMPLES / "workshop.lp").maximize().status, "attained")
        ratio = autohull.read(EXAMPLES / "wythoff.txt").rename("m", "n").maximize("m / n", where="n > 0", digits=3)
        self.assertEqual(ratio.decimal, Decimal("1.618"))

    def test_logic(self):
        self.assertEqual(Set("2x = 6").sat().witness, {"x": 3})
        self.assertFalse(Set("2x = 7"))
        self.assertEqual(Set("x != 4").valid().counterexample, {"x": 4})
        self.assertEqual(Set("{ [x] : exists k : x = 2k }").formula(), "{ [x] : x mod 2 = 0 }")
        self.assertFalse(Set("{ [x] : power(x) }").definable())
        script = Set("(declare-const x Int) (check-sat) (assert (< x x)) (check-sat)")
        self.assertEqual([check.answer for check in script.checks()], ["sat", "unsat"])
        self.assertEqual(script.export("sat", to="text"), script.export("sat", to="text"))

    def test_algebra_agrees_with_that_of_python(self):
        x, y = Set("{ [i] : 0 <= i < 20 and i mod 2 = 0 }"), Set("{ [i] : 5 <= i < 30 and i mod 3 = 0 }")
        for name in "and", "or", "sub":
            method = f"__{name}__"
            self.assertEqual(set(getattr(x, method)(y)), getattr(set(x), method)(set(y)))
        self.assertTrue(x & y <= x < x | y >= y != x == ~~x)
        self.assertEqual((4 in x, (5,) in x, Fraction(1, 2) in x), (True, False, False))
        self.assertRaises(TypeError, lambda: x & 3)

    def test_maps_and_spaces(self):
        step = Set("{ S[i] -> S[i + 2] : 0 <= i < 4 }")
        self.assertEqual(list(step.compose(step).deltas()), [(4,)])
        self.assertEqual(step.inverse().domain(), step.range())
        self.assertEqual(list(step.apply("{ S[1] }")), [(3,)])
        union = Set("{ A[i] : 0 <= i < 2 }") | Set("{ B[i, j] : i = j = 7 }")
        self.assertEqual((union.spaces, list(union), union.count()), (("A[i]", "B[i, j]"), [(0,), (1,), (7, 7)], 3))
        self.assertEqual(union.hull().spaces["A[i]"].vertices, ((0,), (1,)))

    def test_members_of_an_infinite_set(self):
        s = Set("x >= 0")
        self.assertEqual(list(itertools.islice(s, 20_000)), [(i,) for i in range(20_000)])
        self.assertTrue(all(point in s for point in itertools.islice(s, 5)))

    def test_rows_and_points(self):
        self.assertEqual(Set.from_rows([[Fraction(3, 2)]], [0.1], real=True).maximize("x1").value, Fraction(1, 15))
        self.assertEqual(list(Set.from_rows(a_eq=[[1, 1], [1, -1]], b_eq=[4, 2], variables="a, b")), [(3, 1)])
        points = Set.from_points([(0, 0), (2, Fraction(1, 3)), (1.0, 1e-7)])
        self.assertEqual((points.count(), (1, "1/10000000") in points), (3, True))
        self.assertEqual(Set.from_points([], variables=["x"]).count(), 0)
        self.assertRaisesRegex(InputError, "point 2", Set.from_points, [(0, 0), (1,)])
        self.assertRaisesRegex(InputError, "not a number", Set.from_points, [(math.nan,)])
        self.assertRaises(ValueError, Set.from_rows, [[1]], [1, 2])

    @unittest.skipUnless(importlib.util.find_spec("numpy"), "needs NumPy")
    def test_numpy(self):
        import numpy as np

        for kind in np.int8, np.uint64, np.float32, np.float64, bool:
            s = Set.from_points(np.eye(3, dtype=kind))
            self.assertEqual(list(s), [(0, 0, 1), (0, 1, 0), (1, 0, 0)])
            self.assertIn(np.array([0, 1, 0], dtype=kind), s)
        self.assertEqual(Set.from_rows(np.vstack([np.eye(2), -np.eye(2)]), np.full(4, 1.5)).count(), 9)

    def test_numbers_beyond_the_limit_of_int(self):
        huge = 10**5000 + 1
        self.assertTrue(Set.from_points([[Fraction(huge, 3)]]).maximize("3x1").value == huge)

    def test_names_are_only_names(self):
        names = ("7", "__import__('os')", 'a "b"', "bound")
        s = Set.from_points([[1, 2, 3, 4]], variables=names)
        self.assertEqual((s.hull().variables, tuple(s.sat().witness)), (names, names))
        self.assertEqual(s.project(*names[::-1]).variables, names[::-1])
        self.assertEqual(s.count(by=[names[1]])(**{names[1]: 2}), 1)

    def test_functions_agree_with_their_modules(self):
        s = Set("[N] -> { [i, real t] : 0 <= i and (i < N or N < -2) and 0 <= 2t < i }")
        for command, words, x in [
            *((command, ["i + t"], s) for command in ("maximize", "minimize")),
            ("minimize", ["-i"], s),
            ("lexmin", [], s),
            *((command, [], s.project("N", "i")) for command in ("count", "lexmin", "lexmax")),
            ("count", [], Set("[n] -> { [k] : 0 <= k <= n and power(k) }")),
        ]:
            module = {}
            exec(x.export(command, *words, to="python"), module)
            function = getattr(x, command)(*words)
            self.assertEqual([function(n) for n in range(-4, 9)], [module["answer"](n) for n in range(-4, 9)])
        self.assertRaises(ValueError, s.lexmax(), 5)
        self.assertRaises(TypeError, s.lexmax(), M=5)
        self.assertRaises(InputError, s.lexmax(), Fraction(1, 2))
        self.assertEqual(Set("[N] -> { A[i] : i <= N; B[i] : i <= 2N }").lexmax().spaces["B[i]"](4), (8,))
        self.assertEqual(Set("[N] -> { [i] : 0 <= i < N < 4 }").count(by=[]), 6)

    def test_models(self):
        model = Model(COUNTER)
        report = model.reach()
        self.assertEqual((model.locations, report.safe, report.trace[-1].state), (("p",), False, {"x": 6}))
        self.assertEqual((report.hulls["p"].vertices, report.congruences["p"][0].modulus), (((0,), (9,)), 3))
        self.assertEqual(list(model.at("p")), [(0,), (3,), (6,), (9,)])
        self.assertEqual(Set(COUNTER, at="p").count(), model.count(at="p"))
        self.assertRaisesRegex(InputError, "is a model", Set, COUNTER)

    def test_timed_models(self):
        with tempfile.TemporaryDirectory() as folder:
            question = Path(folder, "late.imiprop")
            question.write_text("property := #synth EF(loc[job] = late);")
            model = Model(TIMED, property=question)
        report = model.reach()
        self.assertEqual((report.safe, Set(report.unsafe_parameters)), (False, model.parameters("unsafe")))
        self.assertEqual(model.parameters("unsafe").maximize("p").value, 3)
        self.assertRaisesRegex(InputError, "how to read", model.reach, time="t")

    def test_files(self):
        s = Set(PAPER)
        with tempfile.TemporaryDirectory() as folder:
            proof, picture, automaton = (Path(folder, name) for name in ("proof.json", "s.png", "s.ndd"))
            for question in s.hull, s.sat, s.valid:
                question(certificate=proof)
                self.assertTrue(s.verify(proof))
                subprocess.run([locate(), "verify", "--quiet", "-e", PAPER, proof], check=True, capture_output=True)
            s.subset("x > 0", certificate=proof)
            self.assertTrue(s.verify(proof, "x > 0"))
            s.plot(picture)
            self.assertEqual(picture.read_bytes()[1:4], b"PNG")
            s.build(automaton)
            self.assertEqual(automaton.read_bytes(), s.build(to="lash"))
            self.assertEqual(autohull.read(automaton), s)

    def test_errors_and_warnings(self):
        with self.assertRaises(InputError) as caught:
            Set(PAPER).where("x > 0 and\n z > 0")
        self.assertEqual((caught.exception.line, caught.exception.column), (2, 2))
        self.assertRaises(FileNotFoundError, autohull.read, "absent.lp")
        self.assertRaisesRegex(InputError, "did you mean --timeout", Set(PAPER).hull, timeot=1)
        with self.assertWarnsRegex(autohull.InputWarning, "no effect") as warned:
            Set(PAPER).plot(view="10,10")
        self.assertEqual(warned.filename, __file__)

    def test_notebook(self):
        wide = Set.from_points([[0, 0, 0, 0], [1, 2, 3, 4]], variables=["<b>", "y", "z", "t"])
        for shown, text in (Set(PAPER), "3x - y &gt;= 1"), (Set(PAPER).hull(), "3x - y &gt;= 1"), (wide, "&lt;b&gt;"):
            html = shown._repr_html_()
            self.assertIn(text, html)
            self.assertIn(b"<svg", base64.b64decode(re.search('base64,(.*?)"', html)[1]))
        self.assertIn("no plot", Set("{ A[i] : i > 0; B[] }")._repr_html_())
