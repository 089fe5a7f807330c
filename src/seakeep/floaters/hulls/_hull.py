"""Hull shapes, each of which can be meshed for any wave."""

from __future__ import annotations

import dataclasses
import functools
import math
from collections.abc import Callable, Sequence
from typing import Self

import numpy as np

from seakeep import _checks
from seakeep._constants import GRAVITY
from seakeep._errors import InputError, warn
from seakeep._types import ArrayLike, Floats
from seakeep._value import value
from seakeep.floaters._semi_sub import SemiSub
from seakeep.floaters.hulls import _given_mesh, _offsets
from seakeep.floaters.hulls._divider import Divider
from seakeep.floaters.hulls._hydrostatics import Hydrostatics
from seakeep.floaters.hulls._mesh import Mesh
from seakeep.floaters.hulls._semi_mesh import SemiShape
from seakeep.floaters.hulls._ship_mesh import ship_mesh


def _sizes(**sizes: float) -> list[float]:
    return [_checks.number(name, size, above=0, most=1e5) for name, size in sizes.items()]


@value
class Hull:
    """The wetted shape of a floating body, with the origin on its waterline. Make one with a class method."""

    kind: str
    _mesher: Callable[[Divider], Mesh]
    _area: float = dataclasses.field(repr=False)

    @classmethod
    def _from_sections(cls, kind: str, sections: list[Floats], smooth: bool) -> Self:
        girths = np.array([np.linalg.norm(np.diff(each, axis=0), axis=1).sum() for each in sections])
        x = np.array([each[:, 0].mean() for each in sections])
        area = np.sum((girths[1:] + girths[:-1]) * np.diff(x)) + (girths[0] ** 2 + girths[-1] ** 2) / 3
        return cls(kind, functools.partial(ship_mesh, sections, smooth=smooth), float(area))

    @classmethod
    def box(cls, *, length: float, beam: float, draught: float) -> Self:
        """A box, in m, with the origin amidships."""
        length, beam, draught = _sizes(length=length, beam=beam, draught=draught)
        sections = [
            np.array([[x, 0, -draught], [x, beam / 2, -draught], [x, beam / 2, 0]])
            for x in (-length / 2, length / 2)
        ]
        return cls._from_sections("box", sections, True)

    @classmethod
    def tanker(cls, *, length: float, beam: float, draught: float, block_coefficient: float) -> Self:
        """A full hull with a transom and an upright stem, in m. The block coefficient is from 0.68 to 0.95."""
        fullness = _checks.number("block_coefficient", block_coefficient, least=0.68, most=0.95)
        length, beam, draught = _sizes(length=length, beam=beam, draught=draught)
        return cls._from_sections("tanker", _offsets.tanker_sections(length, beam, draught, fullness), True)

    @classmethod
    def from_offsets(cls, offsets: ArrayLike | Sequence[ArrayLike], *, draught: float | None = None) -> Self:
        """From offsets[station, point, xyz] in m, on one side, each station from the keel to the waterline or above.

        z is from the waterline; or, if a `draught` is given, from any level, with the waterline that far above the
        lowest point. The hull is straight between points, and flat across its end stations.
        """
        return cls._from_sections("offsets", _offsets.wetted_sections(offsets, draught), False)

    @classmethod
    def semi(
        cls,
        *,
        pontoon_length: float,
        pontoon_beam: float,
        pontoon_height: float,
        pontoon_spacing: float,
        column_beam: float,
        draught: float,
        column_length: float | None = None,
        column_spacing: float | None = None,
        columns: str = "square",
        pontoon_ends: str = "square",
    ) -> Self:
        """Two pontoons and four columns, with the dimensions of a `SemiSub`.

        `columns` is "square" or "round", of diameter `column_beam`, and `pontoon_ends` is "square" or "rounded".
        `column_spacing` is between the centres along a pontoon; by default the columns stand at its ends.
        """
        sizes = {
            "pontoon_length": pontoon_length,
            "pontoon_beam": pontoon_beam,
            "pontoon_height": pontoon_height,
            "pontoon_spacing": pontoon_spacing,
            "column_beam": column_beam,
            "column_length": column_beam if column_length is None else column_length,
            "draught": draught,
        }
        length, beam, height, spacing, across, along, draught = _sizes(**sizes)
        SemiSub(**sizes)  # type: ignore[arg-type]  # for its checks
        shape = SemiShape(
            *(length, beam, height, spacing, across, along),
            None if column_spacing is None else _sizes(column_spacing=column_spacing)[0],
            draught,
            _checks.choice("columns", columns, ("square", "round")) == "round",
            _checks.choice("pontoon_ends", pontoon_ends, ("square", "rounded")) == "rounded",
        )
        shape.check()
        return cls("semi", shape.mesh, shape.area)

    @classmethod
    def from_panels(
        cls,
        panels: ArrayLike,
        *,
        draught: float | None = None,
        symmetric_x: bool = False,
        symmetric_y: bool = False,
    ) -> Self:
        """From panels[panel, 3 or 4 corners, xyz] in m; a half or a quarter if mirrored about x = 0 or y = 0.

        What lies above the waterline is cut off, with `draught` as in `from_offsets`. Panels that face inward are
        turned round, with a warning, and a mesh with a hole is refused.
        """
        panels = _checks.floats("panels", panels, least=-1e6, most=1e6)
        if panels.shape[1:] not in ((3, 3), (4, 3)) or not len(panels):
            raise InputError(f"panels has shape {panels.shape}; expected [panel, 3 or 4 corners, xyz]")
        if draught is not None:
            panels = panels - [0, 0, panels[..., 2].min() + _sizes(draught=draught)[0]]
        mesh, doubts = _given_mesh.mend(panels[:, [0, 1, 2, -1]], (symmetric_x, symmetric_y))
        with np.errstate(all="ignore"):
            if not mesh.hydrostatics.volume > 0:
                raise InputError("the panels enclose no volume")
        warn(doubts)
        return cls("panels", functools.partial(_given_mesh.divided, mesh), mesh.hydrostatics.wetted_area)

    def mesh(self, omega: float = 1.2, *, refinement: float = 1.0, like: Mesh | None = None) -> Mesh:
        """A mesh for waves up to `omega` rad/s, with `refinement` times as many panels each way.

        With `like`, the mesh of a hull with other dimensions, it has the same topology, so that results change
        smoothly with the dimensions.
        """
        wave_length = 2 * math.pi * GRAVITY / max(_checks.number("omega", omega, least=0), 1e-3) ** 2
        divisions = None if like is None else _checks.instance("like", like, Mesh)._divisions
        mesh = self._mesher(
            Divider(self._area, wave_length, _checks.number("refinement", refinement, above=0), divisions)
        )
        if divisions is not None and mesh._divisions != divisions:
            raise InputError("like is the mesh of another kind of hull")
        return mesh

    @functools.cached_property
    def hydrostatics(self) -> Hydrostatics:
        """Those of a fine mesh. Each `Mesh` has its own too."""
        return self.mesh(0, refinement=1 if self.kind in ("box", "panels") else 4).hydrostatics
