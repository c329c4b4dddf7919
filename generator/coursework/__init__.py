"""Turns a variant number into a finished mechanics coursework. The names in __all__ are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from coursework.errors import CourseworkError, InputError, VerificationError

if TYPE_CHECKING:
    from coursework.api import CourseInfo, Solution, list_courses, report, solve
    from coursework.api.classroom import ClassRun, Grade, Gradebook, Mark, Student, grade, key, run_class
    from coursework.api.courses import Checked, Finding, check, init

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
_LATER = {
    "api.classroom": "ClassRun Grade Gradebook Mark Student grade key run_class",
    "api.courses": "Checked Finding check init",
}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that --help does not wait for numpy, nor `solve` for the templates.
    if name in __all__:
        module = next((module for module, names in _LATER.items() if name in names.split()), "api")
        return getattr(import_module(f"coursework.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
