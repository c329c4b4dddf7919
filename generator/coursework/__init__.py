"""Turns a variant number into a finished mechanics coursework. The names in __all__ are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from coursework.errors import CourseworkError, InputError, VerificationError

if TYPE_CHECKING:
    from coursework.api.classroom import ClassRun, Grade, Gradebook, Mark, Student, grade, key, run_class
    from coursework.api.commands import report, solve
    from coursework.api.courses import Checked, Finding, check, init
    from coursework.api.listing import CourseInfo, list_courses
    from coursework.api.solution import Solution

__all__ = [
    "Checked",
    "ClassRun",
    "CourseInfo",
    "CourseworkError",
    "Finding",
    "Grade",
    "Gradebook",
    "InputError",
    "Mark",
    "Solution",
    "Student",
    "VerificationError",
    "check",
    "grade",
    "init",
    "key",
    "list_courses",
    "report",
    "run_class",
    "solve",
]
_MODULES = {
    "classroom": "ClassRun Grade Gradebook Mark Student grade key run_class",
    "commands": "report solve",
    "courses": "Checked Finding check init",
    "listing": "CourseInfo list_courses",
    "solution": "Solution",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that --help does not wait for numpy, nor `solve` for the templates.
    for module, names in _MODULES.items():
        if name in names.split():
            return getattr(import_module(f"coursework.api.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
