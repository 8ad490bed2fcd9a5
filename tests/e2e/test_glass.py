"""The pictures that `lcdsim replay` saves."""
import struct
import zlib
from xml.etree import ElementTree

from support import Case

SETUP = [(1, 0, 0x38), (2, 0, 0x01), (5, 0, 0x06)]
# A full block in the first cell and an L in the second, switched on at 995 ms.
BLOCK = SETUP + [(6, 1, 0xFF), (7, 1, ord("L")), (995, 0, 0x0C)]

# At this width the GDM1602S, 122 mm with 2 mm on either side, has 4 pixels to the mm.
WIDTH = 504


def capture(writes):
    """A VCD of (time in ms, RS, byte) on an 8-bit bus."""
    lines = ["$timescale 1us $end", "$var wire 1 r RS $end", "$var wire 1 e E $end",
             *(f"$var wire 1 {bit} DB{bit} $end" for bit in range(8)), "$enddefinitions $end",
             "#0 0r 0e " + " ".join(f"0{bit}" for bit in range(8))]
    for ms, rs, byte in writes:
        data = " ".join(f"{byte >> bit & 1}{bit}" for bit in range(8))
        lines.append(f"#{ms * 1000} {rs}r {data} #{ms * 1000 + 3} 1e #{ms * 1000 + 7} 0e")
    return "\n".join(lines) + "\n"


def paeth(left, above, corner):
    return min(left, above, corner, key=lambda value: abs(left + above - corner - value))


def read_png(path):
    """Rows of RGBA bytes."""
    data, at, packed = path.read_bytes(), 8, b""
    width, height = struct.unpack(">II", data[16:24])
    while at < len(data):
        length, kind = struct.unpack(">I4s", data[at:at + 8])
        packed += data[at + 8:at + 8 + length] if kind == b"IDAT" else b""
        at += length + 12
    raw, stride = zlib.decompress(packed), 4 * width + 1
    predictors = [lambda a, b, c: 0, lambda a, b, c: a, lambda a, b, c: b,
                  lambda a, b, c: (a + b) // 2, paeth]
    rows = [bytes(stride + 3)]
    for y in range(height):
        predict, above, row = predictors[raw[y * stride]], rows[-1], bytearray(4)
        for x, byte in enumerate(raw[y * stride + 1:(y + 1) * stride]):
            row.append(byte + predict(row[x], above[x + 4], above[x]) & 255)
        rows.append(row)
    return [row[4:] for row in rows[1:]]


class Pictures(Case):
    def cells(self, writes, *options):
        """How much of each corner cell of a GDM1602S is lit, from 0 to 1, as the PNG shows."""
        self.lcdsim("replay", self.write("c.vcd", capture(writes)), "--png", "a.png",
                    "--width", WIDTH, *options)
        rows = read_png(self.folder / "a.png")
        self.assertEqual((len(rows[0]) // 4, len(rows)), (WIDTH, 192))
        left, top = 2 + (122 - 95.2) / 2 + 2.6, 2 + (44 - 20) / 2 + 5.4
        return [(rows[int(4 * y)][4 * int(4 * x)] - 35) / 185
                for y in (top, 48 - top) for x in (left, 126 - left)]

    def assert_cells(self, found, expected):
        for level, wanted in zip(found, expected):
            self.assertAlmostEqual(level, wanted, delta=0.14, msg=found)

    def test_the_end_of_a_capture_is_settled(self):
        self.assert_cells(self.cells(BLOCK), [1, 0, 0, 0])

    def test_at_shows_the_dots_on_their_way(self):
        half = 170 * 0.3155  # log 2 / log 9 of the rise time
        self.assert_cells(self.cells(BLOCK, "--at", f"{1000 + half:.0f}ms"), [0.5, 0, 0, 0])
        self.assert_cells(self.cells(BLOCK, "--at", "1001ms", "--response", "off"), [1, 0, 0, 0])

    def test_rotation(self):
        self.assert_cells(self.cells(BLOCK, "--rotate", 180), [0, 0, 0, 1])

    def test_one_line_mode_shows_a_row_of_boxes(self):
        cells = self.cells([(1, 0, 0x30)])
        self.assertGreater(min(cells[:2]), 0.5)
        self.assertLess(max(cells[2:]), 0.1)

    def test_contrast(self):
        self.assert_cells(self.cells(BLOCK, "--contrast", 0), [0, 0, 0, 0])
        self.assert_cells(self.cells(BLOCK, "--contrast", 100), [1, 1, 1, 1])

    def test_pbm_is_the_dots_of_the_report(self):
        self.write("c.vcd", capture(BLOCK))
        for options in [], ["--rotate", 180]:
            dots = self.report("c.vcd", "--pbm", "a.pbm", *options)["screen"]["dots"]
            rows = [row.translate(str.maketrans("#.", "10")) for row in dots]
            self.assertEqual((self.folder / "a.pbm").read_text().split(), ["P1", "80", "16", *rows])

    def test_a_picture_can_replace_the_report(self):
        lines = self.lcdsim("replay", self.write("c.vcd", capture(BLOCK)), "--pbm", "-").stdout
        self.assertEqual([line[:10] for line in lines.splitlines()][:9],
                         ["P1", "80 16", *["1111110000"] * 6, "1111111111"])

    def test_svg_is_vectors_whatever_the_names(self):
        markup = "<script>&\"]]>"
        self.write("m.json", {"format": 1, "like": "c81b", "part_number": markup,
                              "connector": {"pins": [markup]}})
        self.lcdsim("replay", self.write("c.vcd", capture(BLOCK)), "--module", "m.json",
                    "--svg", "a.svg", "--width", 570)
        root = ElementTree.parse(self.folder / "a.svg").getroot()
        self.assertEqual(root.get("viewBox"), "0 0 570 270")
        tags = {element.tag.split("}")[1] for element in root.iter()}
        self.assertIn("path", tags)
        self.assertFalse(tags & {"image", "script", "text"})

    def test_bad_options(self):
        self.write("c.vcd", capture(BLOCK))
        for options, naming in [
                (["--width", "0"], ["--width", "16 to 8192"]),
                (["--contrast", "high"], ["--contrast", "0 to 100"]),
                (["--response", "maybe"], ["--response", "on or off"]),
                (["--png", "--json"], ["--png needs a file name"]),
                (["--png", "-", "--json"], ["standard output"]),
                (["--png", "a", "--svg", "a"], ["both write to a"]),
                (["--svg", "./c.vcd"], ["is the capture"]),
                (["--png", "nowhere/a.png"], ["nowhere/a.png", "cannot write"])]:
            with self.subTest(options):
                self.refused("replay", "c.vcd", *options, naming=naming)
        self.assertEqual((self.folder / "c.vcd").read_text(), capture(BLOCK))
