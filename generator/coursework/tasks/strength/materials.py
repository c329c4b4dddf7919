"""What the strength tasks share: a steel's usual constants, a wall's rigidity, and the failure criteria."""

from typing import Annotated, Literal

from coursework.derivation.expression import Expr, hypot, sqrt
from coursework.derivation.quantity import quantity
from coursework.tasks.fields import WORD

E = quantity("200 GPa")
G = quantity("80 GPa")
NU = 0.3
ALPHA = quantity("0.0000125 1/K")
RHO = quantity("7850 kg/m^3")

Criterion = Annotated[Literal["tresca", "mises"], WORD]


def flexural_rigidity(modulus: Expr, nu: Expr, h: Expr) -> Expr:
    return modulus * h**3 / (12 * (1 - nu**2))


def plane_mises(first: Expr, second: Expr) -> Expr:
    if first.vanishes or second.vanishes:
        return hypot(first, second)
    return sqrt(first**2 - first * second + second**2)
