"""The kinds of task. Each is a package, in one of the families below, that defines TASK."""

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from coursework.tasks.task import Task

_FAMILIES = ("strength", "mechanisms")


@cache
def kinds() -> dict[str, str]:
    """Each kind with its module, found without importing any."""
    folders = (
        path.parent for family in _FAMILIES for path in Path(__file__).parent.glob(f"{family}/*/solve.py")
    )
    return {
        folder.name.replace("_", "-"): f"{__name__}.{folder.parent.name}.{folder.name}"
        for folder in sorted(folders)
    }


def load(kind: str) -> "Task[Any, Any]":
    task: Task[Any, Any] = import_module(kinds()[kind]).TASK
    return task
