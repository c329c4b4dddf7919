"""A thick-walled cylinder under pressure and heat."""

from coursework.tasks.strength.cylinder import draw
from coursework.tasks.strength.cylinder.inputs import Cylinder
from coursework.tasks.strength.cylinder.sample import sample
from coursework.tasks.strength.cylinder.solve import solve
from coursework.tasks.strength.cylinder.verify import verify
from coursework.tasks.task import Task

FIGURES = {
    "scheme": draw.scheme,
    "diagrams": draw.diagrams,
    "temperature": draw.temperature,
    "equivalent": draw.equivalent,
}
TASK = Task("cylinder", Cylinder, solve, verify, FIGURES, sample)
