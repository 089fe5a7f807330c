"""Loading conditions: RAOs and climates, each for a share of the time."""

from __future__ import annotations

import dataclasses
from collections.abc import Sequence
from typing import Any

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike
from seakeep.fatigue._result import FatigueResult
from seakeep.response._rao import Rao
from seakeep.waves._climate import Climate


class Conditions:
    """`pairs` of an Rao and a climate. One of either serves every condition."""

    def __init__(
        self, raos: Rao | Sequence[Rao], climate: Climate | Sequence[Climate], shares: ArrayLike | None
    ) -> None:
        stresses = list(raos) if isinstance(raos, Sequence) else [raos]
        climates = list(climate) if isinstance(climate, Sequence) else [climate]
        count = max(len(stresses), len(climates))
        if {len(stresses), len(climates)} - {1, count} or not count:
            raise InputError(f"there are {len(stresses)} stress RAOs for {len(climates)} climates")
        if shares is None and count > 1:
            raise InputError(f"give shares=, the share of time in each of the {count} loading conditions")
        self.shares = None if shares is None else _checks.vector("shares", shares, least=0)
        if self.shares is not None and (len(self.shares) != count or self.shares.sum() > 1 + 1e-6):
            raise InputError(
                f"shares is {self.shares.tolist()}; expected {count} fractions with a sum of at most 1"
            )
        for index, each in enumerate(stresses):
            if _checks.instance("stress", each, Rao).shape != stresses[0].shape:
                raise InputError(
                    f"stress[{index}] has hot spots {each.shape}, but stress[0] has {stresses[0].shape}"
                )
        self.pairs = [
            (stresses[index % len(stresses)], climates[index % len(climates)]) for index in range(count)
        ]

    def total(self, results: list[FatigueResult]) -> FatigueResult:
        """Their sum by the shares. Each keeps its own gradient."""
        first, shares = results[0], self.shares
        if shares is None:
            return first
        if first.heading is not None and not all(
            climate._same_bins(self.pairs[0][1]) for _, climate in self.pairs
        ):
            raise InputError("a breakdown needs the same Hs and period bins in every climate")

        def weighted(name: str) -> list[Any]:
            return [share * getattr(result, name) for share, result in zip(shares, results, strict=True)]

        summed = ("damage", "by_sea_state", "scale_gradient", "thickness_gradient")
        fields: dict[str, Any] = {
            name: sum(weighted(name)) for name in summed if getattr(first, name) is not None
        }
        if first.gradient is not None:
            fields["gradient"] = tuple(weighted("gradient"))
        if first.heading is not None:
            fields["heading"] = heading = np.unique(
                np.concatenate([np.asarray(each.heading) for each in results])
            )
            fields["by_heading"] = np.zeros((*np.shape(first.damage), len(heading)))
            for result, part in zip(results, weighted("by_heading"), strict=True):
                fields["by_heading"][..., np.searchsorted(heading, np.asarray(result.heading))] += part
        return dataclasses.replace(first, by_condition=np.stack(weighted("damage"), axis=-1), **fields)
