"""Template filters that put values into running text and table cells."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from coursework.derivation import units
from coursework.derivation.numerals import DIGITS, EXACT_DIGITS, is_exact, numeral
from coursework.derivation.printing.notation import Notation
from coursework.derivation.values import Function, Piecewise, Value
from coursework.document.markup import escaped, inline_math

Cell = Value | float | str | None


class Column(NamedTuple):
    head: str
    cells: list[str]


class Inline:
    def __init__(self, notation: Notation) -> None:
        self.notation = notation

    def filters(self) -> dict[str, Callable[..., Any]]:
        names = ["symbol", "amount", "stated", "number", "counted_in", "listed"]
        return {name: getattr(self, name) for name in names} | {"text": escaped}

    def symbol(self, entry: Value | Function | Piecewise) -> str:
        return inline_math(self.notation.symbol(entry.symbol))

    def amount(self, value: Value) -> str:
        """40.94 mm"""
        return inline_math(self.notation.amount(value))

    def stated(self, value: Value) -> str:
        """d = 40.94 mm"""
        return inline_math(self.notation.stated(value))

    def listed(self, values: Iterable[Value]) -> str:
        return ("; " if self.notation.decimal_comma else ", ").join(map(self.stated, values))

    def number(self, number: float, digits: int = DIGITS) -> str:
        return inline_math(self.notation.number(numeral(number, digits)))

    def counted_in(self, size: float, unit: str) -> str:
        """A plain number in coherent units, as a bare number in the unit."""
        return self.number(size / units.unit(unit).ratio, EXACT_DIGITS)

    def datum(self, value: Value) -> str:
        """An item of the data as it was given, and as it is used if that differs."""
        typed = value.as_typed
        used = self.notation.amount(value)
        if typed is None or typed.unit == value.unit:
            return inline_math(used)
        return inline_math(
            f"{self.notation.measure(numeral(float(typed.number), EXACT_DIGITS), typed.unit)} = {used}"
        )

    def column(self, head: str, cells: Iterable[Cell], unit: str | None = None) -> Column:
        """Plain numbers are in coherent units. Without `unit`, the column takes that of its first value."""
        entries = list(cells)
        values = [cell for cell in entries if isinstance(cell, Value)]
        shown_in = units.unit(unit or "") if unit is not None or not values else values[0].unit
        if any(value.parameter for value in values):
            shown_in = shown_in.coherent
        noise = 1e-9 * max((abs(cell) for cell in entries if isinstance(cell, float)), default=0)

        def text(cell: Cell) -> str:
            if cell is None or isinstance(cell, str):
                return cell or "—"
            if not isinstance(cell, Value):
                return self.number(cell / shown_in.ratio if abs(cell) > noise else 0)
            if cell.parameter:
                return self.amount(cell)
            size = cell.value / shown_in.ratio
            return self.number(size, EXACT_DIGITS if cell.origin == "given" and is_exact(size) else DIGITS)

        suffix = f", {inline_math(self.notation.unit_name(shown_in))}" if shown_in.factors else ""
        return Column(head + suffix, [text(cell) for cell in entries])
