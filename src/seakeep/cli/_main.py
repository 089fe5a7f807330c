"""The commands and their arguments."""

import argparse
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import seakeep_ext
from seakeep._errors import InputError
from seakeep._version import __version__

if TYPE_CHECKING:
    from seakeep.cli._report import Report


def _run(arguments: argparse.Namespace) -> None:
    from seakeep.cli._runner import run_case

    report = run_case(arguments.case, arguments.threads)
    if arguments.out:
        report.write(arguments.out)
        print(f"wrote {arguments.out / 'report.html'}", file=sys.stderr)
    _show(report, arguments)


def _inspect(arguments: argparse.Namespace) -> None:
    from seakeep.cli._inspect import inspect_file

    _show(inspect_file(arguments.file, arguments.kind, arguments.set), arguments)


def _show(report: "Report", arguments: argparse.Namespace) -> None:
    for warning in report.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    if arguments.json:
        sys.stdout.write(report.json())
    else:
        report.show()


def _example(arguments: argparse.Namespace) -> None:
    from seakeep.cli._example import describe, examples, write_example

    if arguments.name is None:
        print(*(f"{name:20}{describe(path)}" for name, path in examples().items()), sep="\n")
        return
    first, *_ = written = write_example(arguments.name, arguments.out)
    print(f"wrote {', '.join(map(str, written))}")
    print(f"run it with: {'python' if first.suffix == '.py' else 'seakeep run'} {first}")


def _info(_: argparse.Namespace) -> None:
    print(f"seakeep {__version__}")
    print(f"instruction set: {seakeep_ext.INSTRUCTION_SET} (available: {', '.join(seakeep_ext.AVAILABLE)})")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="seakeep", description="Wave response and fatigue of floating units."
    )
    parser.add_argument("--version", action="version", version=f"seakeep {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    run = commands.add_parser("run", help="run the analysis in a case file")
    run.add_argument("case", type=Path, metavar="CASE.toml")
    run.add_argument("--json", action="store_true", help="print JSON instead of tables")
    run.add_argument(
        "--out", type=Path, metavar="DIR", help="write a report, tables and plots to this folder"
    )
    run.add_argument("--threads", type=int, default=1, metavar="N", help="threads to use (default 1)")
    run.set_defaults(command=_run)
    look = commands.add_parser("inspect", help="say what a file holds and how it was read")
    look.add_argument("file", type=Path, metavar="FILE")
    look.add_argument(
        "--kind", choices=["rao", "scatter", "hindcast", "hull", "hot_spots"], help="read it as this"
    )
    look.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="an argument for the reader"
    )
    look.add_argument("--json", action="store_true", help="print JSON")
    look.set_defaults(command=_inspect)
    example = commands.add_parser("example", help="write out an example, or list them")
    example.add_argument("name", nargs="?", metavar="NAME")
    example.add_argument(
        "--out", type=Path, default=Path(), metavar="DIR", help="the folder (default: this one)"
    )
    example.set_defaults(command=_example)
    commands.add_parser("info", help="print the version and the instruction set").set_defaults(command=_info)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. The exit status is 2 for bad input and 130 after Ctrl-C."""
    arguments = _parser().parse_args(argv)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        arguments.command(arguments)
    except (InputError, ImportError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("stopped", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
