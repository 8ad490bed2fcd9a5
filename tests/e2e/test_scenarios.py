"""lcdsim test, and the ways between scenarios and captures."""
import gzip
import json
import os
import re
import resource
import shutil
import struct
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree

from support import ROOT, SANITIZED, Case

try:
    import jsonschema
except ImportError:
    jsonschema = None

START = {"command": ["0x38", "0x0C", "0x01"]}


def scenario(*steps, module="gdm1602s", **options):
    return {"format": 1, "module": module, **options, "steps": list(steps)}


def showing(text, /, **expected):
    return scenario(START, {"text": text}, {"expect": expected or {"text": text}})


class Suites(Case):
    def write_mixed_suite(self):
        for number in range(20):
            self.write(f"suite/{number:02}.json", showing(str(number)))
        self.write("suite/deep/fails #<1>.JSON", showing("Hello", text="Hallo"))

    def test_failure_names_the_step_and_shows_both_sides(self):
        self.write_mixed_suite()
        output = self.lcdsim("test", "suite", status=1).stdout
        self.assertIn("FAIL suite/deep/fails #<1>.JSON: steps[2].expect.text: ", output)
        self.assertIn("|Hallo           |  |Hello           |  <", output)
        self.assertTrue(output.endswith("21 scenarios: 20 passed, 1 failed\n"), output)

    def test_raw_pins_follow_a_transfer_without_finding_the_chip_busy(self):
        self.write("a.json", scenario(
            START, {"data": ["0x21"]}, {"pins": {"RS": 0}}, {"wait": "2us"},
            {"pins": {"RS": 1, "E": 1}}, {"wait": "100ns"}, {"pins": {"E": 0}},
            {"expect": {"violations": ["t_su1", "t_w"]}}))
        self.lcdsim("test", "a.json")

    def test_output_does_not_depend_on_jobs(self):
        self.write_mixed_suite()
        one, many = (self.lcdsim("test", "suite", "--tap", "--jobs", jobs, status=1).stdout
                     for jobs in (1, 7))
        self.assertEqual(one, many)
        self.assertTrue(one.startswith("TAP version 13\n1..21\nok 1 - suite/00.json\n"), one)
        self.assertIn("\nnot ok 21 - suite/deep/fails \\#<1>.JSON\n# ", one)

    def test_shards_share_out_every_scenario_once(self):
        self.write_mixed_suite()
        runs = [self.lcdsim("test", "suite", "--tap", "--shard", f"{index}/4", status=None)
                for index in (1, 2, 3, 4)]
        shares = [re.findall(r"ok \d+ - (.*)", run.stdout) for run in runs]
        self.assertEqual([len(share) for share in shares], [6, 5, 5, 5])
        self.assertEqual(len(set(sum(shares, []))), 21)

    def test_junit_tells_failures_from_errors(self):
        self.write_mixed_suite()
        self.write("suite/broken.json", "{")
        self.lcdsim("test", "suite", "--junit", "out.xml", status=2)
        suite = ElementTree.parse(self.folder / "out.xml").find("testsuite")
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")],
                         ["22", "1", "1"])
        self.assertIn("|Hallo", suite.find("testcase[@name='fails #<1>.JSON']/failure").text)
        self.assertIn("line 1", suite.find("testcase[@name='broken.json']/error").get("message"))

    def test_module_files_and_links_in_a_folder_are_not_scenarios(self):
        self.write("suite/own.json", {"format": 1, "like": "c81b"})
        self.write("suite/a.json", scenario({"expect": {"text": " " * 8}}, module="own.json"))
        (self.folder / "suite/loop").symlink_to(".")
        self.assertEqual(self.lcdsim("test", "suite", "suite/a.json").stdout,
                         "1 scenario: 1 passed\n")

    def test_command_line_replaces_an_option(self):
        self.write("a.json", scenario(START, {"timing": {"busy": "50us"}}, {"text": "ab"},
                                      {"expect": {"text": "ab"}}, fosc="270kHz"))
        self.lcdsim("test", "a.json")
        self.assertIn("busy", self.lcdsim("test", "a.json", "--fosc", "190kHz", status=1).stdout)

    def test_what_cannot_fail_is_refused(self):
        self.write("empty/notes.txt", "")
        self.write("idle.json", scenario(START))
        self.write("typo.json", scenario(START, {"expcet": {"on": True}}))
        self.write("wild.json", showing("a", codes={"x": 1, "rows": [["*", "*"]]}))
        self.write("map.json", {**showing("a"), "map": "E=1"})
        self.refused("test", "wild.json", naming=["expect.codes", "all wildcards"])
        self.refused("test", "map.json", naming=["map", "no step replays"])
        self.refused("test", "empty", naming=["empty", "no scenario"])
        self.refused("test", "missing", naming=["missing", "No such file"])
        self.refused("test", "idle.json", naming=["idle.json", '"expect"'])
        self.refused("test", "typo.json", naming=["typo.json: steps[1].expcet", "mean expect?"])

    def test_bad_usage_is_refused(self):
        self.write_mixed_suite()
        for flag, value in [("--jobs", "0"), ("--shard", "0/2"), ("--shard", "3/2"),
                            ("--shard", "1"), ("--shard", ""), ("--vcd", "a.vcd")]:
            self.refused("test", "suite", flag, value, naming=[flag])
        self.refused("test", "suite", "--junit", "suite/00.json", naming=["one of the scenarios"])
        self.refused("test", "suite/00.json", "--junit", "/dev/full", naming=["free some space"])

    @unittest.skipIf(SANITIZED, "sanitizers reserve more than the cap")
    def test_limits_hold_under_a_cap_on_memory_and_time(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20))
            resource.setrlimit(resource.RLIMIT_CPU, (5, 5))

        bomb = {"data": 0}
        for _ in range(20):
            bomb = {"repeat": 1000000, "steps": [bomb]}
        self.write("huge.png", b"\x89PNG\r\n\x1a\n"
                   + struct.pack(">I4sII", 13, b"IHDR", 30000, 30000))
        self.write("huge.pbm", "P4 99999999999999999999 1 ")
        for content, naming in [(scenario(bomb), "limit"), ('{"steps": [' * 9999, "deep"),
                                (showing("a", dots="huge.png"), "4096"),
                                (showing("a", dots="huge.pbm"), "4096")]:
            self.write("a.json", content)
            self.refused("test", "a.json", naming=["a.json", naming], preexec_fn=cap)


