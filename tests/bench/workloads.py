"""The benchmark's four captures, each with a NAME.case.json that says what it must show.

Traffic is built as 24 MHz samples, a byte each, and the text formats are derived from those.
"""
import json
import random
import re
import zipfile
from pathlib import Path
from typing import Iterable, Iterator

MICROSECOND = 24
MILLISECOND = 1000 * MICROSECOND
REDRAWS = 400
MEMBER_BYTES = 4 << 20
SPI_CHANNELS = ("CS", "CD", "SCK", "SDA")
CHARACTER_CHANNELS = ("RS", "E", "D4", "D5", "D6", "D7")


def hold(levels: int, samples: int) -> bytes:
    return bytes([levels]) * samples


def spi_traffic(frames: list[bytes]) -> Iterator[bytes]:
    """Whole frames for a UC1601, back to back at 4 MHz."""
    cs, cd, sck, sda = 1, 2, 4, 8
    shapes = {kind: [b"".join(hold(kind | sda * int(bit), 3) + hold(kind | sda * int(bit) | sck, 3)
                              for bit in f"{byte:08b}") for byte in range(256)] for kind in (0, cd)}

    def select(kind: int, payload: bytes) -> bytes:
        gap = hold(cs | kind, 6)
        return gap + b"".join(shapes[kind][byte] for byte in payload) + hold(kind, 3) + gap

    pause = hold(cs, 20 * MILLISECOND)
    yield pause + select(0, b"\xEB\x81\xA2\xC2\xAF") + pause
    for frame in frames:
        for page in range(8):
            yield select(0, bytes([0xB0 + page, 0x10, 0x02])) + select(cd, frame[page * 128:][:128])
    yield hold(cs, 50 * MILLISECOND)


def character_traffic(screens: list[list[str]]) -> Iterator[bytes]:
    """A 16x2 on a 4-bit bus, redrawn ten times a second."""

    def strobe(rs: int, nibble: int, microseconds: int) -> bytes:
        levels = nibble * 4 + rs
        return (hold(levels, MICROSECOND) + hold(levels + 2, MICROSECOND)
                + hold(levels, microseconds * MICROSECOND))

    def send(rs: int, payload: bytes, microseconds: int = 100) -> bytes:
        return b"".join(strobe(rs, byte // 16, 2) + strobe(rs, byte % 16, microseconds)
                        for byte in payload)

    yield hold(0, 100 * MILLISECOND)
    yield b"".join(strobe(0, nibble, 5000) for nibble in (3, 3, 3, 2))
    yield send(0, b"\x28\x0C\x01\x06", 2000)
    for top, bottom in screens:
        redraw = send(0, b"\x80") + send(1, top.encode()) + send(0, b"\xC0") + send(1, bottom.encode())
        yield redraw.ljust(100 * MILLISECOND, b"\0")


def changes(traffic: Iterable[bytes]) -> Iterator[tuple[int, int]]:
    """(nanoseconds, levels) at every change, and once more at the end."""
    offset, levels = 0, -1
    for block in traffic:
        for run in re.finditer(rb"(?s)(.)\1*", block):
            if block[run.start()] != levels:
                levels = block[run.start()]
                yield (offset + run.start()) * 1000 // MICROSECOND, levels
        offset += len(block)
    yield offset * 1000 // MICROSECOND, levels


def save_sigrok(path: Path, channels: tuple[str, ...], traffic: Iterable[bytes]) -> None:
    metadata = ["[global]", "sigrok version=0.5.2", "[device 1]", "capturefile=logic-1",
                "total probes=8", "samplerate=24 MHz", "total analog=0",
                *(f"probe{number}={name}" for number, name in enumerate(channels, 1)), "unitsize=1"]
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        def add_member(samples: bytearray) -> None:
            archive.writestr(f"logic-1-{len(archive.filelist) - 1}", samples)

        archive.writestr("version", "2")
        archive.writestr("metadata", "\n".join(metadata) + "\n")
        samples = bytearray()
        for block in traffic:
            samples += block
            if len(samples) > MEMBER_BYTES:
                add_member(samples[:MEMBER_BYTES])
                samples = samples[MEMBER_BYTES:]
        add_member(samples)


def save_vcd(path: Path, channels: tuple[str, ...], traffic: Iterable[bytes]) -> None:
    lines = [[f"{levels >> bit & 1}{chr(33 + bit)}\n" for bit in range(4)] for levels in range(16)]
    with path.open("w") as file:
        file.write("$timescale 1ns $end\n")
        for bit, name in enumerate(channels):
            file.write(f"$var wire 1 {chr(33 + bit)} {name} $end\n")
        file.write("$enddefinitions $end\n")
        shown: list[str] = []
        for time, levels in changes(traffic):
            file.write(f"#{time}\n" + "".join(line for line in lines[levels] if line not in shown))
            shown = lines[levels]


def save_csv(path: Path, channels: tuple[str, ...], traffic: Iterable[bytes]) -> None:
    with path.open("w") as file:
        file.write(",".join(("Time [s]", *channels)) + "\n")
        for time, levels in changes(traffic):
            file.write(f"{time // 10**9}.{time % 10**9:09},{','.join(f'{levels:04b}'[::-1])}\n")


def save_case(path: Path, module: str, expected: dict[str, object]) -> None:
    case = {"capture": path.name, "module": module, "args": [], "checks": [expected], "violations": []}
    Path(f"{path}.case.json").write_text(json.dumps(case))


def generate(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    chance = random.Random(1)
    frames = [chance.randbytes(1024) for _ in range(REDRAWS)]
    for name, save, count in [("dense.vcd", save_vcd, REDRAWS), ("dense.csv", save_csv, REDRAWS // 5),
                              ("dense.sr", save_sigrok, REDRAWS)]:
        save(folder / name, SPI_CHANNELS, spi_traffic(frames[:count]))
        rows = ["".join(str(byte >> y % 8 & 1) for byte in frames[count - 1][y // 8 * 128:][:128])
                for y in range(64)]
        (folder / f"{name}.pbm").write_text("\n".join(["P1", "128 64", *rows]) + "\n")
        save_case(folder / name, "gh12864", {"dots": f"{name}.pbm"})

    screens = [[chance.randbytes(8).hex(), chance.randbytes(8).hex()] for _ in range(REDRAWS)]
    save_sigrok(folder / "sparse.sr", CHARACTER_CHANNELS, character_traffic(screens))
    save_case(folder / "sparse.sr", "gdm1602s", {"text": screens[-1]})
