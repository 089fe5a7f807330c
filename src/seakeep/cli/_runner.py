"""The one case runner: from a TOML file, through its analysis, to a report."""

import hashlib
import tomllib
import warnings
from pathlib import Path

from seakeep import _checks
from seakeep._errors import ValidityWarning
from seakeep.cli._case import Case, validate
from seakeep.cli._conversion import ConversionCase
from seakeep.cli._crack_growth import CrackGrowthCase
from seakeep.cli._offloading import OffloadingCase
from seakeep.cli._report import Report
from seakeep.cli._response import ResponseCase
from seakeep.cli._spectral_fatigue import SpectralFatigueCase
from seakeep.cli._weibull import WeibullCase
from seakeep.io._source import Source

ANALYSES: dict[str, type[Case]] = {
    "spectral_fatigue": SpectralFatigueCase,
    "response": ResponseCase,
    "weibull_fatigue": WeibullCase,
    "conversion": ConversionCase,
    "offloading": OffloadingCase,
    "crack_growth": CrackGrowthCase,
}


def run_case(path: Path, threads: int = 1) -> Report:
    source = Source(path)
    try:
        document = tomllib.loads(source.text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        hint = ""
        if "\\" in source.text:
            hint = "; write a Windows path in 'single quotes' or with /"
        elif set(source.text) & set("\u201c\u201d\u2018\u2019"):
            hint = "; use straight quotes"
        raise source.error(f"is not valid TOML: {error}{hint}") from None
    source.check_name(source.text)
    files: dict[str, Path] = {}
    with source.blamed(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        if "analysis" not in document:
            raise source.error(
                f'needs a line such as analysis = "spectral_fatigue". Choose from: {", ".join(ANALYSES)}'
            )
        kind = ANALYSES[_checks.choice("analysis", document["analysis"], ANALYSES)]
        case = validate(kind, document, path.parent, files)
        report = case.run(_checks.whole("--threads", threads))
    report.analysis, report.title = case.analysis, case.title or path.stem
    report.case = source.text
    report.files = {
        name: hashlib.sha256(file.read_bytes()).hexdigest() for name, file in files.items() if file.is_file()
    }
    report.warnings = list(dict.fromkeys(source.doubts + [str(warning.message) for warning in caught]))
    return report
