from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from coursework.derivation import symbolic
from coursework.derivation.evaluation import Array, over
from coursework.derivation.expression import Expr, derivative, integral, ln, maximum, minimum, pi, sqrt, total
from coursework.derivation.extrema import peak
from coursework.derivation.values import Function, Value
from coursework.derivation.worksheet import Worksheet
from coursework.tasks.strength.cylinder.inputs import Cylinder

_DIRECTIONS = {"r": "r", "theta": r"\theta", "z": "z"}
_TABLE_ROWS = 6


class Wall(NamedTuple):
    r: Value
    R1: Value
    R2: Value
    p1: Value
    p2: Value


@dataclass
class Stresses:
    wall: Wall
    closed: bool
    temperatures: list[Value]
    T: Function | None
    # σ_r, σ_θ and σ_z for each cause that is present: "p" for pressure, "T" for heat.
    causes: dict[str, list[Function]]
    equivalent: Expr
    at_faces: list[list[Value]]
    r_eq: Value
    sigma_eq: Value
    n: Value

    def across(self, count: int = _TABLE_ROWS) -> dict[str, Array]:
        """Every quantity at equal steps through the wall."""
        r = self.wall.r
        radii = np.linspace(self.wall.R1.value, self.wall.R2.value, count)
        named = {f.name: over(f(), r, radii) for functions in self.causes.values() for f in functions}
        sums = {
            name: sum(named[f"sigma_{name}_{cause}"] for cause in self.causes) + 0 * radii
            for name in _DIRECTIONS
        }
        named |= {f"sigma_{name}": values for name, values in sums.items()}
        named |= {"r": radii, "sigma_eq": over(self.equivalent, r, radii)}
        return named | ({"T": over(self.T(), r, radii)} if self.T else {})


def solve(work: Worksheet, problem: Cylinder) -> Stresses:
    R1, R2 = work.given("R1", problem.R1, "m"), work.given("R2", problem.R2, "m")
    p1, p2 = work.optional("p1", problem.p1, "MPa"), work.optional("p2", problem.p2, "MPa")
    wall = Wall(work.unknown("r", "m"), R1, R2, p1, p2)
    sigma_T = work.given("sigma_T", problem.sigma_T, "MPa", r"\sigma_{\text{Y}}")
    temperatures = [
        work.given(f"T{i}", T, "degC") for i, T in enumerate((problem.T1, problem.T2), 1) if T is not None
    ]

    causes, T = {}, None
    if problem.p1 or problem.p2:
        causes["p"] = _from_pressure(work, wall, problem.ends == "closed")
    if problem.heated:
        T, causes["T"] = _from_heat(work, wall, problem, *temperatures)
    at_faces = [_at_face(work, causes, i, R, p) for i, (R, p) in enumerate([(R1, p1), (R2, p2)], 1)]

    sums = [total(functions[i]() for functions in causes.values()) for i in range(3)]
    equivalent = maximum(sums) - minimum(sums) if problem.criterion == "tresca" else _mises(*sums)
    r_eq = work.found(
        "r_eq", peak(equivalent, wall.r, R1, R2).where, str(R1.unit), at_faces[0] + at_faces[1], "r"
    )
    worst = {R1.value: at_faces[0], R2.value: at_faces[1]}.get(r_eq.value) or _inside(work, causes, r_eq)
    ordered = sorted(worst, key=lambda stress: -stress.value)
    first, second, third = (work.step(f"sigma_{i}", stress, "MPa") for i, stress in enumerate(ordered, 1))
    sigma_eq = work.step(
        "sigma_eq", first - third if problem.criterion == "tresca" else _mises(first, second, third), "MPa"
    )
    n = work.step("n", sigma_T / sigma_eq)

    _checks(work, wall, causes, problem.ends == "closed", sigma_eq.value)
    work.answer(**{f"sigma_{name}": [face[i] for face in at_faces] for i, name in enumerate(_DIRECTIONS)})
    work.answer(sigma_eq=sigma_eq, r_eq=r_eq, n=n)
    return Stresses(
        wall, problem.ends == "closed", temperatures, T, causes, equivalent, at_faces, r_eq, sigma_eq, n
    )


def _mises(a: Expr, b: Expr, c: Expr) -> Expr:
    return sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2)


def _stress(
    work: Worksheet, r: Value, direction: str, cause: str, body: Expr, via: Expr | None = None
) -> Function:
    symbol = rf"\sigma_{{{_DIRECTIONS[direction]}}}^{{{cause}}}"
    return work.function(f"sigma_{direction}_{cause}", r, body, "MPa", symbol, via)


