"""The support symbol for each kind of edge."""

from coursework.drawing import symbols
from coursework.drawing.canvas import Canvas
from coursework.drawing.geometry import direction


def support(canvas: Canvas, kind: str, at: complex, away: complex, face: complex) -> None:
    """`away` points off the end of the wall; `face` leads from its middle to where a hinge stands."""
    if kind == "hinged":
        symbols.roller_support(canvas, at + face + 0.9 * direction(face), direction(face))
    elif kind == "clamped":
        symbols.wall(canvas, at, away, 13)
    elif kind == "sliding":
        symbols.sliding_clamp(canvas, at, away)
