"""One recording of a display, in every format and as people save it."""
import gzip
import json
import os
import struct

import writers
from support import Case

NAMES = ["RS", "E", "D4", "D5", "D6", "D7"]


def greeting(rate=2_400_000):
    """A running 4-bit display is cleared and told "Hi"."""
    changes, sample = [(0, 0)], 100
    for rs, byte, wait_us in [(0, 0x01, 2000), (1, ord("H"), 100), (1, ord("i"), 100)]:
        for nibble in (byte >> 4, byte & 15):
            levels = rs | nibble << 2
            changes += [(sample, levels), (sample + 3, levels | 2), (sample + 8, levels)]
            sample += 13
        sample += wait_us * rate // 10**6
    changes = [new for old, new in zip([(0, -1)] + changes, changes) if old[1] != new[1]]
    return writers.Trace(NAMES, rate, changes, sample)


TRACE = greeting()
SIGROK = writers.sigrok(TRACE, chunk=500)
BINARY = writers.saleae_binary(TRACE, 1)


def replaced(members, name, old, new):
    assert old in members[name]
    return writers.archive({**members, name: members[name].replace(old, new, 1)})


class Formats(Case):
    def info(self, *arguments, **options):
        return json.loads(self.lcdsim("info", *arguments, "--json", **options).stdout)["capture"]

    def check(self, path, *arguments, kind, named=True, trigger=0, stated=True, **options):
        """Checks that the file holds TRACE, and that its replay shows the greeting."""
        info = self.info(path, *arguments, **options)
        channels = info["channels"]
        self.assertEqual(info["format"], kind)
        self.assertEqual([channel["changes"] for channel in channels],
                         [len(TRACE.toggles(bit)) for bit in range(len(channels))])
        for key, index in [("first_change_ns", 1), ("last_change_ns", -1)]:
            self.assertAlmostEqual(info[key], TRACE.ns(TRACE.changes[index][0] - trigger), delta=1)
        self.assertAlmostEqual(info["resolution_ns"], 416.667, delta=0.001)
        self.assertEqual(info["resolution_source"], "file" if stated else "timestamps")
        if named:
            self.assertEqual([channel["name"] for channel in channels], NAMES)

        wiring = [] if named else ["--module", "gdm1602s", "--map", "RS=0,E=1,DB4..DB7=2..5"]
        report = self.report(path, *arguments, *wiring, "--start", "running", **options)
        self.assertEqual(report["screen"]["text"][0].rstrip(), "Hi")
        return info

    def test_sigrok(self):
        for width in (1, 2, 3, 4, 5):
            with self.subTest(width=width):
                members = writers.sigrok(TRACE, width, chunk=499)
                self.check(self.write("a.sr", writers.archive(members)), kind="sigrok")

    def test_every_kind_of_archive_and_any_order(self):
        backwards = dict(reversed(SIGROK.items()))
        for style in ("stored", "streamed", "zip64"):
            with self.subTest(style):
                self.check(self.write("a", writers.archive(backwards, **{style: True})), kind="sigrok")

    def test_sigrok_version_1_with_holes_and_no_rate(self):
        metadata = ("[device 1]\ncapturefile = logic-1\nunitsize = 1\ntotal probes = 32\n"
                    "probe2 = E\n trigger2 = r\nprobe4 = \\sCS#\nprobe9 = beyond\n")
        path = self.write("a.sr", writers.archive(
            {"version": "1", "logic-1": writers.raw_samples(TRACE), "metadata": metadata}))
        self.refused("info", path, naming=["a.sr", "--rate"])
        self.assertEqual(self.info(path, "--rate", "1MHz")["channels"], [
            {"name": "E", "number": 1, "changes": 12},
            {"name": "CS#", "number": 3, "changes": len(TRACE.toggles(3))}])

    def test_the_thread_count_changes_nothing(self):
        path = self.write("a.sr", writers.archive(writers.sigrok(TRACE, chunk=7)))
        logs = {self.lcdsim("replay", path, "--log", "--start", "running",
                            env={**os.environ, "LCDSIM_THREADS": count}).stdout
                for count in ("1", "2", "4", "many")}
        self.assertEqual(len(logs), 1)

    def test_saleae_sal(self):
        for version, trigger in [(1, 0), (2, 120), (3, 0)]:
            with self.subTest(version=version):
                data = writers.archive(writers.saleae_sal(TRACE, version, trigger), streamed=True)
                self.check(self.write("a.sal", data), kind="saleae", trigger=trigger)

    def test_saleae_binary(self):
        for version in (0, 1):
            with self.subTest(version=version):
                for bit in range(6):
                    self.write(f"out/digital_{bit}.bin", writers.saleae_binary(TRACE, bit, version))
                self.write("out/analog_0.bin", b"")
                self.check("out", kind="saleae-binary", named=False, stated=version == 1)
                self.assertEqual(self.info("out/digital_1.bin")["channels"],
                                 [{"name": "Channel 1", "number": 1, "changes": 12}])

    def test_between_chunks_the_level_is_unknown(self):
        chunks = [struct.pack("<IdddQ", 1, 1e6, begin, begin + 1, 0) for begin in (0, 1, 5)]
        info = self.info("-", input=b"<SALEAE>" + struct.pack("<iiQ", 1, 0, 3) + b"".join(chunks))
        self.assertEqual((info["first_change_ns"], info["last_change_ns"]), (2e9, 5e9))

    def test_dsview(self):
        for block, trigger in [(2 << 20, 0), (61, 120)]:
            with self.subTest(block=block):
                members = writers.dsview(TRACE, block, trigger, first_probe=8)
                info = self.check(self.write("a.dsl", writers.archive(members)), kind="dsview",
                                  trigger=trigger)
                self.assertEqual(info["channels"][0]["number"], 8)

    def test_raw(self):
        for mode, write in [("samples", writers.raw_samples), ("changes", writers.raw_changes)]:
            for width in (1, 2, 4, 8):
                with self.subTest(mode=mode, width=width):
                    self.check(self.write("a.bin", write(TRACE, width)), "--rate", "2.4MHz",
                               "--layout", f"{mode}{8 * width}", kind="raw", named=False)

    def test_a_rate_alone_means_bytes_and_says_so(self):
        path = self.write("a.bin", writers.raw_samples(TRACE))
        self.assertIn("8 bits", self.check(path, "--rate", "2.4M", kind="raw", named=False)["warning"])
        self.assertEqual(self.info("-", "--rate", "1M", input=b"0" * 99 + b",8\n")["format"], "raw")
        self.refused("info", path, naming=["--rate"])
        self.refused("info", path, "--rate", "1M", "--layout", "sample16", naming=["samples16"])

    def test_csv_dialects_as_written_and_as_a_spreadsheet_saves_them(self):
        for dialect, write in writers.CSV_DIALECTS.items():
            text = write(TRACE)
            european = text.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
            for data in (text.encode(), f"Bench 2\r\n\r\n{european}".encode("utf-16")):
                with self.subTest(dialect, start=data[:4]):
                    self.check(self.write("a.txt", data), kind="csv",
                               named=not dialect.startswith("unnamed"), stated="logic" not in dialect)

    def test_the_folder_of_a_csv_export(self):
        self.write("out/digital.csv", writers.CSV_DIALECTS["logic2"](TRACE))
        self.check("out", kind="csv", stated=False)

    def test_gzip_and_standard_input(self):
        dump = writers.vcd(TRACE).encode()
        joined = gzip.compress(dump[:300]) + gzip.compress(b"") + gzip.compress(dump[300:])
        for data in (dump, joined, gzip.compress(dump.decode().encode("utf-16"))):
            self.check("-", kind="vcd", stated=False, input=data)
        for data in (writers.archive(SIGROK), gzip.compress(writers.archive(SIGROK))):
            self.check("-", kind="sigrok", input=data)

    def test_names_stay_plain_text(self):
        self.write("a.csv", "Time [s],\x1b[31mred\u202e,second channel\n0.0,0,1\n0.1,1,1\n")
        listing = self.lcdsim("info", "a.csv").stdout
        self.assertIn("red", listing)
        self.assertNotRegex(listing, "[\x1b\u202e]")

    def test_what_cannot_be_read_is_refused_with_a_remedy(self):
        sal, dsl = writers.saleae_sal(TRACE), writers.dsview(TRACE)
        for data, naming in [
            (b"", "is empty"),
            (b"\x89PNG\r\n\x1a\n" + bytes(100), "not a capture"),
            (b"\x7f\x01\x13\x01\nData save2\x01" + bytes(50), "Export data"),
            (writers.archive({"xl/workbook.xml": "<x/>"}), "spreadsheet as CSV"),
            (replaced(SIGROK, "version", b"2", b"3"), "Value Change Dump"),
            (replaced(SIGROK, "metadata", b"capturefile=logic-1\n", b""), "no logic channels"),
            (replaced(sal, "digital-0.bin", b">\2", b">\4"), "unknown version 4"),
            (replaced(dsl, "header", b"version = 3", b"version = 1"), "File > Export"),
            (replaced(dsl, "header", b"mode = 0", b"mode = 1"), "oscilloscope"),
            (BINARY.replace(b">\0", b">\2", 1), "Export Raw Data"),
            (b"<SALEAE>" + struct.pack("<ii32x", 0, 1), "no digital channel"),
            (sal["digital-0.bin"], "give the .sal itself"),
        ]:
            with self.subTest(naming):
                self.refused("info", self.write("input", data), naming=["input: ", naming])
        self.refused("info", "absent.sr", naming=["absent.sr", "No such file"])
        self.refused("info", self.folder, naming=["is a folder"])

    def test_damage_is_reported_with_its_place(self):
        stored = bytearray(writers.archive(SIGROK, stored=True))
        stored[stored.index(b"logic-1-3") + 50] ^= 1
        packed = bytearray(writers.archive(SIGROK))
        packed[packed.rindex(b"logic-1-2") - 30] ^= 1  # the checksum in the directory
        zipped = bytearray(gzip.compress(writers.vcd(TRACE).encode()))
        zipped[-8] ^= 1
        sal = writers.saleae_sal(TRACE)
        plane = bytearray(writers.archive(writers.dsview(TRACE), stored=True))
        plane[plane.index(b"L-3/0") + 50] ^= 1
        for data, naming in [
            (stored, "logic-1-3 has a bad checksum"),
            (packed, "logic-1-2 has a bad checksum"),
            (plane, "L-3/0 has a bad checksum"),
            (zipped, "gzip data has a bad checksum"),
            (writers.archive({k: v for k, v in SIGROK.items() if k != "logic-1-4"}), "logic-1-4 is missing"),
            (writers.archive({**sal, "digital-1.bin": sal["digital-1.bin"][:-1] + b"\0"}),
             "digital-1.bin, byte"),
            (BINARY[:60] + struct.pack("<d", 0) + BINARY[68:], "byte 60: time runs backwards"),
            (BINARY[:60] + struct.pack("<d", float("nan")) + BINARY[68:], "byte 60: time is not within"),
        ]:
            with self.subTest(naming):
                self.refused("info", self.write("input", bytes(data)), naming=[naming])

    def test_a_cut_file_replays_as_far_as_it_goes(self):
        dump = writers.vcd(TRACE).encode()
        table = writers.CSV_DIALECTS["logic2"](TRACE).encode()
        stored = writers.archive(writers.sigrok(TRACE), stored=True)
        streamed = writers.archive(writers.sigrok(TRACE, chunk=100), streamed=True)
        between_letters = dump.index(b"#%d" % TRACE.ns(TRACE.changes[-5][0]))
        for name, data in [
            ("vcd", dump[:between_letters + 3]),
            ("vcd.gz", gzip.compress(dump, 0)[:15 + between_letters + 3]),
            ("csv", table[:-5 * 24 - 5]),
            ("stored.sr", stored[:stored.index(b"PK\1\2") - 400]),
            ("streamed.sr", streamed[:streamed.index(b"logic-1-52") + 12]),
        ]:
            with self.subTest(name):
                run = self.lcdsim("replay", self.write(name, data), "--start", "running", "--json")
                self.assertEqual(json.loads(run.stdout)["screen"]["text"][0].rstrip(), "H")
                self.assertRegex(run.stderr, r"cut short at (line|byte) \d+ and ends at 2\.\d+ ms")

    def test_a_cut_archive_keeps_its_whole_members(self):
        for kind, members in [("saleae", writers.saleae_sal(TRACE)), ("dsview", writers.dsview(TRACE))]:
            path = self.write("a", writers.archive(members, streamed=True)[:-40])
            self.assertIn("cut short", self.check(path, kind=kind)["warning"])

    def test_a_cut_binary_export_ends_at_its_last_change(self):
        info = self.info(self.write("a.bin", BINARY[:44 + 3 * 8 + 5]))
        self.assertEqual(info["channels"][0]["changes"], 3)
        self.assertIn("cut short at byte 73", info["warning"])

    def test_a_file_cut_before_its_data_is_refused(self):
        data = writers.archive(SIGROK)
        for size in (10, 90, data.index(b"logic-1-1") + 9):
            self.refused("info", self.write("a.sr", data[:size]), naming=["cut short"])
