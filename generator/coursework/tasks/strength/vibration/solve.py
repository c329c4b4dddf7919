from collections.abc import Sequence
from dataclasses import dataclass

from coursework.derivation import symbolic
from coursework.derivation.expression import Expr, determinant, pi, total
from coursework.derivation.extrema import first_largest
from coursework.derivation.values import Condition, Value
from coursework.derivation.worksheet import Worksheet
from coursework.errors import InputError
from coursework.tasks.strength.beam import Beam, Station, angular_speed, given_beam
from coursework.tasks.strength.vibration import compliance, free, inputs

_RESONANCE = 1e-5


@dataclass
class Disc:
    station: Station
    D: Value | None
    h: Value | None
    m: Value
    e: Value


@dataclass
class Response:
    # Each disc's amplitude as a function of `variable`, the speed.
    variable: Value
    curves: list[Expr]
    u: list[Value]
    sigma_dyn: Value


@dataclass
class Rotor:
    beam: Beam
    discs: list[Disc]
    unit_loads: list[compliance.UnitLoad]
    delta: list[list[Value]]
    modes: list[free.Mode]
    speed: Value
    response: Response
    nearest: free.Mode
    margin: Condition

    @property
    def balanced(self) -> bool:
        return all(disc.e.vanishes for disc in self.discs)


def solve(work: Worksheet, problem: inputs.Vibration) -> Rotor:
    beam = given_beam(work, problem.supports, [disc.z for disc in problem.discs])
    d, E = work.given("d", problem.d, "mm"), work.given("E", problem.E, "GPa")
    rho = work.given("rho", problem.rho, "kg/m^3")
    discs = [
        _disc(work, station, data, rho) for station, data in zip(beam.loaded, problem.discs, strict=True)
    ]
    masses = [disc.m for disc in discs]
    EJ = work.step("EJ", E * work.step("J", pi * d**4 / 64, "m^4"), "N*m^2", "EJ")

    z = work.unknown("z", "m")
    loads = [compliance.unit_load(work, beam, station, z) for station in beam.loaded]
    delta = compliance.influence(work, beam, loads, z, EJ)
    _equations_of_motion(work, masses, delta)
    a = [
        [work.step(f"a_{i + 1}_{j + 1}", row[j] * m, "s^2") for j, m in enumerate(masses)]
        for i, row in enumerate(delta)
    ]
    b, roots = free.frequency_equation(work, a)
    modes = [free.mode(work, a, k, root) for k, root in enumerate(roots, 1)]

    speed = angular_speed(work, "Omega_w", problem.speed, r"\Omega_{\text{w}}")
    nearest = first_largest(modes, lambda mode: -abs(speed.value / mode.omega.value - 1))
    detuning = work.step("detuning", abs(nearest.omega - speed) / nearest.omega, "%", r"\eta")
    if detuning.value < _RESONANCE:
        raise InputError("speed: the shaft runs at a critical speed, where undamped amplitudes have no bound")
    margin = work.condition(
        "margin", detuning, ">=", work.given("least_detuning", problem.rules.margin, "%", r"[\eta]")
    )
    variable, curves, u = _forced(work, discs, a, b, speed)
    response = Response(variable, curves, u, _dynamic_stress(work, beam, discs, loads, speed, u, d))

    compliance.reciprocity(work, beam, loads[0], EJ, delta)
    free.orthogonality(work, masses, modes)
    free.bounds(work, beam, masses, a, modes[0].omega)
    work.answer(
        m=masses, delta=delta, omega=[mode.omega for mode in modes], modes=[mode.shape for mode in modes]
    )
    work.answer(u=u, sigma_dyn=response.sigma_dyn)
    return Rotor(beam, discs, loads, delta, modes, speed, response, nearest, margin)


def _disc(work: Worksheet, station: Station, data: inputs.Disc, rho: Value) -> Disc:
    i = station.name
    e = work.optional(f"e_{i}", data.e, "mm")
    if data.mass:
        return Disc(station, None, None, work.given(f"m_{i}", data.mass, "kg"), e)
    assert data.D and data.h
    D, h = work.given(f"D_{i}", data.D, "m"), work.given(f"h_{i}", data.h, "mm")
    return Disc(station, D, h, work.step(f"m_{i}", rho * pi * D**2 * h / 4, "kg"), e)


