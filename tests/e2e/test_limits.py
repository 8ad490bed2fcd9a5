"""Files that are huge or claim to be, read under caps on memory and processor time."""
import gzip
import json
import resource
import struct
import zlib

import writers
from support import SANITIZED, Case

TRACE = writers.Trace(["A", "B"], 1_000_000, [(0, 0), (3, 1), (5, 3)], 8)
WIRE = b"$timescale 1ns $end $var wire 1 ! a $end $enddefinitions $end\n"
MEGA = 1 << 20


def cap():
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60) if SANITIZED else (5, 5))
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_DATA, (64 * MEGA, 64 * MEGA))


def flood(start, piece, megabytes=256):
    """A small gzip file that inflates to `start` and then `piece` again and again."""
    return gzip.compress(start) + gzip.compress(piece * (MEGA // len(piece))) * megabytes


def sigrok_with_one_chunk(block, count):
    """Deflated blocks that are flushed can be repeated, which is far quicker than packing them."""
    packer = zlib.compressobj(wbits=-15)
    packed = (packer.compress(block) + packer.flush(zlib.Z_FULL_FLUSH)) * count + packer.flush()
    crc = 0
    for _ in range(count):
        crc = zlib.crc32(block, crc)
    data = bytearray(writers.archive({**writers.sigrok(TRACE), "logic-1-1": packed}, stored=True))
    entry = data.rindex(b"PK\1\2")
    struct.pack_into("<H4xI", data, entry + 10, 8, crc)  # its stated size is now far too small
    return bytes(data)


class Limits(Case):
    def info(self, data, *arguments):
        run = self.lcdsim("info", self.write("input", data), "--json", *arguments, preexec_fn=cap)
        return json.loads(run.stdout)["capture"]

    def too_much(self, data, naming, *arguments):
        self.refused("info", self.write("input", data), *arguments, naming=[naming], preexec_fn=cap)

    def test_one_huge_chunk_streams(self):
        info = self.info(sigrok_with_one_chunk(bytes(MEGA - 1) + b"\1", 300))
        self.assertEqual(info["channels"][0]["changes"], 599)
        self.assertEqual(info["end_ns"], 300 * MEGA * 1000)

    def test_a_change_in_every_sample_streams(self):
        info = self.info(sigrok_with_one_chunk(b"\1\2" * (MEGA // 2), 12))
        self.assertEqual(info["channels"][1]["changes"], 12 * MEGA - 1)

    def test_long_text_streams(self):
        self.assertEqual(self.info(flood(b"A,B\n", b"0,1\n1,1\n", 16), "--rate", "1MHz")
                         ["channels"][0]["changes"], 4 * MEGA - 1)
        self.assertEqual(self.info(flood(WIRE + b"#0 0! $comment ", b"remark " * 9 + b"\n", 80)
                                   + gzip.compress(b"$end #1 1!\n"))["last_change_ns"], 1)

    def test_long_lines_and_words(self):
        self.too_much(flood(WIRE + b"#0 b", b"1"), "line 2: a word of 256 KiB")
        self.too_much(flood(b"Time [s],A\n" + b"0.0,1\n" * 98, b"1"), "line 100: a line of 256 KiB")
        self.too_much(flood(b"", b"a"), "not a capture")

    def test_channels(self):
        self.assertEqual(len(self.info(b"$timescale 1ns $end $var wire 20000 ! a $end "
                                       b"$enddefinitions $end #0 b1 !\n")["channels"]), 20000)
        self.too_much(b"$var wire 4000000000 ! a $end", "more than 100000 channels")
        self.too_much(flood(b"", b"$var wire 1 ! a $end\n"), "more than 100000 channels")
        self.too_much(b"".join(b"$var real 1 %d a $end\n" % i for i in range(100001)), "100000")

    def test_names_and_scopes(self):
        self.too_much(b"$var wire 1 ! " + b"n" * 1001 + b" $end", "longer than 1000 bytes")
        self.too_much(b"$var wire 99999 ! " + b"n" * 990 + b" $end", "16 MiB of names")
        self.too_much(flood(b"", b"$scope module $end\n"), "line 501: scopes nest deeper")

    def test_time(self):
        slow = writers.Trace(["A"], 1, [(0, 0)], 2_000_001)
        self.too_much(writers.archive(writers.sigrok(slow)), "23 days")
        self.too_much(flood(b"", b"\0"), "23 days", "--rate", "10Hz")

    def test_descriptions_inside_archives(self):
        for name, naming in [("metadata", "256 KiB"), ("header", "256 KiB"), ("meta.json", "larger than")]:
            self.too_much(writers.archive({name: b" " * (20 * MEGA)}), naming)
        self.too_much(writers.archive({"meta.json": b"[" * 100000}), "meta.json")
        self.too_much(writers.archive({"meta.json": b"[" + b"0," * (MEGA // 2 - 2) + b"0]"}),
                      "no logic channels")
        members = writers.sigrok(TRACE)
        members["metadata"] = members["metadata"].replace(b"unitsize=1", b"unitsize=4000000000")
        self.too_much(writers.archive(members), "unitsize from 1 to 32")

    def test_members(self):
        data = writers.archive({"a": b""}, stored=True)
        directory, end = data.index(b"PK\1\2"), data.index(b"PK\5\6")
        self.too_much(data[:directory] + data[directory:end] * 250001 + data[end:], "250000 members")
        self.too_much(writers.archive({**writers.sigrok(TRACE), "logic-1-4000000000": b"\0"}),
                      "logic-1-2 is missing")

    def test_members_that_share_their_data(self):
        data = sigrok_with_one_chunk(bytes(MEGA), 10)
        entry, end = data.rindex(b"PK\1\2"), data.rindex(b"PK\5\6")
        copies = b"".join(data[entry:end - 1] + b"%d" % number for number in range(1, 10))
        self.too_much(data[:entry] + copies + data[end:], "directory is damaged")

    def test_declared_counts_are_not_trusted(self):
        binary = writers.saleae_binary(TRACE, 0)
        info = self.info(binary[:36] + struct.pack("<Q", 2**63) + binary[44:])
        self.assertIn("cut short", info["warning"])

        members = writers.dsview(TRACE)
        members["header"] = members["header"].replace(b"samples = 8", b"samples = 9" + b"0" * 18)
        self.assertEqual(self.info(writers.archive(members))["end_ns"], 32000)

        members = writers.saleae_sal(TRACE)
        for offset in (51, 67, 77):  # the number of chunks, a chunk's end and its size
            data = bytearray(members["digital-0.bin"])
            struct.pack_into("<Q", data, offset, 2**63)
            self.too_much(writers.archive({**members, "digital-0.bin": data}), "input: ")
