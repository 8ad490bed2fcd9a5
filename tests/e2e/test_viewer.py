"""The viewer's real window, driven with keys and the mouse and judged by its pixels."""
import os
import struct
import unittest

from desktop import PATIENCE, Server, Window
from support import HEADLESS, Case
from traces import CharacterBus

BOXES = 16  # what the upper row shows before the initialisation
RULER_Y, WAVES_Y = 632, 720  # in a window of the usual size


def typing(text, **options):
    """A letter every 100 ms."""
    bus = CharacterBus(**options).initialise()
    for letter in text.encode():
        bus.wait(100_000_000)
        bus.send(1, letter)
    return bus


@unittest.skipIf(HEADLESS, "built without the viewer")
class Viewer(Case):
    @classmethod
    def setUpClass(cls):
        cls.server = Server()
        cls.addClassCleanup(cls.server.stop)

    def open(self, *arguments):
        window = Window(self.server, self.folder, *arguments)
        self.addCleanup(window.close)
        return window

    def open_typing(self, *arguments, **options):
        """With the slow crystal switched off, so that each letter shows at once."""
        window = self.open(self.write("a.vcd", typing("HEHEH", **options).vcd()), *arguments)
        window.wait_for_letters(5)
        window.do("key", "l")
        return window

    def quit(self, window):
        window.do("key", "q")
        complaints = window.process.communicate(timeout=PATIENCE)[1].decode()
        self.assertEqual(window.process.returncode, 0, complaints)

    def test_keys_move_through_time(self):
        window = self.open_typing()
        self.assertEqual(window.do("getwindowname", window.id), "lcdsim - a.vcd - gdm1602s")
        self.assertFalse(window.look().has_red())
        for keys, letters in (["Home"], BOXES), (["End"], 5), (["Left"] * 3, 3), (["Right"], 4):
            window.do("key", *keys)
            window.wait_for_letters(letters)
        self.quit(window)

    def test_space_plays_to_the_end(self):
        window = self.open_typing()
        window.do("key", "Home")
        window.wait_for_letters(BOXES)
        window.do("key", "space")
        window.wait_for_letters(5)

    def test_a_click_on_a_letter_goes_to_its_write(self):
        window = self.open_typing()
        window.click(*window.wait_for_letters(5).letters()[1])
        window.point(0, 0)
        window.wait_for_letters(2)

    def test_the_glass_follows_the_cursor_while_it_is_dragged(self):
        window = self.open_typing()
        window.do("key", "f")
        window.point(700, RULER_Y)
        window.do("mousedown", 1)
        self.addCleanup(window.do, "mouseup", 1)
        # The run lasts 528 ms and spans x 108 to 896, so these are near 370 and 170 ms.
        for x, letters in (660, 3), (370, 1):
            window.point(x, RULER_Y)
            window.wait_for_letters(letters)

    def test_the_wheel_zooms_the_waveforms_and_leaves_the_glass(self):
        window = self.open_typing()
        before = window.wait_for_letters(5)
        window.click(500, WAVES_Y, button=4)
        window.point(0, 0)
        after = window.wait_until(lambda shot: shot.band(690, 770) != before.band(690, 770), "other waves")
        self.assertEqual(after.letters(), before.letters())

    def test_a_finding_is_marked_and_leads_to_its_time(self):
        window = self.open_typing(pulse=100)
        self.assertTrue(window.look().has_red())
        window.click(1000, 110)
        window.wait_for_letters(0)

    def test_the_list_of_keys_covers_the_glass_until_escape(self):
        window = self.open_typing()
        window.do("key", "question")
        window.wait_until(lambda shot: not shot.glass(), "the keys")
        window.do("key", "Escape")
        window.wait_for_letters(5)

    def test_the_glass_grows_and_shrinks_with_the_window(self):
        window = self.open_typing()
        for width, height, narrowest, widest in (640, 480, 200, 350), (1600, 1200, 800, 1100):
            window.do("windowmove", window.id, 0, 0, "windowsize", "--sync", window.id, width, height)
            shot = window.wait_until(
                lambda shot: (box := shot.glass()) and narrowest < box[2] - box[0] < widest, "a new size")
            self.assertEqual((shot.width, shot.height), (width, height))

    def test_a_screenshot_has_every_pixel_of_a_scaled_window(self):
        window = self.open_typing("--size", "800x600", "--scale", "2")
        window.do("key", "s")
        self.quit(window)
        self.assertEqual(struct.unpack(">II", (self.folder / "lcdsim-1.png").read_bytes()[16:24]), (1600, 1200))

    def test_a_file_that_changes_is_reloaded(self):
        window = self.open(self.write("a.vcd", typing("HE").vcd()))
        window.wait_for_letters(2)
        self.write("a.vcd", CharacterBus().initialise().show("HEHE").vcd())
        window.wait_for_letters(4)

    def test_standard_input_is_followed_live(self):
        window = self.open("-")
        sent = ""
        for text in "HE", "HEHE":
            bus = typing(text)
            bus.wait(2_000_000_000 if len(text) == 4 else 0)
            dump = bus.vcd()
            window.process.stdin.write(dump[len(sent):].encode())
            window.process.stdin.flush()
            window.wait_until(lambda shot: shot.glass(), "a glass")
            if not sent:
                window.do("key", "l")
            window.wait_for_letters(len(text))
            sent = dump[:dump.rindex("#")]
        self.assertIsNone(window.process.poll())

    def test_the_bench_shows_what_is_typed_and_saves_a_scenario(self):
        window = self.open()
        window.wait_for_letters(BOXES)
        window.do("key", "i", "Return", "type", "HEH")
        window.do("key", "Return")
        window.wait_for_letters(3)
        window.do("key", "ctrl+s", "Escape")
        self.quit(window)
        self.assertIn("1 passed", self.lcdsim("test", "gdm1602s-1.json").stdout)
        self.assertIn('"HEH', (self.folder / "gdm1602s-1.json").read_text())

    def test_a_file_that_cannot_be_read_shows_its_error(self):
        window = self.open(self.write("a.vcd", "no capture"))
        self.assertIsNone(window.wait_until(lambda shot: shot.has_red(), "an error").glass())
        self.write("a.vcd", typing("HE").vcd())
        window.wait_for_letters(2)

    def test_without_a_display(self):
        bare = {name: value for name, value in os.environ.items()
                if name not in ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")}
        self.refused("view", naming=["no display", "--png"], env=bare)
