"""The examples of the manual, and of the package's own description."""

import doctest
import os
import re
import unittest
from pathlib import Path

import autohull

REPOSITORY = Path(__file__).resolve().parents[2]


class Manual(unittest.TestCase):
    def test_pages(self):
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(REPOSITORY)
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
        for page in [*Path().glob("*.md"), *Path("docs").glob("*.md")]:
            blocks = re.findall(r"(?ms)^```pycon\n(.*?)^```$", page.read_text(encoding="utf-8"))
            runner.run(doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page.name, str(page), 0))
        self.assertEqual(runner.failures, 0)
        self.assertGreater(runner.tries, 0)

    def test_package(self):
        self.assertEqual(doctest.testmod(autohull).failed, 0)
