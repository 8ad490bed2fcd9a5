"""A virtual X server, and the viewer's real window on it."""
import os
import re
import struct
import subprocess
import time

from support import LCDSIM

PATIENCE = 60  # seconds, only so that a failure ends
BLUE, GREEN = 0, 1
WIDE = b"\1" * 50  # a run of pixels that no coloured fringe of text can make


class Server:
    def __init__(self):
        self.process = subprocess.Popen(
            ["Xvfb", "-displayfd", "1", "-screen", "0", "1600x1200x24", "-nolisten", "tcp", "-noreset"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.environment = {**os.environ, "DISPLAY": ":" + self.process.stdout.readline().strip()}
        for name in "WAYLAND_DISPLAY", "SDL_VIDEODRIVER", "GDK_SCALE":
            self.environment.pop(name, None)

    def stop(self):
        self.process.terminate()
        self.process.communicate()

    def run(self, *command):
        return subprocess.run(list(map(str, command)), env=self.environment, check=True,
                              stdout=subprocess.PIPE, timeout=PATIENCE).stdout


def _mask(test):
    return bytes(int(test(value)) for value in range(256))


def _both(first, second):
    return (int.from_bytes(first, "big") & int.from_bytes(second, "big")).to_bytes(len(first), "big")


class Screenshot:
    """Reads a blue character module off the window's pixels."""

    def __init__(self, dump):
        header, self.width, self.height, self.stride, colours = struct.unpack(">I12xII24xI24xI", dump[:80])
        self.pixels = dump[header + 12 * colours:]

    def row(self, y, red, other, channel=BLUE):
        """A byte for each pixel: 1 where its red and one other channel pass their tests."""
        row = self.pixels[y * self.stride:y * self.stride + 4 * self.width]
        return _both(row[2::4].translate(red), row[channel::4].translate(other))

    def glass(self):
        """Left, top, right and bottom of the backlight, or None."""
        red, blue = _mask(lambda value: value < 70), _mask(lambda value: value > 170)
        rows = [(y, row) for y in range(0, self.height, 2) if WIDE in (row := self.row(y, red, blue))]
        if not rows:
            return None
        return (min(row.index(WIDE) for _, row in rows), rows[0][0],
                max(row.rindex(WIDE) + len(WIDE) for _, row in rows), rows[-1][0])

    def letters(self):
        """The middle of each letter in the upper row of text; None without a glass."""
        box = self.glass()
        if not box:
            return None
        left, top, right, bottom = box
        bright, inked = _mask(lambda value: value > 150), 0
        for y in range(top, top + (bottom - top) // 3, 2):
            inked |= int.from_bytes(self.row(y, bright, bright)[left:right], "big")
        gap = (right - left) // 200  # wider than that between dots, narrower than between cells
        runs = re.finditer(b"\1(?:\0{0,%d}\1)+" % gap, inked.to_bytes(right - left, "big"))
        return [(left + sum(run.span()) // 2, top + (bottom - top) // 4) for run in runs]

    def band(self, top, bottom):
        return self.pixels[top * self.stride:bottom * self.stride]

    def has_red(self):
        """Whether anything has the colour of a violation or an error."""
        red, green = _mask(lambda value: value > 200), _mask(lambda value: value < 130)
        return any(b"\1" * 5 in self.row(y, red, green, GREEN) for y in range(self.height))


class Window:
    def __init__(self, server, folder, *arguments):
        self.server = server
        self.process = subprocess.Popen([LCDSIM, "view", *map(str, arguments)], cwd=folder,
                                        env=server.environment, stdin=subprocess.PIPE,
                                        stderr=subprocess.PIPE)
        self.id = int(server.run("xdotool", "search", "--sync", "--onlyvisible", "--name", "^lcdsim").split()[0])
        self.do("windowfocus", "--sync", self.id)
        self.point(0, 0)

    def close(self):
        self.process.kill()
        self.process.communicate()

    def do(self, *words):
        return self.server.run("xdotool", *words).decode().strip()

    def point(self, x, y):
        self.do("mousemove", "--window", self.id, x, y)

    def click(self, x, y, button=1):
        self.point(x, y)
        self.do("click", button)

    def look(self):
        return Screenshot(self.server.run("xwd", "-silent", "-id", self.id))

    def wait_until(self, holds, what):
        """Returns the first screenshot of which `holds` is true."""
        deadline = time.monotonic() + PATIENCE
        while not holds(shot := self.look()):
            if time.monotonic() > deadline:
                raise AssertionError(f"the window never showed {what}; its letters are {shot.letters()}")
            time.sleep(0.02)
        return shot

    def wait_for_letters(self, count):
        return self.wait_until(lambda shot: shot.glass() and len(shot.letters()) == count, f"{count} letters")
