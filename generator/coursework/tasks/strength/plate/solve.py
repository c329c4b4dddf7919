from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from coursework.derivation.evaluation import evaluate
from coursework.derivation.expression import ONE, ZERO, Expr, pi, total
from coursework.derivation.extrema import first_largest, peak
from coursework.derivation.values import Coefficient, Condition, Value
from coursework.derivation.worksheet import Worksheet
from coursework.tasks.strength.edges import holds_deflection
from coursework.tasks.strength.materials import flexural_rigidity, plane_mises
from coursework.tasks.strength.plate import bending
from coursework.tasks.strength.plate.bending import QUANTITIES, Model, Rim, Ring
from coursework.tasks.strength.plate.inputs import Plate

# Steps per unit of a sought pressure carry this suffix, and leave the plain names to the answers.
_PER_UNIT = "_unit"


class Point(NamedTuple):
    # "centre", "inner", "outer" or "between"
    where: str
    piece: int
    rho: Expr


@dataclass
class Bent:
    plate: Model
    sigma_allow: Value
    M_r: list[Value]
    M_theta: list[Value]
    worst: Point = field(init=False)
    worst_radius: Value = field(init=False)
    sigma_eq: Value = field(init=False)
    deepest: Point = field(init=False)
    w_max: Value = field(init=False)
    load_factor: Value = field(init=False)
    p_allow: Value | None = None
    small_deflection: Condition = field(init=False)
    thin: Condition = field(init=False)


def solve(work: Worksheet, problem: Plate) -> Bent:
    plate = _given(work, problem)
    bending.fit_to_edges(work, plate, bending.general_solution(work, plate))
    suffix = _PER_UNIT if problem.pressure_sought else ""
    sigma_allow = work.given("sigma_allow", problem.sigma_allow, "MPa", r"[\sigma]")
    M_r, M_theta = (_at_ends(work, plate, name, suffix) for name in ("M_r", "M_theta"))
    bent = Bent(plate, sigma_allow, M_r, M_theta)
    for piece, rho in enumerate(plate.bounds[1:-1]):
        for quantity in ("M_r", "M_theta"):
            _value(work, plate, f"ring_{piece + 1}_{quantity}", quantity, piece, rho)
    _largest_stress(work, bent, suffix)
    bent.deepest = _search(work, plate, "rho_w", [abs(piece.body) for piece in plate.whole("w").pieces])
    deflection = plate.at("w", bent.deepest.piece, bent.deepest.rho)
    bent.w_max = work.step(f"w_max{suffix}", deflection, "mm", r"w_{\text{max}}")
    _checks(work, bent)

    if problem.pressure_sought:
        _allowable_pressure(work, bent)
    bent.load_factor = work.step("load_factor", sigma_allow / bent.sigma_eq, "", "k")
    if not problem.pressure_sought:
        _allowable_loads(work, bent)
    work.require(bent.load_factor.value > 1 - 1e-9, "the plate is too weak")
    _theory_range(work, bent)
    work.answer(D=plate.D, load_factor=bent.load_factor, w_max=bent.w_max)
    work.answer(M_r=bent.M_r, M_theta=bent.M_theta, sigma_eq=bent.sigma_eq)
    return bent


def _given(work: Worksheet, problem: Plate) -> Model:
    r1, r2 = work.optional("r1", problem.r1, "m"), work.given("r2", problem.r2, "m")
    h, E, nu = (
        work.given("h", problem.h, "mm"),
        work.given("E", problem.E, "GPa"),
        work.given("nu", problem.nu),
    )
    p = work.parameter("p", "Pa") if problem.pressure_sought else work.optional("p", problem.p, "MPa")
    rings = [
        Ring(work.given(f"a_{k}", ring.r, "m"), work.optional(f"q_{k}", ring.q, "kN/m"))
        for k, ring in enumerate(problem.rings, 1)
    ]
    D = work.step("D", flexural_rigidity(E, nu, h), "N*m")

    def rim(name: str, kind: str, r: Value, rho: Expr, moment: float | None, symbol: str) -> Rim:
        m = work.optional(f"m_{name}", moment, "kN*m/m", symbol)
        return Rim(name, kind, r, rho, m, total(ring.q for ring in rings if ring.r.value == r.value))

    rims = [rim("outer", problem.outer, r2, ONE, problem.m_outer, "m_{2}")]
    if problem.r1 and problem.inner:
        rims.insert(0, rim("inner", problem.inner, r1, work.step("rho_1", r1 / r2), problem.m_inner, "m_{1}"))
    return Model(r1, r2, h, nu, D, p, rings, rims, work.unknown("rho"))


def _symbol(quantity: str, rho: Expr) -> str:
    return f"{QUANTITIES[quantity][0]}({rho.symbol if isinstance(rho, Value) else round(evaluate(rho))})"


def _value(work: Worksheet, plate: Model, name: str, quantity: str, piece: int, rho: Expr) -> Value:
    return work.step(name, plate.at(quantity, piece, rho), QUANTITIES[quantity][1], _symbol(quantity, rho))


def _at_ends(work: Worksheet, plate: Model, quantity: str, suffix: str) -> list[Value]:
    """An edge that prescribes the moment needs no formula; the checks come back to it."""
    values = []
    for i, (side, piece, rho) in enumerate(
        [("inner", 0, plate.bounds[0]), ("outer", len(plate.bounds) - 2, ONE)], 1
    ):
        prescribed = next((rim.conditions for rim in plate.rims if rim.name == side), {})
        formula = prescribed[quantity] if quantity in prescribed else plate.at(quantity, piece, rho)
        values.append(
            work.step(f"{quantity}_{i}{suffix}", formula, QUANTITIES[quantity][1], _symbol(quantity, rho))
        )
    return values


