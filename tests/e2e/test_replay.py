"""The replay, info and modules commands: reports, exit statuses and refusals."""
import gzip
import json
import os
import pty
import re
import signal
import subprocess
import time

from support import LCDSIM, ROOT, Case
from traces import Backpack, CharacterBus, SegmentBus, SerialBus

ROWS = ["Hello, World!   ", "second line 1234"]


def greeting(**options):
    return CharacterBus(**options).initialise().show(*ROWS)


def rules(report, verdict):
    return sorted(finding["rule"] for finding in report["findings"] if finding["verdict"] == verdict)


class Reports(Case):
    def test_the_plain_report_has_the_screen_the_verdict_the_margins_and_the_assumptions(self):
        text = self.lcdsim("replay", self.write("a.vcd", greeting().vcd())).stdout
        for part in ("│ Hello, World!    │", "✓ No violations", "RW low; DB0-DB3 high"):
            self.assertIn(part, text)
        self.assertRegex(text, r"t_w +E pulse width +≥ 140 ns +1 µs +\+860 ns +80 +ok")
        self.assertNotIn("\033", text)

    def test_a_violation_gives_its_time_value_limit_and_remedy(self):
        text = self.lcdsim("replay", self.write("a.vcd", greeting(pulse=100).vcd()), status=1).stdout
        for part in ("✗ Violated: t_w", "80 times, first at 101.11 µs", "was 100 ns",
                     "minimum of 140 ns", "Keep E high for longer", "│ Hello, World!    │"):
            self.assertIn(part, text)

    def test_json(self):
        report = self.report(self.write("a.vcd", greeting(pulse=100).vcd()), status=1)
        self.assertEqual((report["format"], report["module"], report["controller"]),
                         (1, "gdm1602s", "st7066u"))
        self.assertEqual(report["screen"]["text"], ROWS)
        self.assertEqual(report["screen"]["codes"][0][:2], [72, 101])
        self.assertEqual([row[:5] for row in report["screen"]["dots"][2:4]], ["#...#", "#####"])
        self.assertEqual(report["capture"]["resolution_ns"], 10)
        self.assertLessEqual({"name": "E", "pin": "E", "changes": 160}.items(),
                             report["capture"]["channels"][1].items())
        self.assertLessEqual({"rule": "t_w", "count": 80, "first_ns": 101110}.items(),
                             report["findings"][0].items())
        self.assertLessEqual({"rule": "t_w", "limit_ns": 140, "worst_ns": 100, "checked": 80}.items(),
                             report["timing"][1].items())

    def test_ignored_rules_stay_visible_but_do_not_fail(self):
        report = self.report(self.write("a.vcd", greeting(pulse=100).vcd()), "--ignore", "busy,T_W")
        self.assertEqual(rules(report, "note"), ["t_w"])

    def test_a_coarse_capture_leaves_rules_unresolved_and_says_what_would_settle_them(self):
        path = self.write("a.vcd", greeting().vcd(period=1000))
        report = self.report(path)
        self.assertEqual(report["screen"]["text"], ROWS)
        self.assertIn("t_w", rules(report, "unresolved"))
        self.assertIn("20 MHz for t_w", self.lcdsim("replay", path).stdout)
        self.assertEqual(self.report(path, "--resolution", "0")["findings"], [])

    def test_at_stops_early_without_changing_the_start(self):
        trace = CharacterBus().initialise().show("first")
        moment = trace.now
        path = self.write("a.vcd", trace.show("later").vcd())
        self.assertEqual(self.report(path, "--at", f"{moment}ns")["screen"]["text"][0][:5], "first")
        early = self.report(path, "--at", "0")
        self.assertEqual((early["start"], early["screen"]["on"]), ("power-on", False))

    def test_the_log_as_words_and_as_json(self):
        path = self.write("a.vcd", greeting().vcd())
        self.assertIn("0.102010 ms  command 3F  Function set: 8-bit bus",
                      self.lcdsim("replay", path, "--log").stdout)
        log = self.report(path, "--log")["log"]
        self.assertEqual(bytes(entry["byte"] for entry in log if entry["access"] == "data").decode(),
                         "".join(ROWS))

    def test_a_blank_screen_with_a_clean_verdict_points_to_supply_and_contrast(self):
        text = self.lcdsim("replay", self.write("a.vcd", CharacterBus().initialise().vcd())).stdout
        self.assertIn("contrast voltage", " ".join(text.split()))

    def test_dot_matrices_and_segments_are_drawn(self):
        bars = SerialBus().initialise().fill(lambda page, x: 0x0F if x < 2 else 0)
        self.assertIn("│ ⣿  ", self.lcdsim("replay", self.write("a.vcd", bars.vcd())).stdout)
        four = SegmentBus().initialise().write(0, *[0] * 23, 0x4, 0xE, *[0] * 7)
        text = self.lcdsim("replay", self.write("b.vcd", four.vcd())).stdout
        self.assertEqual((text.count("┃"), text.count("━")), (3, 2))

    def test_gzip_on_standard_input(self):
        report = self.report("-", input=gzip.compress(greeting().vcd().encode()))
        self.assertEqual(report["screen"]["text"], ROWS)

    def test_info(self):
        path = self.write("a.vcd", greeting().vcd())
        self.assertRegex(self.lcdsim("info", path).stdout, r"(?s)Resolution +10 ns \(100 MHz\).* E +160")
        self.assertEqual(list(json.loads(self.lcdsim("info", path, "--json").stdout)),
                         ["format", "capture"])

    def test_modules(self):
        listing = self.lcdsim("modules").stdout
        for name in ("gdm1602s", "c81b", "gdm076", "abg240128", "gh12864", "char16x1", "pdc6x1"):
            self.assertIn(name, listing)
            self.assertIn("Limits: ", self.lcdsim("modules", name).stdout)
        limits = self.lcdsim("modules", "C81BXBSYSY6WT55XAA", "--profile", "hd44780u", "--vdd", "3.3")
        self.assertRegex(limits.stdout, r"t_su2 .* ≥ 195 ns")


