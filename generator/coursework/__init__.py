"""Turns a variant number into a finished mechanics coursework. The names in __all__ are the public API."""

from typing import TYPE_CHECKING, Any

from coursework.errors import CourseworkError, InputError, VerificationError

if TYPE_CHECKING:
    from coursework.api import CourseInfo, Solution, list_courses, report, solve

__all__ = [
    "CourseInfo",
    "CourseworkError",
    "InputError",
    "Solution",
    "VerificationError",
    "list_courses",
    "report",
    "solve",
]


def __getattr__(name: str) -> Any:
    # Imported on first use, so that --help does not wait for numpy.
    if name in __all__:
        from coursework import api

        return getattr(api, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
