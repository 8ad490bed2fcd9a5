"""Writes a trace in each capture format, for the tests and as seeds for fuzzing."""
import datetime
import io
import json
import struct
import zipfile
from dataclasses import dataclass


@dataclass
class Trace:
    names: list
    rate: int
    changes: list  # (sample, levels), the first at sample 0
    length: int  # in samples

    def samples(self):
        ends = [sample for sample, _ in self.changes[1:]] + [self.length]
        return [levels for (start, levels), end in zip(self.changes, ends) for _ in range(start, end)]

    def toggles(self, bit):
        """The samples at which one channel changes."""
        return [sample for (_, old), (sample, new) in zip(self.changes, self.changes[1:])
                if (old ^ new) >> bit & 1]

    def first_level(self, bit):
        return self.changes[0][1] >> bit & 1

    def ns(self, sample):
        return sample * 10**9 // self.rate

    def seconds(self, sample):
        return f"{sample / self.rate:.9f}"

    def cells(self, levels, separator=","):
        return separator.join(str(levels >> bit & 1) for bit in range(len(self.names)))


# Archives

class _Pipe(io.BytesIO):
    def seek(self, *_):
        raise OSError


def archive(members, stored=False, streamed=False, zip64=False):
    """With `streamed`, each member's sizes follow its data, as in Logic 2's files."""
    output = _Pipe() if streamed else io.BytesIO()
    limit, zipfile.ZIP64_LIMIT = zipfile.ZIP64_LIMIT, 0 if zip64 else zipfile.ZIP64_LIMIT
    try:
        with zipfile.ZipFile(output, "w") as writer:
            for name, data in members.items():
                writer.writestr(zipfile.ZipInfo(name), data,
                                zipfile.ZIP_STORED if stored else zipfile.ZIP_DEFLATED)
    finally:
        zipfile.ZIP64_LIMIT = limit
    return output.getvalue()


def _pieces(data, size):
    return [data[at:at + size] for at in range(0, len(data), size)]


def sigrok(trace, width=1, chunk=4 << 20):
    probes = "".join(f"probe{bit + 1}={name}\n" for bit, name in enumerate(trace.names))
    metadata = (f"[device 1]\ncapturefile=logic-1\nsamplerate={trace.rate / 1000:g} kHz\n"
                f"{probes}unitsize={width}\n")
    chunks = _pieces(raw_samples(trace, width), chunk)
    return {"version": b"2", "metadata": metadata.encode(),
            **{f"logic-1-{index + 1}": data for index, data in enumerate(chunks)}}


