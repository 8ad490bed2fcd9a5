"""The shipped scenarios notice a model that has been broken on purpose."""
import re
import shutil
import unittest

from scratch_tree import borrow_objects, make, run
from support import ROOT, SANITIZED, Case

# For each kind of fault: the scenarios that must notice, the file, and the change to it.
MUTATIONS = {
    "opcode": [
        ("gdm1602s", "st7066u/instructions.c", r"chip->c = byte & 0x02", "chip->c = byte & 0x01"),
        ("gdm076", "ht1621/transactions.c", r'(\[OP_WDT_EN\].*)0x07', r"\g<1>0x0A"),
        ("abg240128", "t6963c/transactions.c", r"(\[OP_AUTO_READ\].*)0xB1", r"\g<1>0xB4"),
        ("gh12864", "uc1601/transactions.c", r"(\[OP_INVERSE\].*)0xA6", r"\g<1>0xA8"),
    ],
    "wrap": [
        ("c81b", "st7066u/instructions.c", r"address % DDRAM_CELLS", "address % DDRAM_SPAN"),
        ("gdm076", "ht1621/frame.c", r"cell = frame->address % RAM_SIZE",
         "cell = frame->address % (RAM_SIZE - 1)"),
        ("abg240128", "t6963c/instructions.c", r"\(uint16_t\)\(chip->adp \+ step\)",
         "(uint8_t)(chip->adp + step)"),
        ("gh12864", "uc1601/instructions.c", r"LAST_COLUMN = RAM_COLUMNS - 1", "LAST_COLUMN = 127"),
    ],
    "limit": [
        ("gdm1602s", "st7066u/timing.c", r"\{140,", "{139,"),
        ("gdm076", "ht1621/timing.c", r"\{3340,", "{3341,"),
        ("abg240128", "t6963c/timing.c", r"\{100\}", "{99}"),
        ("gh12864", "uc1601/timing.c", r"\{30, 30\}", "{31, 31}"),
    ],
}


@unittest.skipIf(SANITIZED, "builds a program of its own")
class Mutations(Case):
    def test_each_fault_fails_a_scenario(self):
        tree = self.folder / "tree"
        shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns("build", ".git"))
        borrow_objects(tree)

        # The controllers share no code that is changed here, so one build serves all four.
        for kind, mutations in MUTATIONS.items():
            for _, name, pattern, replacement in mutations:
                broken, count = re.subn(pattern, replacement, (ROOT / "models" / name).read_text())
                self.assertTrue(count, f"{name} no longer has {pattern}; choose another {kind}")
                (tree / "models" / name).write_text(broken)
            make("build/lcdsim", "HEADLESS=1", "CFLAGS=-O0", cwd=tree)

            for scenarios, name, _, _ in mutations:
                with self.subTest(f"{kind} in {name}"):
                    output = run("build/lcdsim", "test", f"scenarios/{scenarios}", cwd=tree,
                                 status=1)
                    self.assertIn(f"FAIL scenarios/{scenarios}/", output)
                shutil.copyfile(ROOT / "models" / name, tree / "models" / name)
