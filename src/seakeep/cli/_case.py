"""The base of case-file sections, and their errors in plain words."""

from abc import abstractmethod
from pathlib import Path
from typing import Annotated, Any, TypeVar, cast

import pydantic

from seakeep import _checks
from seakeep._errors import InputError
from seakeep.cli._report import Report


def _beside_case(name: Any, info: pydantic.ValidationInfo) -> Path:
    if not isinstance(name, str):
        raise ValueError("expected a file name")
    folder, files = cast(tuple[Path, dict[str, Path]], info.context)
    files[name] = folder / Path(name.replace("\\", "/")).expanduser()
    return files[name]


File = Annotated[Path, pydantic.BeforeValidator(_beside_case)]
Positive = Annotated[float, pydantic.Field(gt=0)]


def listed(data: Any, *keys: str) -> Any:
    """Let one value of these keys stand for a list of one."""
    if not isinstance(data, dict):
        return data
    return {key: [item] if key in keys and not isinstance(item, list) else item for key, item in data.items()}


class Section(pydantic.BaseModel):
    """A TOML table whose keys are all known."""

    model_config = pydantic.ConfigDict(strict=True, allow_inf_nan=False, frozen=True, defer_build=True)

    @pydantic.model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        data = cls.expand(data)
        if isinstance(data, dict) and (unknown := [key for key in data if key not in cls.model_fields]):
            raise ValueError(
                f"unknown key {unknown[0]!r}; {_checks.suggestion(unknown[0], cls.model_fields)}"
            )
        return data

    @classmethod
    def expand(cls, data: Any) -> Any:
        """The table for which a bare word or number stands."""
        return data

    def given(self, *skipped: str) -> dict[str, Any]:
        """The keys that have a value, as arguments for the library."""
        return {key: item for key, item in self if item is not None and key not in skipped}


class Case(Section):
    """A whole case file."""

    analysis: str
    title: str = ""

    @abstractmethod
    def run(self, threads: int) -> Report: ...


S = TypeVar("S", bound=Section)


def validate(kind: type[S], document: Any, folder: Path, files: dict[str, Path]) -> S:
    """`files` collects those that the document names."""
    try:
        return kind.model_validate(document, context=(folder, files))
    except pydantic.ValidationError as failure:
        raise InputError(
            "\n  ".join(dict.fromkeys(_explain(error, document) for error in failure.errors()[:8]))
        ) from None


def _explain(error: Any, document: Any) -> str:
    # pydantic's path also names the members of unions, which are no keys of the file.
    place = ""
    for step in error["loc"]:
        if isinstance(document, list) and isinstance(step, int):
            place, document = f"{place} {step + 1}", document[step]
        elif isinstance(document, dict) and (step in document or error["type"] == "missing"):
            place, document = f"{place}.{step}", document.get(step, {})
    if error["type"] == "missing":
        message = "this key is required"
    elif error["type"] == "value_error":
        message = str(error["ctx"]["error"])
    else:
        message = f"{error['msg'].replace('Input should', 'should')}, not {error['input']!r:.60}"
    return f"{place[1:]}: {message}" if place else message
