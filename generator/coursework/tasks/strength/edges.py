"""The four ways to hold the edge of a plate or a shell."""

from typing import Annotated, Literal

from coursework.tasks.fields import WORD

Edge = Annotated[Literal["free", "hinged", "clamped", "sliding"], WORD]


def holds_deflection(edge: str | None) -> bool:
    return edge in ("hinged", "clamped")


def holds_slope(edge: str | None) -> bool:
    return edge in ("clamped", "sliding")
