"""From a variant's number to its problems."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import TypeAlias

from coursework import tasks
from coursework.courses.course import Course
from coursework.courses.problems import Problem, make_problem
from coursework.errors import InputError
from coursework.tasks.sampling import MAX_ATTEMPTS, Draw
from coursework.tasks.task import Solved, Table

MAX_VARIANT = 10**12
# In one key.
MAX_VARIANTS = 100_000

_Done: TypeAlias = dict[tuple[str, int], tuple[Problem, Solved]]


def variant_number(given: object) -> int:
    if isinstance(given, str) and re.fullmatch(r"\s*[0-9]{1,20}\s*", given):
        given = int(given)
    if isinstance(given, bool) or not isinstance(given, int) or not 1 <= given <= MAX_VARIANT:
        raise InputError(f'the variant must be a whole number from 1 to 10^12, not "{given!s:.40}"')
    return given


def variant_numbers(given: str | int | Iterable[int]) -> list[int]:
    """From "1-30, 45" or from the numbers themselves: in order, and each once."""
    try:
        if isinstance(given, str):
            given = chain.from_iterable([_span(part) for part in re.split(r"[,;，]|(?<=\d)\s+(?=\d)", given)])
        listed = list(islice(given, MAX_VARIANTS + 1)) if isinstance(given, Iterable) else [given]
        if not 1 <= len(listed) <= MAX_VARIANTS:
            raise InputError(f"give from 1 to {MAX_VARIANTS:,} variants, which is the limit")
        return sorted(set(map(variant_number, listed)))
    except InputError as error:
        raise error.at("--variants") from None


def _span(text: str) -> range:
    ends = re.split(r"(?<=[\d\s])(?:[-–—]|\.\.)", text, maxsplit=1)
    first, last = variant_number(ends[0]), variant_number(ends[-1])
    if last < first:
        raise InputError(f'the range "{text.strip()}" runs backwards')
    return range(first, last + 1)


def solve_variant(course: Course, number: int, kinds: Sequence[str]) -> list[tuple[Problem, Solved]]:
    """A task that follows another gets that one solved too, whether or not it was asked for."""
    done: _Done = {}
    return [_solved(course, number, kind, kinds[:i].count(kind), done) for i, kind in enumerate(kinds)]


def _solved(course: Course, number: int, kind: str, repeat: int, done: _Done) -> tuple[Problem, Solved]:
    if (kind, repeat) not in done:
        sequel = tasks.load(kind).sequel
        earlier = _solved(course, number, sequel.after, repeat, done)[1] if sequel else None
        problem = variant_problem(course, kind, number, earlier, repeat)
        done[kind, repeat] = problem, problem.run()
    return done[kind, repeat]


def variant_problem(course: Course, kind: str, number: int, earlier: Solved | None, repeat: int) -> Problem:
    """`earlier` is the task that this one takes data from, if it does."""
    if row := course.row(kind, number, repeat):
        data, place = row.data, f"{row.place} (variant {number})"
    else:
        place = f"{course.file}: ranges.{kind} (variant {number})"
        data = drawn(course, kind, number, earlier, repeat)
    sequel = tasks.load(kind).sequel
    if sequel and earlier:
        try:
            data = sequel.inherit(data, earlier)
        except InputError as error:
            raise error.at(place) from None
    return make_problem(course, kind, data, place, sequel.after if sequel else None)


def drawn(course: Course, kind: str, number: int, earlier: Solved | None, repeat: int = 0) -> Table:
    ranges = course.ranges(kind)
    first = Draw(
        course.name,
        kind,
        number,
        ranges,
        course.settings.salt,
        0,
        course.rules(kind),
        earlier and earlier.problem,
        repeat,
    )
    for attempt in range(MAX_ATTEMPTS):
        try:
            table = tasks.load(kind).sample(replace(first, attempt=attempt))
        except (ArithmeticError, ValueError):
            continue  # nothing fitted, or an edited range holds a zero
        if table is not None:
            return table
    raise InputError(f"{course.file}: ranges.{kind}: no sensible data for variant {number}; widen the ranges")
