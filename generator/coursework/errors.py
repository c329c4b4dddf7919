"""The two ways a run can fail."""


class CourseworkError(Exception):
    """Base of every error that is meant for the user."""


class InputError(CourseworkError):
    """Bad input. The message names the file, the place and the cause."""

    def at(self, place: str) -> "InputError":
        """The same error, with an outer place in front."""
        return InputError(f"{place}: {self}")


class VerificationError(CourseworkError):
    """A solution disagrees with its independent check: a bug in this package."""
