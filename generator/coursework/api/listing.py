"""list."""

import tomllib
from dataclasses import dataclass

from coursework.resources import BUILT_IN, VARIANTS


@dataclass(frozen=True)
class CourseInfo:
    name: str
    title: str
    language: str
    tasks: tuple[str, ...]


def list_courses() -> list[CourseInfo]:
    """The built-in courses."""
    # As they stand: to validate them would load every library that solving needs.
    every = (tomllib.loads((VARIANTS / name / "course.toml").read_text("utf-8")) for name in BUILT_IN)
    return [CourseInfo(x["name"], x["title"]["topic"]["en"], x["language"], tuple(x["tasks"])) for x in every]
