"""The trajectory, to one scale along all axes, with the vectors at t₁."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from coursework.derivation.evaluation import Array
from coursework.derivation.numerals import round_up
from coursework.derivation.values import Value
from coursework.drawing import dimensioning, symbols
from coursework.drawing.canvas import SMALL, WIDTH, Canvas, View, fitting_factor
from coursework.drawing.geometry import DOWN, LEFT, RIGHT, UP, Points, direction, towards
from coursework.drawing.lettering import Box
from coursework.drawing.plots import Plot
from coursework.drawing.shapes import GUIDE, THIN, Pen, extent
from coursework.tasks.mechanisms.point_motion.solve import Motion

_TRAVELLED, _AHEAD = Pen(0.4), Pen(0.25, (1.6, 1.0), yields=True)
_WHOLE, _PART = Pen(0.65), Pen(0.3)
_ROOM = complex(WIDTH - 34, 78)
# Millimetres that the whole vector may take.
_VECTOR = 36
# Cabinet projection: x comes towards the reader, at half its length.
_SPATIAL_AXES = np.array([0.5 * towards(225), RIGHT, UP])


class _Arrow(NamedTuple):
    value: Value
    vector: Array


def velocity(canvas: Canvas, motion: Motion) -> None:
    parts = _components(motion, motion.velocity)
    _figure(canvas, motion, _Arrow(motion.v, _sum(parts)), parts, locate=True)


def acceleration(canvas: Canvas, motion: Motion) -> None:
    v, a = (_sum(_components(motion, parts)) for parts in (motion.velocity, motion.acceleration))
    along = v * motion.a_tau.value / motion.v.value if motion.v.value else a
    _figure(canvas, motion, _Arrow(motion.a, a), [_Arrow(motion.a_tau, along), _Arrow(motion.a_n, a - along)])


def _components(motion: Motion, values: Sequence[Value]) -> list[_Arrow]:
    axes = np.eye(len(values))
    if motion.problem.polar:
        cos, sin = math.cos(motion.position[1].value), math.sin(motion.position[1].value)
        axes = np.array([[cos, sin], [-sin, cos]])
    return [_Arrow(value, value.value * axis) for value, axis in zip(values, axes, strict=True)]


def _sum(arrows: Sequence[_Arrow]) -> Array:
    return np.asarray(np.sum([arrow.vector for arrow in arrows], axis=0))


def _flat(coordinates: Array) -> Points:
    return np.asarray((_SPATIAL_AXES if len(coordinates) == 3 else np.array([RIGHT, UP])) @ coordinates)


def _figure(canvas: Canvas, motion: Motion, whole: _Arrow, parts: list[_Arrow], locate: bool = False) -> None:
    behind, ahead = _trajectory(motion)
    here = motion.problem.positions(np.array([motion.t1.value]))[:, 0]
    spatial = len(here) == 3
    landmarks = [0j] if spatial or motion.problem.polar else []
    corner = _flat(np.tril(np.tile(here, (len(here), 1))).T) if spatial else np.empty(0, complex)
    shown = np.concatenate([behind, ahead, landmarks, corner])
    per_mm = round_up(whole.value.value / _VECTOR) if whole.value.value else 1.0
    arrows = [arrow for arrow in (whole, *parts) if abs(_flat(arrow.vector)) > 1.5 * per_mm]
    reaches = np.array([0, *(_flat(arrow.vector) / per_mm for arrow in arrows)])
    view, foot = (_axonometry if spatial else _grid)(
        canvas, motion, *_fitted(shown, complex(_flat(here)), reaches)
    )

    M = view(complex(_flat(here)))
    canvas.line(view.each(ahead), _AHEAD)
    if len(behind) > 1:
        canvas.line(view.each(behind), _TRAVELLED)
    if motion.path is not None and abs(view(behind[0]) - M) > 2:
        canvas.dot(view(behind[0]), 0.8)
        canvas.label("M_0", view(behind[0]), direction(behind[0] - behind[len(behind) // 8]), 1.4)
    if spatial:
        canvas.line(view.each([0, *corner]), GUIDE)
    elif motion.problem.polar:
        _radius(canvas, view(0), M, motion.position[1].value if locate else None)
    _vectors(canvas, M, whole, [arrow for arrow in arrows if arrow is not whole], per_mm)
    if whole.value.value:
        _scale_bar(canvas, foot + 8.4 * DOWN, whole.value, per_mm)
    symbols.hinge(canvas, M, 0.8)
    canvas.label("M_1", M, -complex(reaches.sum()) or UP, 1.8)


def _trajectory(motion: Motion) -> tuple[Points, Points]:
    """The path up to t₁, and on from there: round a closed curve, or else a little further."""
    t1 = motion.t1.value
    behind = _flat(motion.problem.positions(np.linspace(t1, 0 if motion.path else t1 / 2, 500)))
    behind = behind[np.isfinite(behind)][::-1]
    ahead = _flat(motion.problem.positions(t1 + (t1 or 0.2) * np.linspace(0, 3.5, 1600) ** 2))
    ahead = ahead[np.isfinite(ahead)]
    lengths = np.concatenate([[0], np.cumsum(abs(np.diff(ahead)))])
    travelled = abs(np.diff(behind)).sum() or lengths[len(lengths) // 3]
    returns = np.flatnonzero((abs(ahead - behind[0]) < 0.03 * travelled) & (lengths < 14 * travelled))
    if len(returns) and returns[0] > 1:
        return behind, np.append(ahead[: returns[0]], behind[0])
    return behind, ahead[: max(np.count_nonzero(lengths <= 0.45 * travelled), 1)]


def _fitted(path: Points, point: complex, reaches: Points) -> tuple[Box, float]:
    """What is shown and its millimetres per unit, with room for arrows whose length on paper is fixed."""
    factor = min(fitting_factor(extent(path).size, _ROOM), 1e9 / max(abs(point), 1e-9))
    while True:
        shown = extent([*path, *(point + reaches / factor)]).grown(6 / factor)
        if factor <= fitting_factor(shown.size, _ROOM):
            return shown, factor
        factor *= 0.96


def _grid(canvas: Canvas, motion: Motion, shown: Box, factor: float) -> tuple[View, complex]:
    step = round_up(13 / factor, (1, 2, 5))
    # A tall, narrow path gets a wider frame, so that its axis has room for its numbers.
    spare = max(70 / factor - shown.size.real, 0) / 2
    shown = shown._replace(left=shown.left - spare, right=shown.right + spare)
    view = View.centred(shown, Box(14, 0, WIDTH, _ROOM.imag), factor)
    low, high = view(complex(*shown[:2])), view(complex(*shown[2:]))
    axes = [
        (canvas.notation.heading(name, motion.position[0].unit), _multiples(step, *shown[i::2]))
        for i, name in enumerate("xy")
    ]
    frame = Box(low.real, low.imag, high.real, high.imag)
    Plot(canvas, frame, axes[0], axes[1], (shown.left, shown.right), (shown.bottom, shown.top))
    canvas.room = frame
    return view, low


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [step * i for i in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _axonometry(canvas: Canvas, motion: Motion, shown: Box, factor: float) -> tuple[View, complex]:
    view = View.centred(shown, Box(0, 0, WIDTH, _ROOM.imag), factor)
    lengths = (
        min(-shown.left, -shown.bottom) * factor * math.sqrt(2),
        shown.right * factor,
        shown.top * factor,
    )
    for name, axis, length in zip("xyz", _SPATIAL_AXES, lengths, strict=True):
        symbols.axis(canvas, view(0), view(0) + direction(axis) * max(length + 3, 17), name)
    canvas.label("O", view(0), LEFT + 0.4 * UP, 1.4)
    return view, complex(WIDTH - 46, view(complex(0, shown.bottom)).imag)


def _radius(canvas: Canvas, pole: complex, M: complex, phi: float | None) -> None:
    canvas.line([pole, M], THIN._replace(yields=True))
    canvas.dot(pole)
    canvas.label("O", pole, DOWN + LEFT, 1.2)
    if phi is not None and abs(M - pole) > 14:
        canvas.label("r_1", [pole + (M - pole) * share for share in (0.6, 0.7, 0.5)], (M - pole) * -1j)
        turn = math.fmod(phi, 2 * math.pi)
        dimensioning.angle(canvas, pole, 0, turn, r"\varphi_1", min(max(5.5, 6 / max(abs(turn), 0.1)), 13))


def _vectors(canvas: Canvas, M: complex, whole: _Arrow, parts: list[_Arrow], per_mm: float) -> None:
    """Where one part is the whole vector, a single arrow has both names."""
    if not whole.value.value:
        return
    tip, *ends = (M + complex(_flat(arrow.vector)) / per_mm for arrow in (whole, *parts))
    name = rf"\bar{{{whole.value.symbol}}}"
    names = [name + part.value.symbol[1:] for part in parts]
    if len(parts) == 1 and abs(ends[0] - tip) < 0.01:
        name, ends, names = f"{name} = {names[0]}", [], []
    for end, text in zip(ends, names, strict=True):
        canvas.arrow([M, end], _PART)
        # In space the parts make a box, of which the edges that meet at the tip are enough.
        edges = [other + end - M for other in ends if other != end]
        for corner in edges:
            canvas.line([end, corner, tip], GUIDE)
        canvas.label(text, end, direction(end - M) + 0.7 * direction(end - tip), 1.0)
    if abs(tip - M) > 1.5:
        canvas.arrow([M, tip], _WHOLE)
    canvas.label(name, tip, tip - M, 1.0)


def _scale_bar(canvas: Canvas, start: complex, value: Value, per_mm: float) -> None:
    size = round_up(9 * per_mm, (1, 2, 5))
    canvas.arrow([start, start + size / per_mm], _WHOLE)
    text = canvas.notation.measure(size, value.unit)
    canvas.label(text, start + size / per_mm, RIGHT, 1.5, size=SMALL, movable=False)
