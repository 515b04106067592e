# SPDX-License-Identifier: GPL-2.0
"""One open /dev/lcdN."""

import errno
import fcntl
import itertools
import math
import os
import re
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Literal, Self, TypeVar, get_args

from . import _bars, _find, _libc, _uapi
from ._checks import duration, whole
from ._colors import Color, rgb
from ._errors import explained, open_node
from ._files import OwnFile
from ._keys import Keys, own_buttons
from ._menu import MAX_ITEMS, Menu
from ._notice import Notice
from ._suspend import ctrl_z_held, held_signals
from ._text import LINE_CHARS, Align, as_text, field_rows, rom_char, split_cells, split_lines

# In the order of the driver's flags
CursorStyle = Literal["hidden", "underline", "blink", "both"]
Place = tuple[int, int]
Path = str | os.PathLike[str]
Item = TypeVar("Item")

_UTF8 = "\x1b%G"
_SAVE_CURSOR = "\x1b7"
_RESTORE_CURSOR = "\x1b8"
_LIGHT_ON = "\x1b[L+"
_TALL_FONT = "\x1b[LF"
# By the entry mode's flags
_UNDO_SHIFT = ("", "", "\x1b[LR", "\x1b[LL")
# A notice looks this often, in seconds, whether Ctrl-Z has been pressed.
_LOOK_S = 0.1
# So many characters are sure to fit into one write.
_WRITE_CHARS = 1000
# What RPLCD and Adafruit's library call things, and what they are here
_OTHER_NAMES = {"backlight_enabled": "backlight", "cursor_pos": "cursor", "message": "print()",
                "cursor_mode": "cursor_style", "blink": "cursor_style", "display": "visible",
                "display_enabled": "visible"}


def _wait_until(moment: float, is_stopped: Callable[[], bool]) -> bool:
    """Returns False if the stop comes first."""
    while not is_stopped():
        left = moment - time.monotonic()
        if left <= 0:
            return True
        time.sleep(min(left, _LOOK_S))
    return False


