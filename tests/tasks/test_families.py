"""Each solver on problems from its whole family: refused with a reason, or verified and well printed."""

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

import coursework
from tests.pages import faults_in_figures, faults_in_steps, faults_on_page
from tests.strategies import PROBLEMS
from tests.support import document


@pytest.mark.parametrize("kind", PROBLEMS)
@settings(max_examples=settings().max_examples // 2)
@given(data=st.data())
def test_any_problem_verifies_and_prints(kind, data):
    problem = data.draw(PROBLEMS[kind])
    try:
        (solution,) = coursework.solve(data=problem)
    except coursework.InputError:
        reject()
    assert all(check["passed"] for check in solution.checks)
    assert not faults_in_steps(solution)
    assert coursework.solve(data=solution.inputs)[0].answers == solution.answers
    page = document(data=problem)
    assert not faults_on_page(page, [solution])
    assert not faults_in_figures(page)
