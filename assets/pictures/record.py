#!/usr/bin/env python3
"""Records the pictures for the README and the manual, and saves them beside this script.

It runs target/release/necklaces in a pseudo-terminal, presses keys, and draws the screen as an image.
Needs the Python packages pyte and pillow, and the DejaVu fonts.
"""
import fcntl
import os
import pty
import select
import struct
import termios
import time
from pathlib import Path

import pyte
from PIL import Image, ImageDraw, ImageFont

HERE = Path(__file__).resolve().parent
BINARY = HERE.parents[1] / "target/release/necklaces"
COLUMNS, ROWS = 120, 36
# The width and height of one terminal cell, in pixels.
WIDE, TALL = 9, 18
# The default foreground and background colours.
INK, PAPER = "#d8dce4", "#16181d"
FONTS = {bold: ImageFont.truetype(f"DejaVuSansMono{'-Bold' if bold else ''}.ttf", 15) for bold in (False, True)}
# The escape sequences of these keys.
RIGHT, DOWN, END = "\x1b[C", "\x1b[B", "\x1b[F"
# The quarters of a terminal cell that each block character fills: 0 is top left, 1 top right,
# 2 bottom left and 3 bottom right.
QUADRANTS = {"▗": [3], "▖": [2], "▝": [1], "▘": [0], "▟": [1, 2, 3], "▙": [0, 2, 3], "▜": [0, 1, 3], "▛": [0, 1, 2]}


class Program:
    """The binary running in a pseudo-terminal, with an emulator of its screen."""

    def __init__(self, *arguments, size=(COLUMNS, ROWS)):
        self.screen = pyte.Screen(*size)
        self.stream = pyte.ByteStream(self.screen)
        self.child, self.terminal = pty.fork()
        if self.child == 0:
            fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("4H", size[1], size[0], 0, 0))
            os.execve(BINARY, [BINARY, *arguments], {"LC_ALL": "C.UTF-8", "TERM": "xterm-256color"})
        self.press("", 0.5)

    def press(self, keys, seconds=0.1):
        """Sends the keys, and then updates the screen from the program's output for `seconds`."""
        os.write(self.terminal, keys.encode())
        until = time.monotonic() + seconds
        while select.select([self.terminal], [], [], max(0, until - time.monotonic()))[0]:
            self.stream.feed(os.read(self.terminal, 1 << 16))

    def close(self):
        os.close(self.terminal)
        os.waitpid(self.child, 0)

    def picture(self):
        """Returns the current screen as an image, with a margin around it."""
        image = Image.new("RGB", ((self.screen.columns + 2) * WIDE, (self.screen.lines + 1) * TALL), PAPER)
        pen = ImageDraw.Draw(image, "RGBA")
        for row in range(self.screen.lines):
            for column in range(self.screen.columns):
                draw_cell(pen, (column + 1) * WIDE, row * TALL + TALL // 2, self.screen.buffer[row][column])
        return image


def draw_cell(pen, x, y, cell):
    """Draws one terminal cell, with its top left corner at the pixel (x, y).

    Block, border and Braille characters are drawn as shapes, so that neighbouring cells join up.
    """
    colours = [usual if name == "default" else f"#{name}" for name, usual in ((cell.fg, INK), (cell.bg, PAPER))]
    ink, paper = reversed(colours) if cell.reverse else colours

    def box(left, top, right, bottom, colour=ink):
        pen.rectangle((x + left, y + top, x + max(left, right - 1), y + max(top, bottom - 1)), fill=colour)

    box(0, 0, WIDE, TALL, paper)
    glyph, (across, down) = cell.data or " ", (WIDE // 2, TALL // 2)
    if "▁" <= glyph <= "█":
        box(0, TALL - TALL * (ord(glyph) - ord("▀")) // 8, WIDE, TALL)
    elif "▉" <= glyph <= "▏":
        box(0, 0, WIDE * (ord("▐") - ord(glyph)) // 8, TALL)
    elif glyph == "▀":
        box(0, 0, WIDE, down)
    elif glyph in QUADRANTS:
        for quarter in QUADRANTS[glyph]:
            (left, right), (top, bottom) = ((0, across), (across, WIDE))[quarter % 2], ((0, down), (down, TALL))[quarter // 2]
            box(left, top, right, bottom)
    elif glyph in "░▒▓":
        box(0, 0, WIDE, TALL, ink + {"░": "38", "▒": "78", "▓": "b8"}[glyph])
    elif glyph == "━":
        box(0, down - 1, WIDE, down + 2)
    elif glyph in "─│╭╮╰╯├┤":
        box(0 if glyph in "─╮╯┤" else across, down, WIDE if glyph in "─╭╰├" else across, down)
        box(across, 0 if glyph in "│╰╯├┤" else down, across, TALL if glyph in "│╭╮├┤" else down + 1)
    elif "\u2800" <= glyph <= "\u28ff":
        for bit, (left, top) in enumerate([(1, 1), (1, 5), (1, 10), (5, 1), (5, 5), (5, 10), (1, 14), (5, 14)]):
            if ord(glyph) >> bit & 1:
                box(left, top, left + 2, top + 2)
    else:
        pen.text((x, y), glyph, font=FONTS[cell.bold], fill=ink)


def mosaic(frames):
    """Stacks every fourth frame into one image, from which to choose the animation's palette."""
    sample = frames[::-4]
    image = Image.new("RGB", (sample[0].width, sample[0].height * len(sample)))
    for index, frame in enumerate(sample):
        image.paste(frame, (0, index * frame.height))
    return image


def animation():
    """Records example7.gif, which steps through the paper's Example 7."""
    program = Program()
    frames, milliseconds = [program.picture()], [4000]
    # Each entry is a key, and the milliseconds for which the resulting frame is shown.
    script = [(RIGHT, 90)] * 27 + [(RIGHT, 900)] * 2 + [("m", 2400)] * 2 + [("m", 650)] * 13 + [(END, 6000)]
    for keys, pause in script:
        program.press(keys)
        frames.append(program.picture())
        milliseconds.append(pause)
    program.close()
    palette = mosaic(frames).quantize(255)
    frames = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    frames[0].save(HERE / "example7.gif", save_all=True, append_images=frames[1:], duration=milliseconds, loop=0)


def still(name, arguments, keys, size=(COLUMNS, ROWS)):
    """Starts the binary with `arguments`, presses `keys`, and saves the screen as `name`.png."""
    program = Program(*arguments.split(), size=size)
    program.press(keys, 2)
    program.picture().quantize(128).save(HERE / f"{name}.png", optimize=True)
    program.close()


if __name__ == "__main__":
    animation()
    still("question", "", "")
    still("match", "", "mw")
    still("answer", "", END)
    still("lesson", "", "n" * 6, (80, 24))
    still("gallery", "", "3n3 red, 2 blue, 2 green\rbv")
    still("burnside", "", "xb1" + RIGHT * 5)
    still("compare", "", "2")
    still("classes", "-q 7 -n 6 -l 3", "3/2x^5+x^3+5x^2+4x+6\r")
    still("table", "-q 7 -n 6 -l 1", "4")
    still("survey", "-q 7 -n 5", "5l15..70\rd3..5\r\r" + RIGHT * 9)
    still("codes", "-q 7 -n 5", "5l43\rd6\r\r")