class Display:
    """A display, by its path, number or label.

    The default is $LCDCTL_DEVICE, or else the first display. Opening changes nothing.
    Rows and columns count from 0. Calls return before the glass follows; sync() and
    close() wait for it. Keys come from the input devices, or else from the display's own
    buttons.

    A value out of range raises ValueError, and whatever is wrong with the display
    raises OSError.
    """

    def __init__(self, which: Path | int | None = None, *,
                 input: Path | Iterable[Path] | None = None) -> None:
        named = [input] if isinstance(input, (str, os.PathLike)) else input or []
        inputs = [os.path.abspath(path) for path in named]
        if isinstance(which, os.PathLike):
            which = os.path.abspath(which)
        self._attach(_find.by_choice(which))
        if self._file.isatty():
            # A serial port stands for the display that is attached to it.
            self._file.close()
            self._attach(_find.by_number(self._info.number))

        self.rows: int = self._info.rows
        self.cols: int = self._info.cols
        self.model: str = _uapi.string(self._info.model)
        self.label: str = _uapi.string(self._info.label)
        self.slots: int = self._ioctl(_uapi.GET_SLOTS)[0]
        self.max_backlight: int = self._info.max_brightness
        self.min_contrast: int = self._info.min_contrast
        self.max_contrast: int = self._info.max_contrast
        self.has_color: bool = bool(self._info.caps & _uapi.CAP_COLOR)
        self._inputs = inputs or own_buttons(self._info.number)
        self.has_buttons: bool = bool(self._inputs)
        self._keys = Keys(self._inputs, self.path, self._file)
        # The readers that get this screen's keys: its own, and those of the Displays that it covers
        self._readers = [self._keys]
        self._menus: list[Keys] = []
        self._defined: dict[int, tuple[int, ...]] = {}
        self._is_complete = True

    # A type checker that saw this method would let every name pass.
    if not TYPE_CHECKING:
        def __setattr__(self, name, value):
            if (type(self) is Display and "_is_complete" in vars(self)
                    and name not in vars(self) and not hasattr(Display, name)):
                raise AttributeError(f"a Display has no attribute {name!r}; {self._advice(name)}")
            super().__setattr__(name, value)

    def _advice(self, name: str) -> str:
        # Importing difflib would slow down the start of every program.
        import difflib

        names = {own: own for own in dir(self) if not own.startswith("_")} | _OTHER_NAMES
        for near in difflib.get_close_matches(name, names, 1):
            return f"did you mean {names[near]!r}?"
        return "a subclass may have attributes of its own"

    def _attach(self, path: str) -> None:
        self.path: str = path
        self._absolute_path = os.path.abspath(path)
        self._file = open_node(path, "r+")
        try:
            self._info = _uapi.Info(*self._ioctl(_uapi.GET_INFO))
        except OSError:
            self._file.close()
            raise OSError(errno.ENOTTY, f"{path} is not a textlcd display; "
                          "'lcdctl list' shows those that are") from None

    def _reopen(self) -> None:
        self._file = open_node(self._absolute_path, "r+")

    def __repr__(self) -> str:
        return f"<textlcd.Display {self.path} {self.cols}x{self.rows}>"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _need_open(self) -> None:
        if self.closed:
            raise ValueError(f"{self.path} has been closed")

    def fileno(self) -> int:
        """For select(): it is readable when the screen has changed since read()."""
        self._need_open()
        return self._file.fileno()

    @property
    def closed(self) -> bool:
        return self._file.closed

    def close(self) -> None:
        """Waits for the glass, and raises the bus's error if it cannot follow. The text stays."""
        for keys in self._keys, *self._menus:
            keys.close()
        with explained(self.path):
            self._file.close()

    def sync(self) -> None:
        """Waits for the glass, and raises the bus's error if there was one since a change."""
        with explained(self.path):
            os.fsync(self.fileno())

    def _ioctl(self, ioctl: _uapi.Ioctl, *values: int | bytes) -> tuple[Any, ...]:
        argument = bytearray(ioctl.layout.pack(*values) if values else ioctl.layout.size)
        with explained(self.path):
            fcntl.ioctl(self.fileno(), ioctl.request, argument)
        return ioctl.layout.unpack(argument)

    def _write(self, text: str) -> None:
        with explained(self.path):
            os.write(self.fileno(), text.encode())

    def _need(self, capability: int, lack: str) -> None:
        if not self._info.caps & capability:
            raise OSError(errno.EOPNOTSUPP,
                          f"{self.path} has {lack}; 'lcdctl info' shows what it can do")

    def _place(self, row: int, col: int) -> Place:
        return (whole("the row", row, 0, self.rows - 1),
                whole("the column", col, 0, self.cols - 1))

    def _put(self, cells: Mapping[Place, str]) -> None:
        """Changes these cells at once, and nothing else."""
        if not cells:
            return
        # A move before each cell puts it there in any mode, and a shift undoes the mode's own.
        undo = _UNDO_SHIFT[self._ioctl(_uapi.GET_ENTRY)[0]]
        text = "".join(f"\x1b[{y + 1};{x + 1}H{char}{undo}" for (y, x), char in cells.items())
        self._write(f"{_UTF8}{_SAVE_CURSOR}{text}{_RESTORE_CURSOR}")

    def _put_rows(self, rows: Iterable[str]) -> None:
        """Fills the screen."""
        lines = itertools.chain(rows, itertools.repeat(" " * self.cols))
        self._put({(y, x): char for y, line in zip(range(self.rows), lines)
                   for x, char in enumerate(line)})

    def print(self, text: object, row: int = 0, col: int = 0, *, width: int | None = None,
              align: Align | None = None, wrap: bool = False) -> None:
        r"""Puts text there, and leaves the other cells and the cursor alone.

        Each line takes a row, and is cut at the edge. With a width, it is cut or padded
        to that many cells. With align or wrap, the default width reaches the edge.
        \x00 to \x07 are the glyphs; other controls show as '?'.
        Bytes are UTF-8: a bad one shows as '?', and a character cut at the end is left out.
        """
        row, col = self._place(row, col)
        room = self.cols - col
        if width is not None:
            room = min(whole("the width", width, 0, self.cols), room)
        if align not in (None, *get_args(Align)):
            raise ValueError(f"align is one of {get_args(Align)}, not {align!r}")

        if width is not None or align or wrap:
            lines = field_rows(as_text(text), room, align or "left", wrap)
        else:
            lines = (split_cells(line[:LINE_CHARS])[:room] for line in split_lines(as_text(text)))
        self._put({(y, x): char for y, line in zip(range(row, self.rows), lines)
                   for x, char in enumerate(line, col)})

    def write(self, text: str) -> int:
        r"""For print(..., file=lcd): writes at the cursor, as on a terminal.

        \n, \r, \f and \b act as in a write to the node. The rest is text, as for print().
        """
        self._need_open()
        cells = re.sub("[^\n\r\f\b]+", lambda run: split_cells(run[0]), as_text(text))
        for at in range(0, len(cells), _WRITE_CHARS):
            self._write(_UTF8 + cells[at:at + _WRITE_CHARS])
        return len(text)

    def flush(self) -> None:
        """For print(..., flush=True). write() holds nothing back; sync() waits for the glass."""

    def _shape_slots(self) -> int:
        """The slots that are left for the tips of bars."""
        return self.slots - (self._ioctl(_uapi.GET_ROM)[0] not in _uapi.ROMS_WITH_FULL_BLOCK)

    def bar(self, value: float, row: int = 0, col: int = 0, *, width: int | None = None,
            low: float = 0, high: float = 100) -> None:
        """Draws a bar from the left, to the dot. Its room ends at the edge, or after width."""
        row, col = self._place(row, col)
        room = self.cols - col
        width = room if width is None else whole("the width", width, 1, room)
        self.print(_bars.level(_bars.share(value, low, high), width, self._shape_slots()), row, col)

    def chart(self, values: Iterable[float], row: int = 0, col: int = 0, *,
              height: int | None = None, low: float = 0, high: float = 100) -> None:
        """Draws an upright bar in a column for each value. The row is that of their tops."""
        row, col = self._place(row, col)
        room = self.rows - row
        height = room if height is None else whole("the height", height, 1, room)
        shares = [_bars.share(value, low, high) for value in values]
        whole("the number of values", len(shares), 0, self.cols - col)

        slots = self._shape_slots()
        self._put({(row + height - 1 - up, x): char for x, share in enumerate(shares, col)
                   for up, char in enumerate(_bars.upright(share, height, slots))})

    @contextmanager
    def cover(self) -> Iterator["Display"]:
        """Gives a blank, lit screen that lies on top until the block ends.

        This Display, like all other programs, goes on using the screen underneath.
        The cover's keys can be read through either Display.
        """
        with self._cover() as top:
            top._readers += self._readers
            for keys in self._readers:
                keys.screens.append(top._file)
            try:
                yield top
            finally:
                for keys in self._readers:
                    keys.screens.remove(top._file)

    @contextmanager
    def _cover(self, needs_keys: bool = False) -> Iterator["Display"]:
        self._need_open()
        with Display(self._absolute_path, input=self._inputs) as top:
            top._keys.for_cover = True
            if needs_keys:
                top._keys.fileno()
            try:
                top._ioctl(_uapi.SET_COVER, 1)
            except OSError as error:
                if error.errno != errno.EBUSY:
                    raise
                raise OSError(errno.EBUSY, f"{self.path} has {_uapi.MAX_COVERS} covers or "
                              "notices already; wait until one ends") from None
            try:
                yield top
            finally:
                # Closing would not do while a child process has the file too.
                if not top.closed:
                    top._ioctl(_uapi.SET_COVER, 0)

    def _glyphs_in(self, cells: Notice | str) -> dict[int, tuple[int, ...]]:
        """The glyphs that a cover needs from this screen, to show those cells."""
        return {index: rows for index in range(self.slots)
                if rom_char(index) in cells and (rows := self.glyph(index))}

    def notify(self, text: object, seconds: float | None = None, *, color: Color | None = None,
               flash: bool = False) -> None:
        """Shows text on a cover, wrapped and centred, and returns when that is over.

        Text that does not fit scrolls. The default time is 5 seconds, or as long as the
        text takes to read. A display without a coloured light ignores the colour.
        Ctrl-Z ends the notice before it stops the program.
        """
        notice = Notice(as_text(text), self.cols, self.rows,
                        None if seconds is None else duration("the time", seconds), flash)
        light = None if color is None else rgb(color)
        if notice.is_cut_short:
            warnings.warn(f"the notice is too long to show in {seconds} seconds; "
                          "leave the time out", stacklevel=2)

        with ctrl_z_held() as is_stopped, self._cover() as top:
            if light is not None and top.has_color:
                top.color = light
            for index, rows in self._glyphs_in(notice).items():
                top.define_glyph(index, rows)
            top._play(notice, is_stopped)

    def _play(self, notice: Notice, is_stopped: Callable[[], bool]) -> None:
        start, ms = time.monotonic(), 0
        while ms < notice.total:
            self._put_rows(notice.rows(ms))
            # The text flashes where the light cannot.
            if self.max_backlight:
                self.backlight = notice.flash_phase(ms) % 2 == 0
            else:
                self.visible = notice.flash_phase(ms) % 2 == 0

            due = notice.next_change(ms)
            if not _wait_until(start + due / 1000, is_stopped):
                return
            ms = max(int((time.monotonic() - start) * 1000), due)

    def read(self) -> list[str]:
        """The rows at their full width, as all writers have left them."""
        with explained(self.path):
            return os.pread(self.fileno(), 4096, 0).decode().split("\n")[:-1]

    def clear(self) -> None:
        """Blanks the screen, undoes the shift and takes the cursor home."""
        self._ioctl(_uapi.CLEAR)

    def shift(self, places: int) -> None:
        """Slides the text to the right, or with a negative count to the left."""
        self._ioctl(_uapi.SHIFT, whole("a shift", places, -40, 40))

    def _shifted(self) -> int:
        return int(self._ioctl(_uapi.GET_SNAPSHOT)[0])

    def _use_tall_font(self) -> None:
        self._write(_TALL_FONT)

    def _slot(self, index: int) -> int:
        if not self.slots:
            raise OSError(errno.EOPNOTSUPP, f"{self.path} has no slots for glyphs; "
                          "use characters of its ROM")
        return whole(f"a glyph's number on {self.path}", index, 0, self.slots - 1)

    def define_glyph(self, index: int, rows: Iterable[int]) -> str:
        """Sets a glyph's eight rows, 0x10 being the leftmost dot. Returns its character."""
        dots = bytes(whole("a row of five dots", row, 0, 0x1f) for row in rows)
        if len(dots) != _uapi.GLYPH_ROWS:
            raise ValueError(f"a glyph has {_uapi.GLYPH_ROWS} rows, not {len(dots)}")
        self._ioctl(_uapi.SET_GLYPH, self._slot(index), 0, dots)
        self._defined[index] = tuple(dots)
        return rom_char(index)

    def glyph(self, index: int) -> tuple[int, ...] | None:
        """A glyph's rows, or None if it is not defined."""
        _, flags, dots = self._ioctl(_uapi.GET_GLYPH, self._slot(index), 0, b"")
        return tuple(dots) if flags & _uapi.GLYPH_DEFINED else None

    def release_glyph(self, index: int) -> None:
        """Gives the slot back to the driver, for characters that the ROM lacks."""
        self._ioctl(_uapi.RELEASE_GLYPH, self._slot(index))

    @property
    def cursor(self) -> Place:
        """(row, column). All writers share it."""
        row, col = self._ioctl(_uapi.GET_CURSOR)
        return row, col

    @cursor.setter
    def cursor(self, place: Place) -> None:
        self._ioctl(_uapi.SET_CURSOR, *self._place(*place))

    @property
    def cursor_style(self) -> CursorStyle:
        """'hidden', 'underline', 'blink' or 'both'."""
        style: CursorStyle = get_args(CursorStyle)[self._ioctl(_uapi.GET_CURSOR_STYLE)[0]]
        return style

    @cursor_style.setter
    def cursor_style(self, style: CursorStyle) -> None:
        styles = get_args(CursorStyle)
        if style not in styles:
            raise ValueError(f"the cursor's style is one of {styles}, not {style!r}")
        self._ioctl(_uapi.SET_CURSOR_STYLE, styles.index(style))

    @property
    def visible(self) -> bool:
        """Whether the text shows. It is kept either way."""
        return bool(self._ioctl(_uapi.GET_DISPLAY)[0])

    @visible.setter
    def visible(self, on: bool) -> None:
        self._ioctl(_uapi.SET_DISPLAY, bool(on))

    @property
    def backlight(self) -> int:
        """0 to max_backlight. True sets the level that it last had."""
        self._need(_uapi.CAP_BACKLIGHT, "no backlight that can be switched")
        return int(self._ioctl(_uapi.GET_BACKLIGHT)[0])

    @backlight.setter
    def backlight(self, level: int) -> None:
        self._need(_uapi.CAP_BACKLIGHT, "no backlight that can be switched")
        if level is True:
            self._write(_LIGHT_ON)
        else:
            self._ioctl(_uapi.SET_BACKLIGHT,
                        whole("the backlight's level", level, 0, self.max_backlight))

    @property
    def color(self) -> int:
        """The backlight's colour, as 0xRRGGBB. It also takes 'red', '#ff0000' and (255, 0, 0)."""
        self._need(_uapi.CAP_COLOR, "no coloured backlight")
        return int(self._ioctl(_uapi.GET_COLOR)[0])

    @color.setter
    def color(self, color: Color) -> None:
        self._need(_uapi.CAP_COLOR, "no coloured backlight")
        self._ioctl(_uapi.SET_COLOR, rgb(color))

    @property
    def contrast(self) -> int:
        """min_contrast to max_contrast; higher is darker."""
        self._need(_uapi.CAP_CONTRAST, "no contrast that software can set")
        return int(self._ioctl(_uapi.GET_CONTRAST)[0])

    @contrast.setter
    def contrast(self, level: int) -> None:
        self._need(_uapi.CAP_CONTRAST, "no contrast that software can set")
        self._ioctl(_uapi.SET_CONTRAST,
                    whole("the contrast", level, self.min_contrast, self.max_contrast))

    @property
    def buttons(self) -> frozenset[str]:
        """The keys that are held now."""
        self._need_open()
        return self._keys.held()

    def wait_button(self, timeout: float | None = None, *, repeat: bool = False) -> str | None:
        """The next key; or None after that many seconds, or if close() ends the wait.

        A key is 'up', 'down', 'left', 'right', 'select', 'back', or a name such as 'KEY_MUTE'.
        With repeat, an arrow comes again and again while it is held.

        From the first call on, presses are kept until they are asked for. But a wait that begins
        more than a second after the last call is a new question, and drops them. A call with a
        timeout of a second or less drops nothing.
        """
        self._need_open()
        seconds = math.inf if timeout is None else duration("the timeout", timeout)
        with self._keys.question(seconds):
            if seconds:
                key = self._keys.wait(time.monotonic() + seconds, repeat)
            else:
                key = self._keys.take(repeat, grab=False)
        return key.name if key else None

    async def wait_button_async(self, *, repeat: bool = False) -> str | None:
        """wait_button() for asyncio. A wait that is cancelled loses no key."""
        self._need_open()
        with self._keys.question(math.inf):
            key = await self._keys.wait_async(repeat)
        return key.name if key else None

    def buttons_fileno(self) -> int:
        """For select(): it is readable when wait_button(0) may have a key, and after close()."""
        self._need_open()
        return self._keys.fileno()

    def menu(self, items: Iterable[Item], *, title: object = None, default: Item | None = None,
             timeout: float | None = None) -> Item | None:
        """Shows the items on a cover, and returns the one that is chosen.

        Left, back, close() and so many seconds without a key give None. The marker starts on
        the default, if that is among the items. Blank items are left out.
        """
        self._need_open()
        if isinstance(items, (str, bytes)):
            raise TypeError(f"the items are a list, not the one text {items!r}")
        patience = math.inf if timeout is None else duration("the timeout", timeout)
        given = list(itertools.islice(items, MAX_ITEMS + 1))
        if len(given) > MAX_ITEMS:
            raise ValueError(f"a menu can have at most {MAX_ITEMS} items")
        words = (as_text(item) if isinstance(item, bytes) else str(item) for item in given)
        shown = [(item, text) for item, text in zip(given, words) if text.strip(" \t")]
        if not shown:
            raise ValueError("the menu has no items")

        texts = [text for _, text in shown]
        heading = "" if title is None else as_text(title)
        start = 0 if default is None else next(
            (at for at, (item, _) in enumerate(shown) if item == default), 0)
        menu = Menu(texts, heading, start, self.cols, self.rows, time.monotonic())
        glyphs = self._glyphs_in(split_cells("".join(set(heading + "".join(texts)))))

        # Ctrl-Z takes the cover down while the program is stopped. Then the menu comes back.
        again = True
        while again and not self.closed:
            with (_libc.signal_file(held_signals()) as ctrl_z, ctrl_z_held() as is_stopped,
                  self._cover(needs_keys=True) as top):
                self._menus.append(top._keys)
                try:
                    # Another thread may have closed this Display before it knew of the menu.
                    if self._keys.closed:
                        break
                    for index, rows in glyphs.items():
                        top.define_glyph(index, rows)
                    with top._keys.question(0):
                        top._choose(menu, patience, ctrl_z, is_stopped)
                finally:
                    self._menus.remove(top._keys)
                again = is_stopped() and not menu.is_over
        if menu.is_over and not self.closed:
            self._ioctl(_uapi.WAKE_LIGHT)
        return shown[menu.chosen][0] if menu.is_chosen else None

    def _choose(self, menu: Menu, patience: float, ctrl_z: OwnFile,
                is_stopped: Callable[[], bool]) -> None:
        end = time.monotonic() + patience
        while not (menu.is_over or self._keys.closed or is_stopped()) and time.monotonic() < end:
            rows, due = menu.draw(time.monotonic())
            self._put_rows(rows)
            if key := self._keys.wait(min(due, end), True, ctrl_z):
                menu.press(key, time.monotonic())
                end = time.monotonic() + patience