def _from_pressure(work: Worksheet, wall: Wall, closed: bool) -> list[Function]:
    """Lamé's solution."""
    r, R1, R2, p1, p2 = wall
    A, B = work.unknown("A", "MPa"), work.unknown("B", "N")
    radial = _stress(work, r, "r", "p", A - B / r**2)
    equilibrium = derivative(r * radial(), r)
    hoop = _stress(work, r, "theta", "p", symbolic.worked(equilibrium, [A, B]), equilibrium)
    faces = [work.equation(f"face_{i}", radial.at(R), -p) for i, (R, p) in enumerate([(R1, p1), (R2, p2)], 1)]
    work.solve(faces, [A, B])
    axial = work.step(
        "sigma_z_p_value",
        (p1 * R1**2 - p2 * R2**2) / (R2**2 - R1**2) if closed else 0,
        "MPa",
        r"\sigma_{z}^{p}",
    )
    return [radial, hoop, _stress(work, r, "z", "p", axial)]


def _from_heat(
    work: Worksheet, wall: Wall, problem: Cylinder, T1: Value, T2: Value
) -> tuple[Function, list[Function]]:
    r, R1, R2, _, _ = wall
    E, nu = work.given("E", problem.E, "GPa"), work.given("nu", problem.nu)
    alpha = work.given("alpha", problem.alpha, "1/K")
    drop = work.step("Delta_T", T1 - T2, "degC", r"\Delta T")
    L = work.step("L", ln(R2 / R1))
    T = work.function("T", r, T2 + drop / L * ln(R2 / r), "degC")

    whole, part = (integral(T() * r, r, R1, end) for end in (R2, r))
    general = E * alpha / ((1 - nu) * r**2) * ((r**2 - R1**2) / (R2**2 - R1**2) * whole - part)
    K = work.step("K", E * alpha * drop / (2 * (1 - nu) * L), "MPa")
    c = work.step("c", R1**2 * L / (R2**2 - R1**2))
    radial = _stress(work, r, "r", "T", K * (c * (R2**2 / r**2 - 1) - ln(R2 / r)))
    work.equation("thermal", radial(), general)
    equilibrium = derivative(r * radial(), r)
    hoop = _stress(work, r, "theta", "T", symbolic.worked(equilibrium, [c]), equilibrium)
    axial = _stress(work, r, "z", "T", symbolic.worked(radial() + hoop(), [c]), radial() + hoop())
    return T, [radial, hoop, axial]


def _at_face(work: Worksheet, causes: dict[str, list[Function]], i: int, R: Value, p: Value) -> list[Value]:
    stresses = [work.step(f"sigma_r_{i}", -p, "MPa", rf"\sigma_{{r{i}}}")]
    for index, direction in ((1, "theta"), (2, "z")):
        symbol = rf"\sigma_{{{_DIRECTIONS[direction]} {i}}}"
        parts = {cause: functions[index].at(R) for cause, functions in causes.items()}
        if len(parts) > 1:
            parts = {
                cause: part if isinstance(part, Value) or part.vanishes
                else work.step(f"part_{direction}_{cause}_{i}", part, "MPa", f"{symbol}^{{{cause}}}")
                for cause, part in parts.items()
            }  # fmt: skip
        stresses.append(work.step(f"sigma_{direction}_{i}", total(parts.values()), "MPa", symbol))
    return stresses


def _inside(work: Worksheet, causes: dict[str, list[Function]], r: Value) -> list[Value]:
    return [
        work.step(
            f"inside_{name}",
            total(functions[i].at(r) for functions in causes.values()),
            "MPa",
            rf"\sigma_{{{tex}}}",
        )
        for i, (name, tex) in enumerate(_DIRECTIONS.items())
    ]


def _checks(
    work: Worksheet, wall: Wall, causes: dict[str, list[Function]], closed: bool, size: float
) -> None:
    r, R1, R2, p1, p2 = wall
    for i, (R, p) in enumerate([(R1, p1), (R2, p2)], 1):
        radial = total(functions[0].at(R) for functions in causes.values())
        work.confirm(
            f"face_check_{i}", "boundary conditions", radial, -p, "MPa", rf"\sigma_{{r}}(R_{{{i}}})", size
        )
    on_ends = work.step("end_force", pi * (p1 * R1**2 - p2 * R2**2) if closed else 0, "kN", "F")
    shares = [
        symbolic.worked(2 * pi * integral(functions[2]() * r, r, R1, R2)) for functions in causes.values()
    ]
    work.confirm("axial_force", "axial equilibrium", total(shares), on_ends, "kN", "N", size * R2.value**2)
