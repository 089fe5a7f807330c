"""Current, wind and waves."""

from __future__ import annotations

import numpy as np

from seakeep import _checks
from seakeep._errors import InputError
from seakeep._types import ArrayLike, Floats
from seakeep._value import assign, value
from seakeep.waves._sea_state import SeaState


@value
class Weather:
    """Speeds in m/s, and directions in degrees **to** which things travel, anticlockwise from the earth's x axis.

    At rest the FPSO points along that axis, so 180 is head on; the `sea`'s heading counts the same way. Arrays
    broadcast to a batch of weathers. With `time`, ascending from 0 in s, they are one weather that changes in straight
    lines, turning the short way round, and then stays.
    """

    current_speed: Floats
    current_direction: Floats
    wind_speed: Floats
    wind_direction: Floats
    sea: SeaState
    time: Floats | None

    def __init__(
        self,
        *,
        current_speed: ArrayLike = 0.0,
        current_direction: ArrayLike = 180.0,
        wind_speed: ArrayLike = 0.0,
        wind_direction: ArrayLike = 180.0,
        sea: SeaState | None = None,
        time: ArrayLike | None = None,
    ) -> None:
        assign(
            self,
            current_speed=_checks.frozen(_checks.floats("current_speed", current_speed, least=0, most=20)),
            current_direction=_checks.frozen(_checks.floats("current_direction", current_direction)),
            wind_speed=_checks.frozen(_checks.floats("wind_speed", wind_speed, least=0, most=150)),
            wind_direction=_checks.frozen(_checks.floats("wind_direction", wind_direction)),
            sea=SeaState(hs=0, tp=10) if sea is None else _checks.instance("sea", sea, SeaState),
            time=None if time is None else _checks.axis("time", time, least=0),
        )
        if 0 in self.shape:
            raise InputError("the weather is empty")
        if self.time is not None and (
            self.shape != self.time.shape or self.time[0] or (np.diff(self.time) < 0).any()
        ):
            raise InputError("time must ascend from 0, with one value for each of the weather's")

    @property
    def _columns(self) -> dict[str, Floats]:
        own = {
            name: getattr(self, name)
            for name in ("current_speed", "current_direction", "wind_speed", "wind_direction")
        }
        return {**own, "hs": self.sea.hs, "wave_direction": self.sea.heading, "tp": self.sea.tp}

    @property
    def shape(self) -> tuple[int, ...]:
        """The batch axes."""
        return _checks.common_shape(**self._columns, time=self.time)

    def _table(self) -> Floats:
        """Rows of time, then the columns."""
        columns = np.broadcast_arrays(0.0 if self.time is None else self.time, *self._columns.values())
        table = np.stack(columns, axis=-1).reshape(-1, len(columns))
        if self.time is not None:
            table[:, 2:7:2] = np.unwrap(table[:, 2:7:2], period=360, axis=0)
        return table

    def _steady(self) -> Floats:
        if self.time is not None:
            raise InputError("this needs steady weather; leave out time")
        return self._table()

    def _single(self, changing: bool = False) -> Floats:
        if self.time is None and np.prod(self.shape) > 1:
            raise InputError(
                f"this needs one weather, not {self.shape}; give time for a changing one, or use a map for a batch"
            )
        return self._table() if changing else self._steady()
