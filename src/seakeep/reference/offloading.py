"""The equations of a tandem in steady weather with parametric wind and drift, for both ships at once."""

import numpy as np
from scipy import integrate, optimize, special

from seakeep._types import Floats
from seakeep.offloading._tandem import Tandem
from seakeep.offloading._weather import Weather

_NODES = np.array([-1, 1]) / np.sqrt(3)


class Equations:
    """Call it as `solve_ivp` does. The cross-flow drag is the same at every station, and there is no tug."""

    def __init__(self, tandem: Tandem, weather: Weather) -> None:
        self.tandem, self.weather, ships = tandem, weather, (tandem.fpso, tandem.shuttle)
        numbers = [name for name, each in vars(ships[0]).items() if isinstance(each, float)]
        self.ship = {name: np.array([getattr(each, name) for each in ships]) for name in numbers}
        self.ship["drag"] = np.array([np.mean(each.cross_flow_drag) for each in ships])
        self.wind = {
            name: np.array([getattr(each.wind, name) for each in ships]) for name in vars(ships[0].wind)
        }
        omega = np.geomspace(0.1, 40, 4000)
        z = np.minimum(omega**2 * self.ship["draught"][:, None] / tandem.g, 100)
        reflected = (np.pi * special.i1(z)) ** 2 / ((np.pi * special.i1(z)) ** 2 + special.k1(z) ** 2)
        self.drift = (
            2 * tandem.rho * tandem.g * integrate.simpson(weather.sea.density(omega) * reflected, x=omega)
        )
        self.ways = np.radians([weather.current_direction, weather.wind_direction, weather.sea.heading])
        self.fairlead = (
            np.array([0.5 if tandem.hawser.end == "bow" else -0.5, 0.5]) * self.ship["length"]
            - self.ship["lcg"]
        )
        self.points = tandem.mooring._points().T

    def current(self, u: Floats, v: Floats, r: Floats) -> Floats:
        length, beam, draught, lcg, drag = (
            self.ship[name] for name in ("length", "beam", "draught", "lcg", "drag")
        )
        speed, angle, k = np.hypot(u, v), np.arctan2(-v, -u), np.pi * draught / length
        s, c, half_rho = np.sin(angle), np.cos(angle), self.tandem.rho / 2
        friction = 0.09375 * self.ship["wetted_area"] / (draught * length)
        friction /= (np.log10(np.maximum(speed * length / self.tandem.viscosity, 1e5)) - 2) ** 2
        lift, cross = (
            k * (1 + 0.4 * self.ship["block_coefficient"] * beam / draught),
            (drag - k / 2) * s * abs(s),
        )
        yaw = (
            -lcg / length * cross
            - k * s * c
            - ((1 + abs(c)) / 2) ** 2 * k * (0.5 - 2.4 * draught / length) * s * abs(c)
        )
        load = np.array(
            [
                friction * c + k / 8 * (np.cos(3 * angle) - c),
                cross + k / 2 * s**3 + lift * s * abs(c),
                length * yaw,
            ]
        )
        load *= half_rho * length * draught * speed**2
        if self.tandem.yaw_damping == "closed":
            sway, turn = (
                k / 2 * (1 - 4.4 * beam / length + 0.16 * beam / draught),
                k / 4 * (1 + 0.16 * beam / draught - 2.2 * beam / length),
            )
            terms = [
                -k * (v / 4 + length * np.sign(u) * r / 16),
                0.5 * sway * u - 0.035 * abs(v) - 0.007 * length * abs(r),
                -length * (0.5 * turn * abs(u) + 0.15 * drag * abs(v) + drag * length * abs(r) / 32),
            ]
            return load + 2 * half_rho * draught * length**2 * r * np.array(terms)
        # Two Gauss points are exact on each side of the place where the cross-flow turns.
        stern, bow = -length / 2 - lcg, length / 2 - lcg
        edges = np.array([stern, np.clip(-v / np.where(r == 0, 1, r), stern, bow), bow])
        half = np.diff(edges, axis=0) / 2
        x = edges[:-1] + half * (1 + _NODES[:, None, None])
        strips = -half_rho * draught * drag * half * ((v + r * x) * abs(v + r * x) - v * abs(v))
        load[1] += strips.sum(axis=(0, 1))
        load[2] += (strips * x).sum(axis=(0, 1)) - np.pi / 4 * half_rho * (draught * length) ** 2 * abs(u) * r
        return load

    def wind_load(self, heading: Floats) -> Floats:
        wind, c, s = self.wind, np.cos(self.ways[1] - heading), np.sin(self.ways[1] - heading)
        off_bow, side = np.arctan2(abs(s), -c), wind["side"] * self.ship["side_area"]
        front = np.where(off_bow <= np.pi / 2, wind["bow"], wind["stern"]) * self.ship["frontal_area"]
        relief = 1 - wind["delta"] / 2 * (1 - front / side) * np.sin(2 * off_bow) ** 2
        lever = (
            wind["centroid"]
            + wind["kappa"] * wind["overall_length"] * (np.pi / 2 - off_bow)
            - self.ship["lcg"]
        )
        return (
            self.tandem.air_density
            / 2
            * self.weather.wind_speed**2
            / relief
            * np.array([front * c, side * s, side * s * lever])
        )

    def wave_load(self, heading: Floats) -> Floats:
        beam, c, s = self.ship["beam"], np.cos(self.ways[2] - heading), np.sin(self.ways[2] - heading)
        straight = self.ship["length"] - beam
        sway = beam / 3 * s + straight / 2 * s * abs(s)
        return self.drift * np.array(
            [beam / 3 * c, sway, -beam * straight / 6 * s * c - self.ship["lcg"] * sway]
        )

    def tension(self, span: float) -> float:
        rope = self.tandem.hawser

        def miss(pull: float) -> float:
            return (
                pull * rope.length / rope.axial_stiffness
                + 2 * pull / rope.weight * np.arcsinh(rope.weight * rope.length / (2 * pull))
                - span
            )

        return optimize.brentq(miss, 1e-6, span * rope.axial_stiffness / rope.length)

    def __call__(self, time: float, state: Floats) -> Floats:
        (x, y, heading, u, v, r), ship, control = state.reshape(2, 6).T, self.ship, self.tandem.control
        ahead = np.exp(1j * heading)
        flow = self.weather.current_speed * np.exp(1j * self.ways[0]) / ahead
        load = (
            self.current(u - flow.real, v - flow.imag, r) + self.wind_load(heading) + self.wave_load(heading)
        )
        ends = x + 1j * y + self.fairlead * ahead
        span = ends[1] - ends[0]
        pull = self.tension(abs(span)) * span / abs(span) * np.array([1, -1]) / ahead
        load += [pull.real, pull.imag, self.fairlead * pull.imag]
        lever = self.points[0] * ship["length"][0] - ship["lcg"][0]
        moved = x[0] + 1j * y[0] + lever * (ahead[0] - 1)
        held = (self.points[3] - self.points[1] * moved.real - 1j * self.points[2] * moved.imag) / ahead[0]
        load[:, 0] += held.real.sum(), held.imag.sum(), lever @ held.imag
        steer = (
            control.kp * np.angle(ahead[1] * np.exp(-1j * np.radians(control.heading))) + control.kd * r[1]
        )
        load[:, 1] -= control.astern_thrust, 0, min(max(steer, -control.max_moment), control.max_moment)
        surge, sway, velocity = (
            ship["mass"] + ship["added_surge"],
            ship["mass"] + ship["added_sway"],
            (u + 1j * v) * ahead,
        )
        accelerations = [
            (sway * v * r - (sway - surge) * flow.imag * r + load[0]) / surge,
            (-surge * u * r - (sway - surge) * flow.real * r + load[1]) / sway,
            load[2] / (ship["yaw_inertia"] + ship["added_yaw"]),
        ]
        return np.array([velocity.real, velocity.imag, r, *accelerations]).T.ravel()
