"""Where the input comes from, and what is said when it or the usage is bad."""

import re
import unittest

from program import SOURCE, ProgramTest

ROOTS = ["1.00", "2.00"]


class Input(ProgramTest):
    def roots(self, *arguments, **more):
        return self.lines("--digits", "3", *arguments, **more)

    def test_argument_file_or_pipe(self):
        text = "-x^2 + 3*x - 2"
        self.assertEqual(self.roots(text), ROOTS)
        self.assertEqual(self.roots("--", "--x^2 - 3*x + 2"), ROOTS)
        self.assertEqual(self.roots(self.file("p", text.encode("utf-16"))), ROOTS)
        self.assertEqual(self.roots("-", given=text), ROOTS)
        self.assertEqual(self.roots(given=text), ROOTS)

    def test_formats_orders_and_bases(self):
        self.assertEqual(self.roots(self.file("p.ccl", "3 2 -3 1")), ROOTS)
        self.assertEqual(self.roots("--format", "flint", "3 2 -3 1"), ROOTS)
        self.assertEqual(self.roots("--order", "descending", "[1, -3, 2]"), ROOTS)
        self.assertEqual(self.roots("--order", "ascending", "--decimal", "comma", "1;-1,5;0,5"),
                         ROOTS)
        self.assertEqual(self.roots("--basis", "bernstein", "--domain", "1", "2", "[0,1,0]"), ROOTS)
        self.assertIn("--order", self.refusal("[1, -3, 2]"))

    def test_an_error_has_a_place_and_a_caret(self):
        head, line, caret = self.refusal(self.file("p.txt", "x^2 +\n π * ? + 1")).splitlines()
        self.assertIn("p.txt: line 2, column 6:", head)
        self.assertEqual(line[caret.index("^")], "?")

    def test_a_late_error_points_at_its_own_text(self):
        self.assertIn("log(1 - pi)", self.refusal("x + log(1 - pi)"))
        message = self.refusal("--interval", "log(1 - pi)", "9", "x + 1")
        self.assertRegex(message, r"(?s)--interval.*log\(1 - pi\)")

    def test_a_missing_file_is_no_expression(self):
        for name in "no-such-file.txt", "data1.pol", "1.txt", "input", "./p", "/no/p", "data/p":
            self.assertRegex(self.refusal(name), f"{name}.*No such file")
        self.assertIn("directory", self.refusal("."))
        for text in "x", "x-1.e0", "1-2.x", "x/2", "x-1.5":
            self.assertEqual(self.lines("--count", text), ["1"])

    def test_bad_usage_names_the_option(self):
        for words in ("--digits 0", "--digits 5x", "--bits 99999999999999999999", "--threads -1",
                      "--timeout nan", "--method fast", "--seed s", "--nonsense", "--interval 1",
                      "--interval 2 1", "--interval inf 1", "--interval 0 y", "--digits",
                      "--complex --solve", "--batch --plot p.svg"):
            self.assertIn(words.split()[0], self.refusal("x", *words.split()))
        self.assertIn("quotes", self.refusal("x^2", "-", "2"))
        self.assertTrue(self.refusal("-"))

    def test_the_manuals_name_the_same_options(self):
        options = set(re.findall(r"--[a-z-]+", self.bitroot("--help")[0]))
        for page in "cli/bitroot.1", "docs/cli.md":
            text = (SOURCE / page).read_text(encoding="utf-8").replace("\\-", "-")
            self.assertEqual(options - set(re.findall(r"--[a-z-]+", text)), set())
        self.assertRegex(self.bitroot("--version")[0], r"^bitroot \d+\.\d+\.\d+\n$")


if __name__ == "__main__":
    unittest.main()
