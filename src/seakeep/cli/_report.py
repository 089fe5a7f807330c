"""What an analysis found, and how it is shown and stored."""

import dataclasses
import io
import re
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from seakeep._errors import InputError, require
from seakeep._version import __version__
from seakeep.io._output import FORMAT_VERSION, Columns, atomic, to_json, write_columns, write_text

_ROWS_SHOWN = 40
_UNITS = {"rad_s": "rad/s", "m_s": "m/s", "per_s": "1/s", "mpa": "MPa", "n": "N"} | {
    unit: unit for unit in ("m", "mm", "km", "m3", "s", "deg", "kg", "years")
}
_WORDS = {"rao": "RAO", "sn": "S-N", "gm": "GM", "fpso": "FPSO", "hs": "Hs", "tp": "Tp", "tz": "Tz"}


def display(item: Any) -> str:
    """A value as people read it."""
    item = item.item() if isinstance(item, np.ndarray | np.generic) else item
    if isinstance(item, float):
        return f"{item:,.0f}" if 1e4 <= abs(item) < 1e7 else f"{item:.4g}"
    if isinstance(item, bool):
        return "yes" if item else "no"
    return "none" if item is None else re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(item))


def spelled(name: str) -> str:
    """A key such as peak_tension_n as people read it, with its unit in brackets."""
    ending = next((each for each in _UNITS if name.endswith(f"_{each}")), None)
    text = " ".join(_WORDS.get(word, word) for word in name.removesuffix(f"_{ending}").split("_"))
    return f"{text} ({_UNITS[ending]})" if ending else text


def from_rows(rows: list[dict[str, Any]]) -> Columns:
    return {name: [row[name] for row in rows] for name in rows[0]}


def _picture(drawn: Any) -> tuple[str, bytes]:
    if hasattr(drawn, "figure"):
        drawn.figure.savefig(image := io.BytesIO(), format="png", dpi=110)
        return "png", image.getvalue()
    with tempfile.TemporaryDirectory() as folder:
        drawn.save(path := Path(folder, "animation.gif"), writer="pillow", dpi=80)
        return "gif", path.read_bytes()


@dataclasses.dataclass
class Report:
    """Single `figures`, `tables` of columns, and `plots` that each draw their own axes. Names end in units."""

    figures: dict[str, Any]
    tables: dict[str, Columns] = dataclasses.field(default_factory=dict)
    plots: dict[str, Callable[[], Any]] = dataclasses.field(default_factory=dict)
    unverified: tuple[str, ...] = ()
    warnings: list[str] = dataclasses.field(default_factory=list)
    analysis: str = ""
    title: str = ""
    # The case file's text, and the checksums of the files that it names.
    case: str = ""
    files: dict[str, str] = dataclasses.field(default_factory=dict)

    def json(self) -> str:
        tables = {
            name: [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
            for name, columns in self.tables.items()
        }
        about = {
            "format_version": FORMAT_VERSION,
            "seakeep": __version__,
            "analysis": self.analysis,
            "title": self.title,
        }
        return to_json(
            {**about, **self.figures, **tables, "unverified": self.unverified, "warnings": self.warnings}
        )

    def show(self) -> None:
        console = Console(highlight=False)
        if not console.is_terminal:
            console.width = 240
        console.print(Text(display(self.title), style="bold"))
        width = max((len(spelled(name)) for name in self.figures), default=0)
        for name, figure in self.figures.items():
            console.print(Text(f"  {spelled(name):{width}}  {display(figure)}"))
        for name, columns in self.tables.items():
            rows = list(zip(*columns.values(), strict=True))
            table = Table(box=box.SIMPLE_HEAD, show_edge=False)
            for heading, column in columns.items():
                text = len(column) and isinstance(column[0], str)
                table.add_column(Text(spelled(heading)), justify="left" if text else "right", overflow="fold")
            for row in rows[:_ROWS_SHOWN]:
                table.add_row(*(Text(display(item)) for item in row))
            console.print(Text("\n" + spelled(name)[0].upper() + spelled(name)[1:], style="bold"), table)
            if len(rows) > _ROWS_SHOWN:
                console.print(
                    f"  ... and {len(rows) - _ROWS_SHOWN} more rows; --out or --json gives them all"
                )
        if self.unverified:
            console.print(Text("\nUnverified constants used", style="bold"))
            for note in self.unverified:
                console.print(Text(f"  {note}"))

    def pictures(self) -> dict[str, bytes]:
        """Each plot as PNG, or as GIF if it moves, under a safe file name."""
        try:
            pyplot = require("matplotlib.pyplot", "plot")
        except ImportError as error:
            self.warnings.append(f"No plots were written; {error}")
            return {}
        pyplot.switch_backend("agg")
        pictures: dict[str, bytes] = {}
        for name, draw in self.plots.items():
            # The analysis has given its warnings already.
            with warnings.catch_warnings(action="ignore"):
                kind, image = _picture(draw())
            pyplot.close("all")
            safe = re.sub(r"[^\w-]+", "_", name.lower())[-80:]
            pictures[
                f"{safe}_{len(pictures)}.{kind}" if f"{safe}.{kind}" in pictures else f"{safe}.{kind}"
            ] = image
        return pictures

    def write(self, folder: Path) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"--out {folder}: cannot be made: {error.strerror}") from None
        from seakeep.cli._page import page

        pictures = self.pictures()
        write_text(folder / "report.html", page(self, pictures))
        write_text(folder / "results.json", self.json())
        for name, picture in pictures.items():
            with atomic(folder / name) as scratch:
                scratch.write_bytes(picture)
        for name, columns in self.tables.items():
            write_columns(folder / f"{name}.csv", columns)
