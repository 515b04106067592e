# SPDX-License-Identifier: GPL-2.0
"""Usage: python3 -m textlcd.run SCRIPT [ARG...]
       python3 -m textlcd.run -m MODULE [ARG...]

Runs a script that drives a display itself, with no edit. What the script sends to
a textlcd display through smbus, smbus2, Adafruit_PureIO or RPi.GPIO goes to that
display's /dev/lcdN. Other chips and pins are left to the real modules.
"""

import atexit
import builtins
import importlib
import os
import pkgutil
import runpy
import sys
import warnings
from collections.abc import Callable
from functools import partial
from importlib.machinery import ModuleSpec, SourceFileLoader
from types import ModuleType, TracebackType
from typing import Any, NoReturn

from . import _gpio, _smbus
from ._controller import Controller
from ._expander import expander
from ._panel import Panel
from ._report import Report, in_background, say
from ._wiring import wirings

# The modules that get a stand-in, each with what to install for the real one
_PACKAGES = {
    "smbus": "python3-smbus", "smbus2": "python3-smbus2", "smbus2.smbus2": "python3-smbus2",
    "Adafruit_PureIO": "", "Adafruit_PureIO.smbus": "Adafruit-PureIO with pip",
    "RPi": "", "RPi.GPIO": "python3-rpi-lgpio, which also works on a Pi 5",
}
# Scripts take whichever of these imports, and here both always do.
_TWINS = {"smbus": "smbus2", "smbus2": "smbus"}
# It knows a Pi by a line that 64-bit kernels no longer have in /proc/cpuinfo.
_PLATFORM = "Adafruit_GPIO.Platform"
# The audit events after which the process may be gone, with no exit handler run
_LAST_EVENTS = {"os.exec", "os.kill", "os.killpg", "os.system", "signal.pthread_kill"}


class _StandIns:
    """Python's finder and loader for those modules. Each has all the names of the real one."""

    def __init__(self, panels: list[Panel], report: Report) -> None:
        self._report = report
        self._on_header = [panel for panel in panels if panel.wiring.chip == "gpio"]
        self.expanders: _smbus.Expanders = {
            (panel.wiring.bus, panel.wiring.address): expander(panel)
            for panel in panels if panel not in self._on_header}
        self._loading: set[str] = set()
        self._real: dict[str, ModuleType] = {}

    def find_spec(self, name: str, *path: object) -> ModuleSpec | None:
        if name not in (*_PACKAGES, _PLATFORM) or name in self._loading:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def _import(self, name: str) -> ModuleType | Exception:
        self._loading.add(name)
        try:
            with self._report.in_real_module():
                return importlib.import_module(name)
        except Exception as error:
            # RPi.GPIO raises RuntimeError on a board that it does not know.
            return error
        finally:
            self._loading.remove(name)

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        name, found = spec.name, self._import(spec.name)

        def real(purpose: str) -> ModuleType:
            if isinstance(found, ModuleType):
                return found
            if name in _TWINS and importlib.import_module(_TWINS[name]).__name__ in self._real:
                return self._real[_TWINS[name]]
            raise OSError(f"{purpose} needs the real {name}, which does not load ({found}); "
                          f"install {_PACKAGES[name]}")

        if name == _PLATFORM:
            if isinstance(found, Exception):
                raise found
            board = found.platform_detect() or found.RASPBERRY_PI
            vars(found).update(platform_detect=lambda: board)
            return found

        module = ModuleType(name)
        if isinstance(found, ModuleType):
            self._real[name] = found
            vars(module).update(vars(found))
        elif name == "RPi.GPIO":
            vars(module).update(_gpio.CONSTANTS)

        if name == "RPi.GPIO":
            vars(module).update(_gpio.Header(real, self._on_header, self._report).names())
        elif _PACKAGES[name]:
            vars(module).update(_smbus.smbus_names(real, self.expanders, self._report))
        return module

    def exec_module(self, module: ModuleType) -> None:
        """The module is complete already."""


def _before_exit(end: Callable[[], None]) -> None:
    """The script's own handlers come later, and so run first. A forked child ends in _exit()."""
    real_exit = os._exit

    def _exit(status: int) -> NoReturn:
        try:
            end()
        finally:
            real_exit(status)

    atexit.register(end)
    os._exit = _exit


def _install(script: str) -> None:
    displays = wirings()
    report = Report(script, displays)
    panels = [Panel(wiring, report) for wiring in displays if wiring.chip]
    stand_ins = _StandIns(panels, report)

    def end() -> None:
        # This is for good, since Python would end a daemon thread while that holds the lock.
        Controller.lock.acquire()
        for panel in panels:
            panel.end()
        report.tell_at_end()

    def flush_if_last(event: str, args: tuple[Any, ...]) -> None:
        if event in _LAST_EVENTS:
            for panel in panels:
                panel.flush()

    sys.meta_path.insert(0, stand_ins)
    if stand_ins.expanders:
        _smbus.mend_i2cdetect(stand_ins.expanders)
    sys.addaudithook(report.audit)
    sys.addaudithook(flush_if_last)
    # Since 3.12, Python would blame the script for this module's threads.
    warnings.filterwarnings("ignore", "This process .* is multi-threaded", DeprecationWarning)
    _before_exit(end)
    in_background(report.tell_later)


def _hide_own_frames() -> None:
    """Python prints the traceback and chooses the exit status, as without this module."""
    hook = sys.excepthook

    def hidden(kind: Any, error: BaseException, trace: TracebackType | None) -> None:
        while trace and trace.tb_frame.f_code is not main.__code__:
            trace = trace.tb_next
        trace = trace and trace.tb_next
        hook(kind, error.with_traceback(trace), trace)

    sys.excepthook = hidden


def _read(name: str) -> bytes:
    try:
        with open(name, "rb") as file:
            return file.read()
    except OSError as error:
        say(f"cannot read {name}: {error.strerror}")
        sys.exit(2)


def main() -> None:
    args = sys.argv[1:]
    if args[:1] in (["-h"], ["--help"]):
        return print(__doc__, end="")
    is_module = bool(args) and args[0].startswith("-m")
    if is_module:
        args = args[1:] if args[0] == "-m" else [args[0][2:], *args[1:]]
    if not args or args[0].startswith("-"):
        say("give a script's file, or -m and a module: python3 -m textlcd.run SCRIPT [ARG...]")
        sys.exit(2)

    name, path = args[0], os.path.join(os.getcwd(), args[0])
    script = ModuleType("__main__")
    vars(script).update(__builtins__=builtins, __annotations__={})
    # Python itself calls this. The public run_module() would take __main__ away at its end.
    run_as_main = getattr(runpy, "_run_module_as_main")
    run: partial[Any]
    try:
        if is_module:
            args[0], run = "-m", partial(run_as_main, name)
        elif pkgutil.get_importer(path):
            # A folder or a zip file has a __main__.py.
            sys.path[:0 if sys.flags.safe_path else 1] = [path]
            run = partial(run_as_main, "__main__", False)
        else:
            vars(script).update(__file__=path, __cached__=None,
                                __loader__=SourceFileLoader("__main__", path))
            if not sys.flags.safe_path:
                sys.path[0] = os.path.dirname(os.path.realpath(path))
            code = compile(_read(name), path, "exec", dont_inherit=True)
            run = partial(exec, code, vars(script))
        _install(name)
        sys.modules["__main__"], sys.argv[:] = script, args
        run()
    except BaseException:
        _hide_own_frames()
        raise


if __name__ == "__main__":
    main()
