"""The functions behind both the command line and the Python API."""

from coursework.api.commands import CourseInfo, list_courses, report, solve
from coursework.api.solution import Solution

__all__ = ["CourseInfo", "Solution", "list_courses", "report", "solve"]
