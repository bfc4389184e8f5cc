"""The `pressframe` command: opens the window, or runs one of the commands without it."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from pressframe import resources
from pressframe.commands import check, report, solve, statics
from pressframe.model.errors import InputError, quoted, suggestion
from pressframe.version import __version__

COMMANDS = {"solve": solve, "statics": statics, "check": check, "report": report}
NO_DISPLAY_PLOT = "pressframe-plot.png"


def _window_parser() -> argparse.ArgumentParser:
    listed = "\n".join(f"  {name:10}{module.__doc__}" for name, module in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="pressframe",
        usage="pressframe [FILE] [--screenshot OUT.png]\n       pressframe COMMAND FILE [options]",
        description="Dynamic design of press and machine-tool frames. Without a command, opens the window.",
        epilog=f"commands, each with its own --help:\n{listed}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("file", metavar="FILE", nargs="?", help="a project file; default: an example")
    parser.add_argument(
        "--screenshot", metavar="OUT.png", help="save a picture of the solved window and exit"
    )
    parser.add_argument("--version", action="version", version=f"pressframe {__version__}")
    return parser


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    return sys.platform in ("win32", "darwin") or any(os.environ.get(name) for name in names)


def _window(words: list[str]) -> int:
    arguments, extra = _window_parser().parse_known_args(words)
    if extra and arguments.file and not Path(arguments.file).exists():
        raise InputError(f"unknown command {quoted(arguments.file)}{suggestion(arguments.file, COMMANDS)}")
    arguments = _window_parser().parse_args(words)
    if not _has_display():
        if not arguments.screenshot:
            print("No display was found, so the window cannot open. Solving without it.\n")
            return _command(
                "solve", [arguments.file or str(resources.examples()[0]), "--plot", NO_DISPLAY_PLOT]
            )
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    try:
        from pressframe.gui.application import run
    except ImportError as error:
        raise InputError(
            f"the window cannot start: {error}. The README lists the libraries it needs."
        ) from None
    return run(arguments.file, arguments.screenshot)


def _command(name: str, words: list[str]) -> int:
    parser = argparse.ArgumentParser(prog=f"pressframe {name}", description=COMMANDS[name].__doc__)
    COMMANDS[name].add_arguments(parser)
    arguments = parser.parse_args(words)
    try:
        return int(COMMANDS[name].run(arguments))
    except InputError as error:
        raise error.in_file(arguments.file) from None


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # An old console must not fail on a Greek name.
            stream.reconfigure(errors="backslashreplace")
    try:
        return _command(words[0], words[1:]) if words and words[0] in COMMANDS else _window(words)
    except InputError as error:
        print(f"pressframe: {error}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