def _search(work: Worksheet, plate: Model, name: str, pieces: Sequence[Expr]) -> Point:
    bounds = plate.bounds
    peaks = [peak(expr, plate.rho, bounds[i], bounds[i + 1]) for i, expr in enumerate(pieces)]
    piece, (where, _) = first_largest(enumerate(peaks), lambda item: item[1].height)
    rho = next((bound for bound in bounds if evaluate(bound) == where), None)
    places = {bounds[0]: "centre" if plate.r1.vanishes else "inner", ONE: "outer"}
    if rho is None:
        rho = work.found(name, where, "", [pieces[piece]])
    return Point(places.get(rho, "between"), piece, rho)


def _largest_stress(work: Worksheet, bent: Bent, suffix: str) -> None:
    plate = bent.plate
    pairs = zip(plate.whole("M_r").pieces, plate.whole("M_theta").pieces, strict=True)
    where, piece, rho = bent.worst = _search(
        work, plate, "rho_sigma", [plane_mises(a.body, b.body) for a, b in pairs]
    )
    if rho in plate.bounds[1:-1]:
        ring = plate.bounds.index(rho)
        M_r, M_theta = (cast(Value, work.entries[f"ring_{ring}_{name}"]) for name in ("M_r", "M_theta"))
    elif where == "between":
        M_r, M_theta = (_value(work, plate, f"worst_{name}", name, piece, rho) for name in ("M_r", "M_theta"))
    else:
        M_r, M_theta = bent.M_r[where == "outer"], bent.M_theta[where == "outer"]
    bent.worst_radius = work.found("r_eq", evaluate(rho * plate.r2), str(plate.r2.unit), [rho], "r")
    sigma_r = work.step("sigma_r", 6 * M_r / plate.h**2, "MPa")
    sigma_theta = work.step("sigma_theta", 6 * M_theta / plate.h**2, "MPa")
    bent.sigma_eq = work.step(
        f"sigma_eq{suffix}", plane_mises(sigma_r, sigma_theta), "MPa", r"\sigma_{\text{eq}}"
    )


def _allowable_pressure(work: Worksheet, bent: Bent) -> None:
    p_allow = bent.p_allow = work.step("p_allow", bent.sigma_allow / Coefficient(bent.sigma_eq), "MPa", "[p]")
    work.answer(p_allow=p_allow)

    def loaded(value: Value) -> Value:
        formula = Coefficient(value) * p_allow if value.value else ZERO
        return work.step(value.name.removesuffix(_PER_UNIT), formula, str(value.unit), value.symbol)

    bent.M_r, bent.M_theta = list(map(loaded, bent.M_r)), list(map(loaded, bent.M_theta))
    bent.sigma_eq, bent.w_max = loaded(bent.sigma_eq), loaded(bent.w_max)


def _allowable_loads(work: Worksheet, bent: Bent) -> None:
    plate = bent.plate
    work.condition("strength", bent.sigma_eq, "<=", bent.sigma_allow)
    for load in (plate.p, *(ring.q for ring in plate.rings), *(rim.m for rim in plate.rims)):
        if not load.vanishes:
            work.step(f"{load.name}_limit", bent.load_factor * load, str(load.unit), f"[{load.symbol}]")


def _theory_range(work: Worksheet, bent: Bent) -> None:
    h, r2 = bent.plate.h, bent.plate.r2
    size = work.side(abs(bent.w_max), "mm", r"\left|w_{\text{max}}\right|")
    bent.small_deflection = work.condition("small_deflection", size, "<=", work.side(h / 5, "mm", "h/5"))
    bent.thin = work.condition("thin", h, "<=", work.side(r2 / 5, str(h.unit), "r_{2}/5"))
    work.assume(bent.small_deflection.holds, "the plate deflects by more than a fifth of its thickness")
    work.assume(bent.thin.holds, "the plate is thicker than a fifth of its radius")


def _checks(work: Worksheet, bent: Bent) -> None:
    plate = bent.plate
    r1, r2, w = plate.r1, plate.r2, abs(bent.w_max.value)
    moment = bent.sigma_eq.value * plate.h.value**2
    sizes = {"w": w, "slope": w / r2.value, "M_r": moment, "Q": moment / r2.value}
    reactions = []
    for i, rim in enumerate(plate.rims, 3 - len(plate.rims)):
        piece = plate.piece_of(rim)
        for name, wanted in rim.conditions.items():
            formula, unit, symbol = (
                plate.at(name, piece, rim.rho),
                QUANTITIES[name][1],
                _symbol(name, rim.rho),
            )
            work.confirm(
                f"edge_{rim.name}_{name}", "boundary conditions", formula, wanted, unit, symbol, sizes[name]
            )
        if holds_deflection(rim.kind):
            Q = _value(work, plate, f"Q_{i}", "Q", piece, rim.rho)
            reactions.append(
                work.step(f"R_{i}", 2 * pi * rim.r * ((Q if rim.name == "inner" else -Q) + rim.q), "kN")
            )
    rings = total(2 * pi * ring.r * ring.q for ring in plate.rings)
    load = work.step("total_load", pi * plate.p * (r2**2 - r1**2) + rings, "kN", "F")
    work.confirm("balance", "vertical equilibrium", load - total(reactions), 0, "kN", r"\sum F", moment)
