"""A report as one HTML page that needs no other file."""

import base64
import itertools
from collections.abc import Mapping
from importlib import resources

import jinja2

import seakeep_ext
from seakeep._version import __version__
from seakeep.cli._report import Report, display, spelled

_MOST_ROWS = 500


def page(report: Report, pictures: Mapping[str, bytes]) -> str:
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(display=display, spaced=spelled)
    tables = [
        {
            "name": name,
            "headings": list(columns),
            "size": len(next(iter(columns.values()))),
            "rows": list(itertools.islice(zip(*columns.values(), strict=True), _MOST_ROWS)),
        }
        for name, columns in report.tables.items()
    ]
    images = {
        name.rpartition(".")[
            0
        ]: f"data:image/{name.rpartition('.')[2]};base64,{base64.b64encode(data).decode()}"
        for name, data in pictures.items()
    }
    template = resources.files(__package__).joinpath("data", "report.html").read_text(encoding="utf-8")
    return environment.from_string(template).render(
        report=report,
        tables=tables,
        images=images,
        version=__version__,
        instruction_set=seakeep_ext.INSTRUCTION_SET,
    )