class Terminal(Case):
    def on_a_terminal(self, *arguments, stdin=subprocess.DEVNULL, **environment):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = subprocess.Popen([LCDSIM, *map(str, arguments)], stdin=stdin, stdout=theirs,
                                   stderr=theirs, env={"TERM": "xterm", **environment},
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        os.close(theirs)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process, ours

    def read_all(self, terminal):
        output = b""
        try:
            while chunk := os.read(terminal, 4096):
                output += chunk
        except OSError:
            pass
        return output

    def test_colour_only_on_a_terminal_that_has_not_refused_it(self):
        path = self.write("a.vcd", greeting().vcd())
        self.assertIn(b"\033[1;32m", self.read_all(self.on_a_terminal("replay", path)[1]))
        plain = self.read_all(self.on_a_terminal("replay", path, NO_COLOR="1")[1])
        self.assertIn(b"No violations", plain)
        self.assertNotIn(b"\033", plain)

    def test_a_long_run_shows_progress_and_ctrl_c_wipes_it(self):
        process, terminal = self.on_a_terminal("info", "-", stdin=subprocess.PIPE)
        os.set_blocking(terminal, False)
        with process.stdin as pipe:
            pipe.write(b"$var wire 1 ! E $end $enddefinitions $end\n")
            shown = b""
            for step in range(1200):
                pipe.write(b"#%d %d!\n" % (step, step % 2))
                pipe.flush()
                time.sleep(0.05)
                if b"at " in (shown := shown + self.read_all(terminal)):
                    break
            self.assertIn(b"at ", shown)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(60), -signal.SIGINT)
        self.assertTrue(self.read_all(terminal).endswith(b"\r\033[K"))

    def test_a_closed_pipe_ends_the_log_quietly(self):
        path = self.write("a.vcd", SerialBus().initialise().fill(max).fill(min).fill(max).vcd())
        with subprocess.Popen([LCDSIM, "replay", path, "--log"], stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as process:
            process.stdout.readline()
            process.stdout.close()
            self.assertEqual(process.stderr.read(), b"")
            self.assertEqual(process.wait(60), -signal.SIGPIPE)

    def test_a_full_disk_is_an_error(self):
        with open("/dev/full", "w") as full:
            run = subprocess.run([LCDSIM, "modules"], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(run.returncode, 2)
        self.assertIn("No space left", run.stderr)


class Refusals(Case):
    def test_usage(self):
        self.write("a.vcd", greeting().vcd())
        for arguments, naming in [
            (["repaly"], ["did you mean replay?"]),
            (["a.vcd"], ["lcdsim replay a.vcd"]),
            (["replay"], ["CAPTURE"]),
            (["replay", "a.vcd", "b.vcd"], ["b.vcd"]),
            (["replay", "gone.vcd"], ["gone.vcd"]),
            (["replay", "a.vcd", "--modul", "c81b"], ["did you mean --module?"]),
            (["replay", "a.vcd", "--module"], ["--module"]),
            (["replay", "a.vcd", "--module", "gdm1620s"], ["did you mean gdm1602s?"]),
            (["replay", "a.vcd", "--map", "RSS=0"], ["--map", "did you mean RS?"]),
            (["replay", "a.vcd", "--map", "RS=DB9"], ["--map", "DB9"]),
            (["replay", "a.vcd", "--tie", "RW=high"], ["--tie", "RW=0 or RW=1"]),
            (["replay", "a.vcd", "--at", "5"], ["--at", "unit"]),
            (["replay", "a.vcd", "--busy", "ignore"], ["--busy", "drop, accept"]),
            (["replay", "a.vcd", "--vdd", "12"], ["--vdd", "ST7066U", "2.7 V to 5.5 V"]),
            (["replay", "a.vcd", "--module", "c81b", "--bus", "s8"], ["--bus", "4bit"]),
            (["replay", "a.vcd", "--module", "gh12864", "--rom", "a00"], ["--rom", "UC1601"]),
            (["replay", "a.vcd", "--start", "running", "--power-on", "0"], ["contradicts"]),
        ]:
            with self.subTest(arguments):
                self.refused(*arguments, naming=naming)

    def test_a_missing_pin_lists_the_channels_that_are_there(self):
        names = {pin: pin for pin in ("RS", "DB4", "DB5", "DB6", "DB7")}
        self.write("a.vcd", greeting().vcd(names))
        self.refused("replay", "a.vcd", naming=["a.vcd", "for E ", "RS, DB4, DB5, DB6, DB7", "--map"])


class Start(Case):
    def test_a_capture_may_begin_on_either_nibble(self):
        for width, strobes in [(4, 0), (4, 1), (4, 2), (4, 3), (8, 1)]:
            trace = CharacterBus(width).initialise()
            for _ in range(strobes):
                trace.strobe(1, 0x60)
                trace.wait(60_000)
            moment = trace.now - 1
            if width == 4 and strobes % 2:
                trace.strobe(1, 0x10)
                trace.wait(60_000)
            trace.send(1, *b"tail").send(0, 0xC2).send(1, *b"seen")
            with self.subTest(width=width, strobes=strobes):
                report = self.report(self.write("a.vcd", trace.cut(moment).vcd()))
                self.assertEqual(report["screen"]["text"], ["?" * 16, "??seen??????????"])
                self.assertEqual(report["screen"]["codes"][1][1:3], [None, 115])
                self.assertEqual((report["start"], report["findings"]), ("running", []))

    def test_start_power_on_calls_the_same_traffic_uninitialised(self):
        path = self.write("a.vcd", CharacterBus(8).show("text").vcd())
        report = self.report(path, "--start", "power-on")
        self.assertEqual(report["findings"][0]["rule"], "no_init")

    def test_a_set_up_command_counts_even_after_ram_writes(self):
        path = self.write("a.vcd", CharacterBus(8).show("text").initialise().vcd())
        self.assertEqual(self.report(path)["start"], "power-on")

    def test_a_fast_clock_on_another_channel_does_not_hide_the_initialisation(self):
        bus = CharacterBus()
        bus.samples[0][1]["XTAL"] = 0
        for tick in range(270_000):
            bus.set(50, XTAL=tick & 1)
        report = self.report(self.write("a.vcd", bus.initialise().show(*ROWS).vcd()))
        self.assertEqual((report["start"], report["screen"]["text"]), ("power-on", ROWS))

    def test_a_set_up_command_counts_after_a_whole_ram_of_writes(self):
        bus = SerialBus().send(1, *bytes(4000)).initialise()
        self.assertEqual(self.report(self.write("a.vcd", bus.vcd()))["start"], "power-on")

    def test_glyph_rows_in_mid_stream_are_not_taken_for_nibbles(self):
        bus = CharacterBus(width=8)
        for glyph in range(3):
            bus.send(0, 0x40 + 8 * glyph).send(1, *[0x0E] * 8)
        report = self.report(self.write("a.vcd", bus.cut(180_000).vcd()), "--log")
        self.assertEqual([entry["byte"] for entry in report["log"]][-9:], [0x50] + [0x0E] * 8)

    def test_traffic_without_power(self):
        path = self.write("a.vcd", greeting().vcd())
        self.assertIn("no power during all 80 strobe", self.lcdsim("replay", path, "--power-on", "9s", status=1).stdout)
        self.assertEqual(self.report(path, "--power-on", "9s", "--at", "105us")["findings"], [])

    def test_swapped_i2c_lines(self):
        dump = Backpack().initialise().vcd({"SDA": "SCL", "SCL": "SDA"})
        self.assertIn("not swapped", self.lcdsim("replay", self.write("a.vcd", dump), status=None).stdout)

    def test_a_mistyped_rule_and_a_pin_mapped_twice_are_refused(self):
        path = self.write("a.vcd", greeting().vcd())
        self.refused("replay", path, "--ignore", "t_w,bussy", naming=["--ignore", "did you mean busy?"])
        self.refused("replay", path, "--map", "E=0,E=1", naming=["--map", "E is given twice"])

    def test_every_rule_of_the_models_is_in_the_manual_and_can_be_ignored(self):
        sources = "".join(path.read_text() for folder in ("sim", "models", "frontends")
                          for path in (ROOT / folder).rglob("*.c"))
        named = set(re.findall(r'"(\w+)",\s+SIM_(?:VIOLATION|WARNING|NOTE)\b', sources))
        self.assertIn("stuck_pin", named)
        manual = (ROOT / "docs/findings.md").read_text()
        self.assertEqual([rule for rule in named if f"`{rule}`" not in manual], [])
        self.report(self.write("a.vcd", greeting().vcd()), "--ignore", ",".join(named))

    def test_power_on_time(self):
        path = self.write("a.vcd", greeting().vcd())
        self.assertEqual(self.report(path, "--power-on", "-40ms")["findings"], [])
        report = self.report(path, "--power-on", "-39ms", status=1)
        self.assertIn("after power-on", report["findings"][0]["message"])

    def test_glitch_drops_a_stray_pulse(self):
        trace = CharacterBus().initialise().show(ROWS[0])
        trace.set(200, E=1)
        trace.set(60_000, E=0)
        path = self.write("a.vcd", trace.show(*ROWS).vcd())
        self.assertEqual(self.report(path, status=1)["findings"][0]["rule"], "glitch")
        cleaned = self.report(path, "--glitch", "500ns")
        self.assertEqual((cleaned["screen"]["text"], cleaned["findings"]), (ROWS, []))


class Wiring(Case):
    def assert_found(self, trace, module, seeds=3, prefix="ch"):
        named = self.report(self.write("named.vcd", trace.vcd()))
        self.assertEqual(named["module"], module)
        for seed in range(seeds):
            vcd, pins = trace.anonymous(seed, prefix)
            with self.subTest(pins):
                report = self.report(self.write("a.vcd", vcd))
                self.assertEqual({c["name"]: c.get("pin") for c in report["capture"]["channels"]}, pins)
                self.assertEqual(report["screen"], named["screen"])
                self.assertIn("--map " + report["map"], " ".join(report["assumptions"]))
        return named

    def test_the_4_bit_bus_from_its_waveforms(self):
        self.assert_found(greeting(), "gdm1602s")

    def test_an_analyzers_own_d0_to_d7_are_not_believed(self):
        self.assert_found(greeting(), "gdm1602s", prefix="D")

    def test_the_8_bit_bus_from_its_waveforms(self):
        self.assert_found(greeting(width=8), "gdm1602s", seeds=2)

    def test_a_capture_without_names_or_initialisation(self):
        self.assert_found(CharacterBus().show(*ROWS).show("and some more", "text to go by"), "gdm1602s")

    def test_firmware_that_never_waits_is_still_recognised(self):
        trace = CharacterBus().initialise().send(1, *"".join(ROWS).encode(), pause=0)
        vcd, pins = trace.anonymous(1)
        report = self.report(self.write("a.vcd", vcd), status=1)
        self.assertEqual({c["name"]: c["pin"] for c in report["capture"]["channels"]}, pins)
        self.assertEqual(report["findings"][0]["rule"], "busy")

    def test_spi_from_its_waveforms(self):
        self.assert_found(SerialBus().initialise().fill(lambda page, x: x * page % 7), "gh12864")

    def test_the_ht1621_from_its_waveforms(self):
        trace = SegmentBus().initialise().write(0, *[0] * 32).write(3, 0xF, 0xA).write(5, 0, 0xA)
        self.assert_found(trace, "gdm076")

    def test_the_backpack_its_address_and_its_wiring_among_other_devices(self):
        for board, address in [("ywrobot", 0x27), ("mjkdz", 0x20), ("lcdxio", 0x3F)]:
            trace = Backpack(board, address)
            trace.write(0x38, 0xAC, 0x33, 0x00)
            trace.initialise().show(ROWS[0]).write(0x68, 0x00, 0x04, 0x00)
            report = self.assert_found(trace.show(*ROWS), "gdm1602s", seeds=2)
            self.assertEqual(report["screen"]["text"], ROWS)
            self.assertIn(f"--backpack {board} --i2c-address 0x{address:02X}",
                          " ".join(report["assumptions"]))

    def test_a_four_line_vector_counted_from_0(self):
        names = {"RS": "lcd_rs", "E": "lcd_e", **{f"DB{4 + i}": f"lcd_d{i}" for i in range(4)}}
        self.assertEqual(self.report(self.write("a.vcd", greeting().vcd(names)))["screen"]["text"], ROWS)

    def test_named_channels_are_believed_but_crossed_wires_are_pointed_out(self):
        names = {"RS": "RS", "E": "E", "DB4": "D7", "DB5": "D6", "DB6": "D5", "DB7": "D4"}
        report = self.report(self.write("a.vcd", greeting().vcd(names)), status=None)
        self.assertNotEqual(report["screen"]["text"], ROWS)
        self.assertEqual(report["findings"][0]["rule"], "crossed_wires")
        self.assertIn("DB4=D7,DB5=D6,DB6=D5,DB7=D4", report["findings"][0]["message"])

    def test_where_the_waveforms_cannot_tell_the_candidates_are_shown(self):
        self.write("a.vcd", CharacterBus().send(1, *b"wwww" * 8).anonymous(0)[0])
        self.refused("replay", "a.vcd", naming=["a.vcd", "candidates are", "--map RS="])

    def test_text_too_fast_for_any_chip_and_without_a_set_up_is_not_trusted(self):
        bus = CharacterBus()
        bus.send(1, *(b"The quick brown fox jumps over the lazy dog. " * 2), pause=0)
        self.refused("replay", self.write("a.vcd", bus.anonymous(1)[0]), naming=["do not tell"])

    def test_the_traffic_decides_between_controllers_that_share_their_names(self):
        lines = {f"DB{line}": f"D{line}" for line in range(8)}
        for trace, names, module in [
                (greeting(width=8), {"RS": "A0", "E": "E", **lines}, "gdm1602s"),
                (SegmentBus().initialise().write(0, *range(16)), {"CS": "CS", "WR": "SCK", "DATA": "MOSI"}, "gdm076"),
                (Backpack().initialise().show(*ROWS), {"SDA": "SDA", "SCL": "SCK"}, "gdm1602s")]:
            report = self.report(self.write("a.vcd", trace.vcd(names)))
            self.assertEqual((report["module"], report["start"]), (module, "power-on"))

    def test_a_character_bus_is_known_by_its_names_when_its_traffic_is_dead(self):
        bus = CharacterBus(width=8)
        for byte in range(20):
            bus.set(1000, **{f"DB{line}": byte >> line & 1 for line in range(8)})
        names = {"RS": "RS", "E": "E", **{f"DB{line}": f"D{line}" for line in range(8)}}
        report = self.report(self.write("a.vcd", bus.vcd(names)), status=1)
        self.assertEqual((report["module"], rules(report, "violation")), ("gdm1602s", ["no_strobe"]))

    def test_unrelated_channels_are_set_aside(self):
        bus = greeting()
        bus.levels.update(PWM=0, TX=0)
        bus.samples = [(when, {**levels, "PWM": 0, "TX": 0}) for when, levels in bus.samples]
        for tick in range(3000):
            bus.set(8680, PWM=tick & 1, TX=tick * tick // 7 & 1)
        self.assertEqual(self.report(self.write("a.vcd", bus.anonymous(1)[0]))["screen"]["text"], ROWS)

    def test_firmware_that_loses_a_nibble_is_still_recognised(self):
        bus = CharacterBus().initialise().show("Hello")
        bus.strobe(1, 0x40)
        bus.wait(100_000)
        dump, pins = bus.show(*ROWS).anonymous(1)
        report = self.report(self.write("a.vcd", dump), status=1)
        self.assertEqual({channel["name"]: channel["pin"] for channel in report["capture"]["channels"]}, pins)
        self.assertEqual(report["findings"][0]["rule"], "nibble_phase")

    def test_map_inverts_and_ties(self):
        trace = greeting()
        for _, levels in trace.samples:
            levels["E"] ^= 1
        path = self.write("a.vcd", trace.vcd({pin: f"ch{i}" for i, pin in enumerate(trace.levels)}))
        report = self.report(path, "--map", "RS=0,E=!ch1", "--map", "DB4..DB7=2..5", "--tie", "RW=0")
        self.assertEqual((report["screen"]["text"], report["findings"]), (ROWS, []))