class Goldens(Case):
    def test_only_update_writes_them(self):
        for name in ("gold/a.png", "gold/a.pbm"):
            golden = self.folder / name
            self.write("a.json", showing("I", dots=name))
            self.refused("test", "a.json", naming=[name, "--update"])
            self.assertIn("1 golden picture written",
                          self.lcdsim("test", "a.json", "--update").stdout)
            self.assertNotIn("written", self.lcdsim("test", "a.json", "--update").stdout)
            before = golden.read_bytes()

            self.write("a.json", showing("T", dots=name))
            output = self.lcdsim("test", "a.json", status=1).stdout
            self.assertIn("4 dots differ, the first at x 0, y 0", output)
            self.assertIn("difference image: a.diff.png", output)
            self.assertEqual(golden.read_bytes(), before)
            self.lcdsim("test", "a.json", "--update")
            self.lcdsim("test", "a.json")

    def test_two_pictures_cannot_share_a_golden(self):
        self.write("a.json", showing("I", dots="g.png"))
        self.write("b.json", showing("I", dots="g.png"))
        self.lcdsim("test", ".", "--update")
        self.write("b.json", showing("T", dots="g.png"))
        self.refused("test", ".", "--update", naming=["b.json", "a.json", "give each its own"])
        self.lcdsim("test", "a.json")

    def test_a_golden_that_is_a_pipe_is_refused(self):
        os.mkfifo(self.folder / "g.png")
        self.refused("test", self.write("a.json", showing("I", dots="g.png")), naming=["no ordinary file"])

    def test_region_against_a_picture_from_elsewhere(self):
        self.write("bar.pbm", b"P4\n# the top of a T\n5 2\n\xf8\x20")
        region = {"x": 5, "width": 5, "height": 2, "file": "bar.pbm"}
        self.write("t/a.json", showing(" T", dots={**region, "file": "../bar.pbm"}))
        self.lcdsim("test", "t")
        self.write("b.json", showing(" T", dots={**region, "height": 3}))
        self.assertIn("5x2 dots, not 5x3", self.lcdsim("test", "b.json", status=1).stdout)

    def test_pbm_of_a_replay_serves_with_unwritten_ram(self):
        steps = [{"command": ["0xC2", "0xEB", "0xAF", "0x02"]}, {"data": 255}]
        self.write("a.json", scenario(*steps, {"expect": {"on": True}}, module="gh12864"))
        self.lcdsim("test", "a.json", "--vcd", "a.vcd")
        self.lcdsim("replay", "a.vcd", "--rotate", 180, "--pbm", "a.pbm")
        self.write("b.json", scenario(*steps, {"expect": {"dots": "a.pbm"}}, module="gh12864"))
        self.lcdsim("test", "b.json", "--rotate", 180)
        self.lcdsim("test", "b.json", status=1)

    def test_difference_images_can_be_collected(self):
        for folder in "ab":
            self.write(f"{folder}/x.json", showing("I", dots={"rows": ["#"]}))
        self.lcdsim("test", "a", "b", "--diffs", "out", status=1)
        self.assertEqual(sorted(path.name for path in self.folder.rglob("*.png")),
                         ["a_x.diff.png", "b_x.diff.png"])
        self.assertTrue((self.folder / "out/a_x.diff.png").read_bytes().startswith(b"\x89PNG"))


