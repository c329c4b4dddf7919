"""What a package needs to add a kind of task. The names in __all__ are public API; see docs/new-task.md."""

from coursework.derivation.checks import Check, compare
from coursework.derivation.expression import cos, exp, ln, pi, root, sin, sqrt, tan
from coursework.derivation.worksheet import Worksheet
from coursework.drawing.canvas import Canvas
from coursework.drawing.dimensioning import dimension
from coursework.drawing.shapes import DASHED, HEAVY, THIN
from coursework.drawing.symbols import (
    distributed_load,
    force,
    hinge,
    moment,
    pinned_support,
    roller_support,
    wall,
)
from coursework.tasks.fields import (
    Angle,
    Force,
    Inputs,
    Length,
    LineForce,
    Mass,
    Moment,
    Number,
    Pressure,
    Size,
    Speed,
    Strength,
    Time,
    Velocity,
)
from coursework.tasks.task import Task

__all__ = [
    "DASHED",
    "HEAVY",
    "THIN",
    "Angle",
    "Canvas",
    "Check",
    "Force",
    "Inputs",
    "Length",
    "LineForce",
    "Mass",
    "Moment",
    "Number",
    "Pressure",
    "Size",
    "Speed",
    "Strength",
    "Task",
    "Time",
    "Velocity",
    "Worksheet",
    "compare",
    "cos",
    "dimension",
    "distributed_load",
    "exp",
    "force",
    "hinge",
    "ln",
    "moment",
    "pi",
    "pinned_support",
    "roller_support",
    "root",
    "sin",
    "sqrt",
    "tan",
    "wall",
]