def _equations_of_motion(work: Worksheet, masses: Sequence[Value], delta: Sequence[Sequence[Value]]) -> None:
    """Each deflection is what the discs' forces of inertia make it."""
    accelerations = [
        work.unknown(f"acceleration_{j}", "m/s^2", rf"\ddot{{v}}_{{{j}}}") for j in range(1, len(masses) + 1)
    ]
    for i, row in enumerate(delta, 1):
        inertia = total(
            -entry * m * acceleration
            for entry, m, acceleration in zip(row, masses, accelerations, strict=True)
        )
        work.equation(f"motion_{i}", work.unknown(f"v_{i}", "m"), inertia)


def _forced(
    work: Worksheet, discs: Sequence[Disc], a: Sequence[Sequence[Value]], b: Sequence[Value], speed: Value
) -> tuple[Value, list[Expr], list[Value]]:
    """Cramer's rule, with each determinant expanded in powers of the speed."""
    count, Omega = len(discs), work.unknown("Omega", "rad/s")
    u = [work.unknown(f"u_{i + 1}", "um") for i in range(count)]
    if all(disc.e.vanishes for disc in discs):
        return Omega, [], [work.define(amplitude, 0) for amplitude in u]

    s = [
        work.step(f"s_{i}", total(x * disc.e for x, disc in zip(row, discs, strict=True)), "m*s^2")
        for i, row in enumerate(a, 1)
    ]
    matrix = [[(i == j) - entry * Omega**2 for j, entry in enumerate(row)] for i, row in enumerate(a)]
    right = [s_i * Omega**2 for s_i in s]
    for i, row in enumerate(matrix):
        work.equation(
            f"forced_{i + 1}", total(entry * u_j for entry, u_j in zip(row, u, strict=True)), right[i]
        )

    expansion = total((-1) ** k * b_k * Omega ** (2 * k) for k, b_k in enumerate([1, *b]))
    main = work.function("Delta", Omega, expansion, "", via=determinant(matrix))
    main_value = work.step("Delta_value", main.at(speed), "", r"\Delta")
    curves = []
    for i, disc in enumerate(discs):
        replaced = determinant(
            [[*row[:i], side, *row[i + 1 :]] for row, side in zip(matrix, right, strict=True)]
        )
        # As s = a·e, the highest power has the determinant of a, which is the last b, for its factor.
        powers = [right[i], (-1) ** (count - 1) * b[-1] * disc.e * Omega ** (2 * count)]
        if count == 3:
            middle = symbolic.coefficients(replaced, [Omega**4])[0]
            powers.insert(1, work.step(f"c_{i + 1}", symbolic.worked(middle), "m*s^4") * Omega**4)
        minor = work.function(f"Delta_{i + 1}", Omega, total(powers), "m", via=replaced)
        work.define(
            u[i], work.step(f"Delta_value_{i + 1}", minor.at(speed), "m", rf"\Delta_{{{i + 1}}}") / main_value
        )
        curves.append(minor() / main())
    return Omega, curves, u


def _dynamic_stress(
    work: Worksheet,
    beam: Beam,
    discs: Sequence[Disc],
    loads: Sequence[compliance.UnitLoad],
    speed: Value,
    u: Sequence[Value],
    d: Value,
) -> Value:
    forces = [
        work.step(f"F_{i}", disc.m * speed**2 * (u_i + disc.e), "N")
        for i, (disc, u_i) in enumerate(zip(discs, u, strict=True), 1)
    ]
    moments = [
        work.step(
            f"M_{station.name}",
            total(F * load.at_stations[k] for F, load in zip(forces, loads, strict=True)),
            "N*m",
        )
        for k, station in enumerate(beam.stations)
    ]
    largest = first_largest(moments, lambda moment: abs(moment.value))
    return work.step("sigma_dyn", 32 * abs(largest) / (pi * d**3), "MPa")