class Captures(Case):
    def record(self, content):
        self.write("source.json", content)
        self.lcdsim("test", "source.json", "--vcd", "a.vcd")

    def record_two_words(self):
        self.record(scenario(START, {"text": "One"}, {"wait": "1s"}, {"text": "Two"},
                             {"expect": {"on": True}}))

    def test_recording_of_each_bus_replays_and_saves_as_a_scenario(self):
        sources = sorted(ROOT.glob("scenarios/*/init*.json"))
        self.assertGreaterEqual(len(sources), 10)
        (self.folder / "saved").mkdir()
        for source in sources:
            with self.subTest(source):
                self.lcdsim("test", source, "--vcd", "a.vcd")
                report = self.report("a.vcd", "--module", source.parent.name,
                                     "--save-scenario", "saved/a.json")
                self.assertTrue(report["screen"]["on"])
                self.assertEqual(report["capture"]["resolution_ns"], 0)
                replay, last = json.loads((self.folder / "saved/a.json").read_text())["steps"]
                self.assertEqual(replay, {"replay": "../a.vcd"})
                for key in last["expect"].keys() - {"violations"}:
                    self.assertEqual(last["expect"][key], report["screen"][key])
                self.lcdsim("test", "saved")

    def test_saved_scenario_keeps_options_and_notices_a_change(self):
        self.record_two_words()
        self.lcdsim("replay", "a.vcd", "--at", "0.5s", "--rotate", 180, "--save-scenario", "a.json")
        self.lcdsim("test", "a.json")
        self.record(showing("Uno"))
        self.assertIn("|One ", self.lcdsim("test", "a.json", status=1).stdout)
        self.refused("replay", "a.vcd", "--save-scenario", "a.vcd", naming=["is the capture"])
        self.refused("replay", "-", "--save-scenario", "a.json", naming=["give files"])

    def test_recording_carries_the_power_on(self):
        self.record(scenario({"wait": "5ms"}, {"timing": {"busy": 0}}, {"command": 1},
                             {"expect": {"violations": ["busy"]}}, **{"power-on": "1ms"}))
        self.assertIn("power-on", self.report("a.vcd", status=1)["findings"][0]["message"])

    def test_replay_stops_goes_on_and_mixes_with_steps(self):
        self.record_two_words()
        self.write("a.json", scenario(
            {"replay": "a.vcd", "at": "0.5s"}, {"expect": {"text": "One"}}, {"text": "-"},
            {"replay": "a.vcd"}, {"expect": {"text": "One-Two"}},
            {"replay": "a.vcd", "at": "0.5s"}, {"expect": {"text": "One", "findings": []}}))
        self.lcdsim("test", "a.json")

    def test_replay_cannot_go_back(self):
        self.record_two_words()
        self.write("a.json", scenario({"replay": "a.vcd", "at": "0.5s"}, {"replay": "a.vcd", "at": "0.4s"},
                                      {"expect": {"on": True}}))
        self.refused("test", "a.json", naming=["steps[1]", "already played to 500 ms"])

    def test_no_output_replaces_an_input(self):
        self.record_two_words()
        self.write("a.json", scenario({"replay": "a.vcd"}, {"expect": {"on": True}}))
        self.write("b.json", showing("b"))
        self.write("m.json", {"format": 1, "like": "gdm1602s"})
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for option in "--vcd", "--junit":
            self.refused("test", "a.json", option, "a.vcd", naming=["a.vcd", "overwritten"])
            self.refused("test", option, "b.json", "a.json", naming=["b.json", "overwritten"])
        for option in "--save-scenario", "--png":
            self.refused("replay", "a.vcd", "--module", "m.json", option, "m.json", naming=["m.json"])
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_capture_and_host_are_each_judged_at_their_own_resolution(self):
        short = [{"timing": {"t_w": "100ns"}}, {"data": 33}, {"expect": {"violations": ["t_w"]}}]
        self.record(scenario(START, *short))
        self.write("a.json", scenario({"replay": "a.vcd", "resolution": "50ns"},
                                      {"expect": {"violations": []}}, *short))
        self.lcdsim("test", "a.json")

    def test_capture_that_was_cut_short_warns(self):
        self.record_two_words()
        self.write("cut.vcd.gz", gzip.compress((self.folder / "a.vcd").read_bytes())[:-20])
        self.write("a.json", scenario({"replay": "cut.vcd.gz"}, {"expect": {"on": True}}))
        self.assertIn("warning: ./cut.vcd.gz", self.lcdsim("test", "a.json").stderr)
        self.assertIn("# warning: ./cut.vcd.gz", self.lcdsim("test", "a.json", "--tap").stdout)
        report = ElementTree.fromstring(self.lcdsim("test", "a.json", "--junit", "-").stdout)
        self.assertIn("cut short", report.find(".//testcase/system-err").text)

    def test_capture_of_another_bus_is_refused(self):
        self.record_two_words()
        self.write("a.json", scenario({"wait": "1ms"}, {"replay": "b.vcd"}))
        self.refused("test", "a.json", naming=["steps[1].replay", "b.vcd"])
        self.lcdsim("test", ROOT / "scenarios/gdm1602s/init-backpack.json", "--vcd", "b.vcd")
        self.refused("test", "a.json", naming=["steps[1]", '"via": "pcf8574"'])

    @unittest.skipUnless(shutil.which("sigrok-cli") and shutil.which("vcd2fst"), "needs both tools")
    def test_other_tools_read_the_recording(self):
        self.record(showing("Hi"))
        for command in ("sigrok-cli -I vcd -i a.vcd -o a.sr", "vcd2fst a.vcd a.fst",
                        "fst2vcd a.fst -o b.vcd"):
            subprocess.run(command.split(), cwd=self.folder, check=True, capture_output=True)
        for name in ("a.sr", "b.vcd"):
            self.assertEqual(self.report(name)["screen"]["text"][0], "Hi".ljust(16))


