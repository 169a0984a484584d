"""A set stays what it was when it was made, whatever it meets."""

import importlib.util
import math
import shutil
import tempfile
import unittest
from pathlib import Path

import autohull
from autohull import InputError, Set

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


class Sets(unittest.TestCase):
    def test_booleans_stay_under_the_operators(self):
        s = Set("(declare-const b Bool)(declare-const x Int)(assert (= x 0))")
        on, off = s.where("b = 1"), s & "b = 0"
        self.assertEqual((s.variables, list(s | s), list(s - on)), (("b", "x"), [(0, 0), (1, 0)], [(0, 0)]))
        self.assertEqual(((on & off).count(), (~on & "x = 0").count(), on | off == s), (0, 1, True))
        self.assertEqual([point in on for point in s], [False, True])
        self.assertEqual((on | off).hull().variables, ("x",))

    def test_a_script_is_true_if_it_has_a_member(self):
        start = "(declare-const x Int)(assert (= x 1))"
        self.assertTrue(Set(start + "(push)(assert false)(check-sat)(pop)"))
        self.assertFalse(Set(start + "(check-sat)(assert (= x 2))"))

    def test_a_bare_formula_keeps_its_variables(self):
        reals = Set("{ [real x] : 0 <= x <= 1 }")
        self.assertEqual(((reals & Set("0 < x < 1")).count(), (reals & "0 < x < 1").count()), (0, math.inf))
        self.assertNotEqual(Set("0 <= x <= 1"), reals)
        self.assertEqual(Set("x > y"), Set("y < x"))
        self.assertEqual(Set("0 <= n <= 1"), Set.from_points([[0], [1]]))
        with self.assertRaisesRegex(InputError, 'no variable "x"'):
            Set("x > 0") & Set("y > 0")

    def test_a_text_beside_a_set(self):
        s = Set("{ [x] : x = 3 }", base=3)
        self.assertEqual((s <= "power(x)", (s & "power(x)").count()), (True, 1))
        self.assertEqual((s == "x = 3", s < "x > 0", s >= "x = 3", s > "x = 3"), (True, True, True, False))

    def test_no_certificate_replaces_its_input(self):
        with tempfile.TemporaryDirectory() as folder:
            path = shutil.copy(EXAMPLES / "workshop.lp", folder)
            s = autohull.read(path)
            for each in s, s | s:
                with self.assertRaisesRegex(InputError, "would replace the input"):
                    each.hull(certificate=path)

    def test_other_types(self):
        s = Set("0 <= x <= 3")
        self.assertEqual(Set(s.build(to="lash")), s)
        self.assertEqual((bool(s.separate(5)), bool(s.separate(2)), s.count(timeout=math.inf)), (True, False, 4))
        self.assertIn("1" + "0" * 5000, repr(Set("x = 1" + "0" * 5000).hull()))
        for kind, call in (
            (TypeError, lambda: Set(s)),
            (TypeError, lambda: s.maximize([1])),
            (TypeError, lambda: s.subset(s.hull())),
            (InputError, lambda: s.export("build", to="lash")),
            (InputError, lambda: s.members(to="text")),
            (InputError, lambda: Set.from_rows([[1, 2]], [1, 2])),
        ):
            self.assertRaises(kind, call)

    def test_a_loop_keeps_the_limits_under_which_it_was_made(self):
        s = Set("x >= 0")
        with autohull.limits(timeout=0.05):
            members = s.members()
        self.assertRaises(autohull.LimitError, sum, (1 for _ in members))

    @unittest.skipUnless(importlib.util.find_spec("numpy"), "NumPy is missing")
    def test_arrays(self):
        numpy = importlib.import_module("numpy")
        self.assertEqual(list(Set.from_points(numpy.array([[2**30]], dtype=numpy.float32))), [(2**30,)])
        self.assertEqual(list(Set.from_points([[2.0**62, 1e23]])), [(2**62, 10**23)])
        self.assertEqual(Set.from_points(numpy.zeros((0, 3))).variables, ("x1", "x2", "x3"))
        for real in numpy.array([False, True]), "rate":
            s = Set.from_rows([[2, 2]], [1], variables="n, rate", real=real)
            self.assertEqual(s.formula(), "{ [n, real rate] : n + rate <= 1/2 }")
