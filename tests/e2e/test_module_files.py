"""Module files: the built-in ones, the manual's examples, the schema and users' slips."""
import json
import re
import unittest

from support import ROOT, Case

try:
    import jsonschema
except ImportError:
    jsonschema = None

BUILT_IN = {path.stem: path.read_text() for path in (ROOT / "models/modules").glob("*.json")}
MANUAL = (ROOT / "docs/modules.md").read_text()
EXAMPLES = re.findall(r"```json\n(.*?)```", MANUAL, re.DOTALL)
SCHEMA = json.loads((ROOT / "docs/module.schema.json").read_text())


class ModuleFiles(Case):
    def test_a_copy_of_a_built_in_file_is_the_same_module(self):
        self.assertEqual(len(BUILT_IN), 11)
        for name, text in BUILT_IN.items():
            with self.subTest(name):
                self.assertIn(f"`{name}`", MANUAL)
                self.assertEqual(self.lcdsim("modules", self.write(f"{name}.json", text)).stdout,
                                 self.lcdsim("modules", name.upper()).stdout)

    def test_the_examples_in_the_manual_load(self):
        self.assertTrue(EXAMPLES)
        for text in EXAMPLES:
            with self.subTest(text):
                self.assertIn("mine: ", self.lcdsim("modules", self.write("mine.json", text)).stdout)

    def test_files_as_windows_saves_them(self):
        text = '{\r\n"Format": 1, "Like": "C81B",\r\n"Description": "-20 °C"}\r\n'
        for encoding in "utf-8-sig", "utf-16", "cp1252":
            with self.subTest(encoding):
                path = self.write("m.json", text.encode(encoding))
                self.assertIn("-20 °C", self.lcdsim("modules", path).stdout)

    def test_bad_files(self):
        for content, naming in [
                ("", "empty"),
                ('{"format": 1,\n"like": "c81b"', "line 2"),
                (b"\x89PNG\r\n\x1a\n\0\0\0", "not a text file"),
                ([], "expected an object"),
                ({"like": "c81b"}, '"format": 1'),
                ({"format": 2, "like": "c81b", "new": 0}, "reads format 1 only"),
                ({"format": 1, "like": "c81b", "characters": {"colums": 8}},
                 "characters.colums: unknown key; did you mean columns?")]:
            with self.subTest(naming):
                self.refused("modules", self.write("m.json", content), naming=["m.json", naming])
        self.refused("modules", "absent.json", naming=["absent.json", "No such file"])

    def test_the_schema_has_the_keys_that_the_loader_takes(self):
        likes = {"graphics": "gh12864", "segments": "gdm076"}
        sections = {key: value for key, value in SCHEMA["properties"].items()
                    if "properties" in value}
        for key, section in [(None, SCHEMA), *sections.items()]:
            with self.subTest(key):
                stranger = {key: {"?": 0}} if key else {"?": 0}
                self.write("m.json", {"format": 1, "like": likes.get(key, "c81b"), **stranger})
                message = self.refused("modules", "m.json", naming=["choose from "])
                self.assertCountEqual(message.split("choose from ")[1].strip().split(", "),
                                      section["properties"])

    @unittest.skipUnless(jsonschema, "needs python3-jsonschema")
    def test_the_schema_accepts_good_files_only(self):
        for text in [*BUILT_IN.values(), *EXAMPLES]:
            jsonschema.validate(json.loads(text), SCHEMA)
        for members in {"panel": "pink"}, {"characters": {"rows": 5}}, {"colours": {"ink": "red"}}:
            with self.assertRaises(jsonschema.ValidationError):
                jsonschema.validate({"format": 1, "like": "c81b", **members}, SCHEMA)