class Manual(Case):
    schema = json.loads((ROOT / "docs/scenario.schema.json").read_text())

    def test_examples_pass(self):
        page = (ROOT / "docs/scenarios.md").read_text()
        for number, example in enumerate(re.findall(r"```json\n(.*?)```", page, re.DOTALL)):
            self.write(f"{number}.json", example)
        self.lcdsim("test", ".")

    def test_schema_has_the_keys_that_the_program_takes(self):
        definitions = self.schema["$defs"]
        verbs = [choice["required"][0] for choice in definitions["step"]["oneOf"][:-1]]
        unknown = {"qqqqqqqqqqqq": 1}
        for content, keys in [(unknown, self.schema["properties"]), (scenario(unknown), verbs),
                              (scenario({"expect": unknown}), definitions["expect"]["properties"])]:
            message = self.refused("test", self.write("a.json", content), naming=["choose from "])
            self.assertCountEqual(message.split("choose from ")[1].strip().split(", "), keys)

    @unittest.skipUnless(jsonschema, "needs python3-jsonschema")
    def test_schema_accepts_the_shipped_scenarios_and_no_typo(self):
        validator = jsonschema.Draft202012Validator(self.schema)
        for path in ROOT.glob("scenarios/*/*.json"):
            validator.validate(json.loads(path.read_text()))
        for step in ({"comand": 1}, {"command": 1, "data": 1}, {"wait": 5}, {"expect": {}}):
            self.assertFalse(validator.is_valid(scenario(step)), step)
