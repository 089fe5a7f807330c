"""What a release promises: its names and signatures keep working, and its files keep opening.

A new name or argument is added to data/public_interface.txt, which `python tests/frame/test_promises.py` prints.
Nothing is ever taken out of it, and the files in data/format_1 are never written again.
"""

import dataclasses
import inspect
import shutil
from pathlib import Path

import numpy as np
import pydantic
import pytest

import seakeep as sk
from seakeep.cli import _main, _runner

DATA = Path(__file__).parents[1] / "data"


def arguments(name, function):
    """A line for each, with its place if it may be given by position, and its default."""
    yield name
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if each.name[0] != "_" and each.name != "self":
            position = f"{place}: " if each.kind == each.POSITIONAL_OR_KEYWORD else ""
            yield f"{name}({position}{each.replace(annotation=each.empty)})"


def public(prefix, module):
    for name in module.__all__:
        item, name = getattr(module, name), f"{prefix}{name}"
        if inspect.ismodule(item):
            yield from public(f"{name}.", item)
        elif inspect.isfunction(item):
            yield from arguments(name, item)
        elif inspect.isclass(item) and not issubclass(item, Exception):
            # Results are read, not made, so only what has its own checks has a promised constructor.
            made = "__post_init__" in vars(item) or (
                inspect.isfunction(item.__init__) and item.__init__.__code__.co_filename.endswith(".py")
            )
            yield from arguments(name, item) if made else [name]
            fields = (
                [field.name for field in dataclasses.fields(item)] if dataclasses.is_dataclass(item) else []
            )
            for member in sorted({*fields, *dir(item)} - {*dir(tuple)}):
                if member[0] != "_" or (member == "__call__"):
                    found = getattr(item, member, None)
                    yield from (
                        arguments(f"{name}.{member}", found)
                        if inspect.isfunction(found) or inspect.ismethod(found)
                        else [f"{name}.{member}"]
                    )
        else:
            yield name


def sections(annotation):
    if (
        inspect.isclass(annotation)
        and not hasattr(annotation, "__args__")
        and issubclass(annotation, pydantic.BaseModel)
    ):
        yield annotation
    for each in getattr(annotation, "__args__", ()):
        yield from sections(each)


def case_keys(prefix, section):
    yield from (f"{prefix}.{name}" for name in section.model_fields)
    for name, field in section.model_fields.items():
        for each in sections(field.annotation):
            yield from case_keys(f"{prefix}.{name}", each)


def interface():
    commands = _main._parser()._subparsers._group_actions[0].choices
    flags = [
        f"seakeep {name} {flag}"
        for name, each in commands.items()
        for action in each._actions
        for flag in action.option_strings
    ]
    return [
        *public("", sk),
        *flags,
        *(key for name, case in _runner.ANALYSES.items() for key in case_keys(f"case {name}", case)),
    ]


def test_the_public_interface_is_the_pinned_one():
    pinned, found = set((DATA / "public_interface.txt").read_text().splitlines()), set(interface())
    assert not pinned - found, "these were promised"
    assert not found - pinned, "pin these, or make them private"


@pytest.mark.parametrize("suffix", ["csv", "json", "nc", "yml"])
def test_an_rao_of_format_1_opens(suffix):
    rao = sk.read_rao(DATA / "format_1" / f"rao.{suffix}")
    assert (rao.omega.tolist(), rao.heading.tolist(), rao.depth, rao.reference_point) == (
        [0.5, 1],
        [0, 90, 180],
        80,
        (1, 0, 2),
    )
    np.testing.assert_allclose(rao[["surge", "yaw"]].values.ravel()[[1, -1]], [1 - 0.5j, 35 - 17.5j])


def study(a):
    raise AssertionError("the checkpoint holds this design")


def test_the_other_files_of_format_1_open(tmp_path):
    scatter = sk.read_scatter(DATA / "format_1" / "scatter.csv")
    assert (scatter.period_kind, scatter.weights.tolist()) == ("tz", [[0.125, 0.375], [0, 0.5]])
    found = sk.sweep(
        study, {"a": [1, 2]}, checkpoint=shutil.copy(DATA / "format_1" / "sweep.jsonl", tmp_path)
    )
    assert found.values == ({"stored": 1}, {"stored": 2})


if __name__ == "__main__":
    print(*dict.fromkeys(interface()), sep="\n")
