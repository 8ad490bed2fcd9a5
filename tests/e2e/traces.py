"""Pin traces written from the datasheets, independently of the program's own host."""
import random


class Trace:
    """Levels of named pins over time, in nanoseconds."""

    def __init__(self, **levels):
        self.levels = levels
        self.now = 0
        self.samples = [(0, dict(levels))]
        self.wait(100_000)

    def wait(self, nanoseconds):
        self.now += nanoseconds

    def set(self, then=0, **levels):
        self.levels.update(levels)
        self.samples.append((self.now, dict(self.levels)))
        self.wait(then)

    def cut(self, time):
        """Drops what came before, as a late trigger would."""
        before = [levels for when, levels in self.samples if when <= time][-1]
        self.samples = [(time, before)] + [sample for sample in self.samples if sample[0] > time]
        return self

    def vcd(self, names=None, period=1):
        """`names` maps pins to channel names, in the file's order; others are left out."""
        names = names or {pin: pin for pin in self.levels}
        codes = {pin: chr(33 + index) for index, pin in enumerate(names)}
        lines = ["$timescale 1ns $end"]
        lines += [f"$var wire 1 {codes[pin]} {name} $end" for pin, name in names.items()]
        lines.append("$enddefinitions $end")
        old = {}
        for time, levels in self.samples:
            lines.append(f"#{-(-time // period) * period}")
            lines += [f"{levels[pin]}{codes[pin]}" for pin in names if levels[pin] != old.get(pin)]
            old = levels
        return "\n".join(lines) + f"\n#{-(-self.now // period) * period}\n"

    def anonymous(self, seed, prefix="ch"):
        """A VCD with the channels shuffled and numbered, and the pin on each channel."""
        pins = list(self.levels)
        random.Random(seed).shuffle(pins)
        names = {pin: f"{prefix}{index}" for index, pin in enumerate(pins)}
        return self.vcd(names), {name: pin for pin, name in names.items()}


class CharacterBus(Trace):
    def __init__(self, width=4, pulse=1000):
        self.lines = range(8 - width, 8)
        self.pulse = pulse
        super().__init__(RS=0, E=0, **{f"DB{line}": 0 for line in self.lines})

    def strobe(self, rs, byte):
        self.set(1010, RS=rs, **{f"DB{line}": byte >> line & 1 for line in self.lines})
        self.set(self.pulse, E=1)
        self.set(1000, E=0)

    def send(self, rs, *values, pause=60_000):
        for byte in values:
            self.strobe(rs, byte)
            if len(self.lines) == 4:
                self.strobe(rs, byte << 4)
            self.wait(pause)
        return self

    def initialise(self):
        for nibble in (3, 3, 3, 2)[:4 if len(self.lines) == 4 else 3]:
            self.strobe(0, nibble << 4)
            self.wait(5_000_000)
        return self.send(0, 0x28 if len(self.lines) == 4 else 0x38, 0x0C, 0x01, 0x06, pause=2_000_000)

    def show(self, *rows):
        for address, row in zip((0x80, 0xC0), rows):
            self.send(0, address).send(1, *row.encode())
        return self


class Backpack(CharacterBus):
    BOARDS = {"ywrobot": (0x01, 0x04, 4, 0x08), "mjkdz": (0x40, 0x10, 0, 0), "lcdxio": (0x10, 0x40, 0, 0)}

    def __init__(self, board="ywrobot", address=0x27):
        self.lines, self.board, self.address = range(4, 8), self.BOARDS[board], address
        Trace.__init__(self, SDA=1, SCL=1)

    def write(self, address, *values):
        self.set(5000, SDA=0)
        for byte in (address << 1, *values):
            for bit in f"{byte:08b}0":
                self.set(2500, SCL=0)
                self.set(2500, SDA=int(bit))
                self.set(5000, SCL=1)
        self.set(5000, SCL=0)
        self.set(5000, SCL=1)
        self.set(5000, SDA=1)

    def strobe(self, rs, byte):
        rs_bit, e_bit, shift, light = self.board
        port = rs * rs_bit | light | (byte >> 4 & 15) << shift
        self.write(self.address, port, port | e_bit, port)


class SerialBus(Trace):
    """Four-wire SPI in mode 0, as the UC1601 takes it."""

    def __init__(self):
        super().__init__(CS=1, CD=0, SCK=0, SDA=0)

    def send(self, cd, *values):
        self.set(510, CD=cd)
        self.set(500, CS=0)
        for bit in "".join(f"{byte:08b}" for byte in values):
            self.set(500, SDA=int(bit), SCK=0)
            self.set(500, SCK=1)
        self.set(500, SCK=0)
        self.set(2000, CS=1)
        return self

    def initialise(self):
        return self.send(0, 0xE2, 0x24, 0xC2, 0xA0, 0xEB, 0x81, 0xA2, 0xAF)

    def fill(self, column_byte):
        for page in range(8):
            self.send(0, 0xB0 | page, 0x10, 0x02).send(1, *(column_byte(page, x) for x in range(128)))
        return self


class SegmentBus(Trace):
    """The HT1621's three wires."""

    def __init__(self):
        super().__init__(CS=1, WR=1, DATA=1)

    def frame(self, bits):
        self.set(4010, CS=0)
        for bit in bits:
            self.set(5000, WR=0, DATA=int(bit))
            self.set(5000, WR=1)
        self.set(20_000, CS=1)
        return self

    def initialise(self):
        for command in (0x29, 0x18, 0x01, 0x03):
            self.frame(f"100{command:08b}0")
        return self

    def write(self, address, *nibbles):
        return self.frame(f"101{address:06b}" + "".join(f"{nibble:04b}"[::-1] for nibble in nibbles))
