"""An axisymmetric circular or annular plate."""

from coursework.tasks.strength.plate import draw
from coursework.tasks.strength.plate.inputs import Plate
from coursework.tasks.strength.plate.sample import sample
from coursework.tasks.strength.plate.solve import solve
from coursework.tasks.strength.plate.verify import verify
from coursework.tasks.task import Task

FIGURES = {"scheme": draw.scheme, "diagrams": draw.diagrams}
TASK = Task("plate", Plate, solve, verify, FIGURES, sample)
