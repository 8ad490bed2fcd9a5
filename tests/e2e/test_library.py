"""liblcdsim as a program outside the project meets it."""
import os
import re
import unittest

from scratch_tree import run
from support import BUILD, ROOT, SANITIZED, Case

HEADER = ROOT / "frontends/library/lcdsim.h"
EXAMPLE = sorted(ROOT.glob("docs/example/*.c"))

RECORDER = """
#include <lcdsim.h>
int main()
{
    lcdsim *lcd = lcdsim_open("c81b", "--power-on 0", nullptr, 0);
    const uint32_t e = lcdsim_pins(lcd, "E");
    const bool done = lcdsim_record(lcd, "a.vcd") && lcdsim_advance(lcd, 50 * LCDSIM_MS) &&
                      lcdsim_write(lcd, e, 1) && lcdsim_advance(lcd, 99) && lcdsim_write(lcd, e, 0);
    lcdsim_close(lcd);
    return !done;
}
"""


@unittest.skipIf(SANITIZED, "the unit tests cover the library under the sanitizers")
class Library(Case):
    def tool(self, *command, **options):
        return run(*command, cwd=self.folder, **options)

    def build(self, compiler, *arguments):
        self.tool(*compiler.split(), "-Wall", "-Wextra", "-Wpedantic", "-Werror",
                  f"-I{HEADER.parent}", *arguments)

    def build_example(self, *flags):
        libraries = self.tool("pkg-config", "--libs", "glib-2.0", "libcjson").split()
        self.build(os.environ.get("CC", "cc"), "-std=c99", *flags, *EXAMPLE,
                   BUILD / "liblcdsim.a", *libraries, "-lm")

    def test_example_driver_passes(self):
        self.build_example()
        self.assertEqual(self.tool("./a.out"), "|Hello, host!    |\n|No hardware     |\npassed\n")

    def test_example_driver_with_a_short_delay_is_caught(self):
        self.build_example("-DPULSE_NS=100")
        self.assertIn("\nt_w: E pulse width was 100 ns", self.tool("./a.out", status=1))

    def test_cplusplus_program_records_what_lcdsim_replays(self):
        self.build("c++", "-std=c++11", self.write("a.cpp", RECORDER), f"-L{BUILD}", "-llcdsim")
        self.tool("./a.out", LD_LIBRARY_PATH=str(BUILD))
        finding = self.report("a.vcd", status=1)["findings"][0]
        self.assertEqual((finding["rule"], finding["first_ns"]), ("t_w", 50000099))

    def test_exactly_the_header_is_exported(self):
        declared = set(re.findall(r"\b(lcdsim_\w+)\(", HEADER.read_text()))
        for name, flag in (("liblcdsim.so", "--dynamic"), ("liblcdsim.a", "--extern-only")):
            symbols = self.tool("nm", "--defined-only", flag, BUILD / name)
            self.assertEqual(set(re.findall(r"^\w+ \w (\S+)$", symbols, re.MULTILINE)), declared)

    def test_it_needs_no_graphics(self):
        self.assertNotRegex(self.tool("readelf", "--dynamic", BUILD / "liblcdsim.so"), "cairo|SDL")
