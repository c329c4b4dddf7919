"""A slider-crank through three positions."""

from coursework.tasks.mechanisms.synthesis import draw
from coursework.tasks.mechanisms.synthesis.inputs import Synthesis
from coursework.tasks.mechanisms.synthesis.sample import sample
from coursework.tasks.mechanisms.synthesis.solve import solve
from coursework.tasks.mechanisms.synthesis.verify import verify
from coursework.tasks.task import Task

FIGURES = {"scheme": draw.scheme, "positions": draw.positions, "travel": draw.travel}
TASK = Task("synthesis", Synthesis, solve, verify, FIGURES, sample)
