"""`seakeep example`: the shipped cases and scripts, written out for someone who has no checkout."""

import re
from pathlib import Path

from seakeep import _checks
from seakeep._errors import InputError
from seakeep.io._output import atomic

_INSTALLED = Path(__file__).parents[1] / "examples"
FOLDER = _INSTALLED if _INSTALLED.is_dir() else Path(__file__).parents[3] / "examples"


def examples() -> dict[str, Path]:
    return {path.stem: path for path in sorted(FOLDER.iterdir()) if path.suffix in (".toml", ".py")}


def describe(path: Path) -> str:
    """A case's title, or a script's first line."""
    found = re.search(r'(?m)^(?:title = |"")"([^"\n]*)', path.read_text(encoding="utf-8"))
    return found[1] if found else ""


def write_example(name: str, folder: Path) -> list[Path]:
    """The example and the tables that it names. A file that was changed is never replaced."""
    path = examples()[_checks.choice("example", name, examples())]
    names = [path.name, *dict.fromkeys(re.findall(r'"([\w-]+\.csv)"', path.read_text(encoding="utf-8")))]
    contents = {folder / each: (FOLDER / each).read_bytes() for each in names}
    try:
        if taken := [
            target for target, data in contents.items() if target.exists() and target.read_bytes() != data
        ]:
            raise InputError(
                f"{taken[0]} exists and differs from the example; move it, or give another --out"
            )
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"--out {folder}: {error.strerror}") from None
    for target, data in contents.items():
        with atomic(target) as scratch:
            scratch.write_bytes(data)
    return list(contents)