def dsview(trace, block=2 << 20, trigger=0, first_probe=0):
    probes = list(enumerate(trace.names, first_probe))
    header = (f"[version]\nversion = 3\n[header]\ndevice mode = 0\ntotal samples = {trace.length}\n"
              f"samplerate = {trace.rate / 1000:g} kHz\ntrigger pos = {trigger}\n"
              + "".join(f"probe{number} = {name}\n" for number, name in probes))
    members = {"header": header.encode()}
    backwards = trace.samples()[::-1]
    for bit, (number, _) in enumerate(probes):
        plane = int("".join("01"[levels >> bit & 1] for levels in backwards), 2)
        blocks = _pieces(plane.to_bytes(trace.length // 8 + 3, "little"), block)
        members.update({f"L-{number}/{index}": data for index, data in enumerate(blocks)})
    return members


def _run_code(length):
    value, code = length - 1, []
    while value >= 0x40:
        code.insert(0, value & 0x7F | (0x80 if code else 0))
        value >>= 7
    return bytes([value | (0x40 if code else 0)] + code)


def _sal_chunk(trace, bit, version, begin, end):
    toggles = trace.toggles(bit)
    level = trace.first_level(bit) ^ sum(sample <= begin for sample in toggles) & 1
    bounds = [begin] + [sample for sample in toggles if begin < sample < end] + [end]
    runs = b"".join(_run_code(b - a) for a, b in zip(bounds, bounds[1:]))
    if version == 1:
        return (struct.pack("<6Q", begin, end, end - begin, trace.rate, 1, len(runs)) + runs
                + struct.pack("<QQQI", 1, 0, 0, level))
    return struct.pack("<QQHQ", begin, end, level, len(runs)) + runs


def saleae_sal(trace, version=2, trigger=0):
    """Two chunks a channel, which meet at one of the changes."""
    middle = trace.changes[len(trace.changes) // 2][0]
    members = {
        f"digital-{bit}.bin": b"<SALEAE>"
        + struct.pack("<iiBdQdBQBQ", version, 100, 1, trace.rate, 0, 0, 1, 0, 0, 2)
        + _sal_chunk(trace, bit, version, 0, middle)
        + _sal_chunk(trace, bit, version, middle, trace.length)
        for bit in range(len(trace.names))}
    rows = [{"name": name, "type": "Digital", "index": bit} if version == 1 else
            {"name": name, "type": "channel", "channel": {"type": "Digital", "deviceChannel": bit}}
            for bit, name in enumerate(trace.names)]
    analog = {"name": "Supply", "channel": {"type": "Analog", "deviceChannel": 0}}
    data = {"rowsSettings": [analog] + rows, "digitalTriggerTime": trigger / trace.rate,
            "timeManager": {"t0": {"type": "trigger" if trigger else "startOfCapture"}}}
    return {**members, "meta.json": json.dumps({"data": data}).encode()}


# Binary files

def saleae_binary(trace, bit, version=0):
    times = [sample / trace.rate for sample in trace.toggles(bit)]
    level = trace.first_level(bit)
    start = struct.pack("<I", level) if version == 0 else struct.pack("<QId", 1, level, trace.rate)
    return (b"<SALEAE>" + struct.pack("<ii", version, 0) + start
            + struct.pack(f"<ddQ{len(times)}d", 0, trace.length / trace.rate, len(times), *times))


def raw_samples(trace, width=1):
    return b"".join(levels.to_bytes(width, "little") for levels in trace.samples())


def raw_changes(trace, width=1):
    return b"".join(struct.pack("<Q", sample) + levels.to_bytes(width, "little")
                    for sample, levels in trace.changes)


# Text files

def vcd(trace):
    ids = [chr(33 + bit) for bit in range(len(trace.names))]
    lines = ["$timescale 1ns $end", *(f"$var wire 1 {id} {name} $end"
                                      for id, name in zip(ids, trace.names)), "$enddefinitions $end"]
    old = ~trace.changes[0][1]
    for sample, levels in trace.changes:
        lines.append(f"#{trace.ns(sample)}")
        lines += [f"{levels >> bit & 1}{id}" for bit, id in enumerate(ids) if (old ^ levels) >> bit & 1]
        old = levels
    return "\n".join(lines + [f"#{trace.ns(trace.length)}", ""])


SIMULATOR_VCD = """$comment Acquisition with 6/8 channels at 200 kHz $end
$timescale 100 fs $end $scope module top $end $var wire 40 # data [39:0] $end
$var reg 1 aa clk $end $var real 64 r level $end $scope begin lcd $end $var wire 1 aa E $end
$var wire 2 b rs[1:2] $end $upscope $end $upscope $end $enddefinitions $end
$dumpvars bx # Uaa $end #10 b101 # 1aa r1.5 r $comment note $end #25 bz1 b Laa #40 Haa
"""


def _table(heading, rows):
    return "\n".join([*heading, *rows, ""])


def _on_change(trace, heading, time, cells=None):
    cells = cells or trace.cells
    return _table(heading, (f"{time(sample)},{cells(levels)}" for sample, levels in trace.changes))


def _every_sample(trace, heading, row):
    return _table(heading, (row(sample, levels) for sample, levels in enumerate(trace.samples())))


def _date(trace, sample):
    seconds, ns = divmod(trace.ns(sample) + 999_000_000, 10**9)
    date = datetime.datetime(2024, 12, 31, 23, 59, 59) + datetime.timedelta(seconds=seconds)
    return f"{date.isoformat()}.{ns:09d}+01:00"


def _sigrok_comments(trace):
    return ["; CSV generated by libsigrok 0.5.2", f"; Channels ({len(trace.names)}/8): "
            + ", ".join(trace.names), f"; Samplerate: {trace.rate / 1000:g} kHz"]


def _sigrok_timed(trace, labels, time, end=""):
    """`time` is given the sample and the number of units in a second."""
    unit, scale = next(pair for pair in [("microseconds", 10**6), ("nanoseconds", 10**9)]
                       if pair[1] >= trace.rate)
    return _on_change(trace, _sigrok_comments(trace) + [label.format(unit) for label in labels],
                      lambda sample: time(sample, scale), lambda levels: trace.cells(levels) + end)


def _waveforms_comments(trace, kind):
    return [f"#Digilent WaveForms Logic Analyzer {kind}", "#Device Name: Discovery2",
            f"#Sample rate: {trace.rate:g}Hz", f"#Samples: {trace.length}", ""]


def _packed(radix, form):
    return lambda t: _on_change(t, [f"Time[s], Data[{radix}]"], t.seconds, form)


# Those whose name starts with "unnamed" give the channels names of their own.
CSV_DIALECTS = {
    "logic2": lambda t: _on_change(t, [",".join(["Time [s]", *t.names])], t.seconds),
    "logic2 by date": lambda t: _on_change(
        t, [",".join(["Time [s]", *t.names])], lambda sample: _date(t, sample)),
    "logic1": lambda t: _on_change(
        t, [", ".join(["Time[s]", *t.names])], lambda sample: f"{sample / t.rate:.15f}",
        lambda levels: " " + t.cells(levels, ", ")),
    "unnamed logic1": lambda t: _on_change(t, [], t.seconds),
    "unnamed logic1 hex": _packed("Hex", " {:X}".format),
    "unnamed logic1 decimal": _packed("Dec", " {}".format),
    "unnamed logic1 binary": _packed("Bin", lambda word: f" 0b {word >> 4:04b} {word & 15:04b}"),
    "unnamed logic1 text": _packed("ASCII", lambda word: " COMMA" if word == 44 else f" '{word}'"),
    "sigrok": lambda t: _every_sample(
        t, _sigrok_comments(t) + [",".join(["logic"] * len(t.names) + ["V DC"])],
        lambda _, levels: t.cells(levels) + ",0"),
    "sigrok 0.5 timed": lambda t: _sigrok_timed(
        t, ["{}" + ",logic" * len(t.names) + ",Trigger"],
        lambda sample, scale: (sample + 1) * (scale // t.rate), ",0"),
    "sigrok 0.5 unlabelled": lambda t: _sigrok_timed(
        t, [], lambda sample, scale: (sample + 1) * (scale // t.rate)),
    "sigrok 0.6 named": lambda t: _sigrok_timed(
        t, [",".join(["Time", *t.names])], lambda sample, scale: sample * scale // t.rate),
    "dsview": lambda t: _on_change(
        t, ["; CSV, generated by DSView", f"; Channels ({len(t.names)}/16)",
            f"; Sample rate: {t.rate / 1e6:g} MHz", "; Sample count: 1 K Samples",
            ", ".join(["Time(s)", *t.names])], lambda sample: f"{sample / t.rate:.15g}"),
    "waveforms": lambda t: _every_sample(
        t, _waveforms_comments(t, "Acquisition") + ["\t".join(["Time (s)", "Bus", *t.names])],
        lambda sample, levels: f"{sample / t.rate:.12g}\t{levels + 2}\t" + t.cells(levels, "\t")),
    "unnamed waveforms raw": lambda t: _every_sample(
        t, _waveforms_comments(t, "Raw Data") + ["Time (s),Data"],
        lambda sample, levels: f"{sample / t.rate:.12g},{levels}"),
    "unnamed rigol ds1000z": lambda t: _every_sample(
        t, ["X,CH1,D7-D0,D15-D8,Start,Increment,", f"Sequence,Volt,,,0.000000e+00,{1 / t.rate:.12e}"],
        lambda sample, levels: f"{sample},0.00e+00,0x{levels:02x},0x00,"),
    "unnamed rigol mso5000": lambda t: _every_sample(
        t, [f"Time(s),D7-D0,D15-D8,t0 = 0s, tInc = {1 / t.rate:.12e},"],
        lambda sample, levels: f"{sample / t.rate:.2E},{levels:E},0.000000E+00,,"),
}
