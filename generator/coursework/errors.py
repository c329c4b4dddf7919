"""The two ways a run can fail."""

from pathlib import PurePath


class CourseworkError(Exception):
    """Base of every error that is meant for the user."""


class InputError(CourseworkError):
    """Bad input. The message names the file, the place and the cause."""

    def at(self, place: str) -> "InputError":
        """The same error, with an outer place in front."""
        return InputError(f"{place}: {self}")


class PlacedError(InputError):
    """Bad input whose file is already known, and its line unless that is 0."""

    def __init__(self, path: PurePath, line: int, cause: str) -> None:
        super().__init__(path, line, cause)
        self.path, self.line, self.cause = path, line, cause

    def __str__(self) -> str:
        return f"{self.path}: " + f"line {self.line}: " * bool(self.line) + self.cause


class VerificationError(CourseworkError):
    """A solution disagrees with its independent check: a bug in this package."""
