import math

import numpy as np
import pytest

import coursework
from tests.support import CASES, case


def answers(problem):
    return coursework.solve(data=problem)[0].answers


def assert_matches(found, expected):
    for name, wanted in expected.items():
        tolerance = 1e-5 * np.abs(wanted, dtype=float).max() or 1e-6
        np.testing.assert_allclose(np.array(found[name], float), wanted, rtol=0, atol=tolerance, err_msg=name)


@pytest.mark.parametrize("problem", CASES, ids=[f"{each['kind']}-{i}" for i, each in enumerate(CASES)])
def test_case(problem):
    assert_matches(answers(problem), problem["expected"])


@pytest.mark.parametrize(("course", "variant"), [("strength", 15), ("synthesis", 1)])
def test_the_real_assignments_are_in_the_tables(course, variant):
    cases = [each for each in CASES if each.get("source") == f"variant {variant}"]
    for solution, known in zip(coursework.solve(variant, course=course), cases, strict=True):
        assert_matches(solution.answers, known["expected"])


def test_clamped_solid_plate_under_pressure():
    found = answers(case("plate", 1, outer="clamped", p="0.1 MPa"))
    assert found["w_max"] == pytest.approx(1e5 * 0.5**4 / (64 * found["D"]))
    assert found["M_r"] == pytest.approx([1e5 * 0.5**2 * 1.3 / 16, -1e5 * 0.5**2 / 8])


def test_plate_in_pure_bending_reports_the_first_of_its_equal_maxima():
    (solution,) = coursework.solve(data=case("plate", 1, m_outer="2 kN*m/m"))
    assert solution.answers["M_r"] == solution.answers["M_theta"] == pytest.approx([2000, 2000])
    assert solution.values["r_eq"] == 0


def test_cylinder_stresses_at_a_point_inside_the_wall():
    (solution,) = coursework.solve(data=case("cylinder", T1=None, T2=None, p2=None))
    values = solution.with_overrides({"r_eq": 0.2}).values
    A = 7e6 * 0.18**2 / (0.21**2 - 0.18**2)
    assert values["inside_theta"] == pytest.approx(A * (1 + 0.21**2 / 0.2**2))
    assert values["sigma_eq"] == pytest.approx(2 * A * 0.21**2 / 0.2**2)


def test_shell_under_a_ring_force_between_two_halves():
    found = answers(case("shell", 2, edge="sliding", p=None))
    assert found["w0"] == pytest.approx(-30e3 / (4 * found["D"] * found["k"] ** 3))
    assert found["M0"] == pytest.approx(30e3 / (2 * found["k"]))


def test_mode_with_the_first_disc_at_a_node_is_scaled_by_its_largest_entry():
    discs = [{"z": z, "mass": "10 kg"} for z in ("0.5 m", "0.25 m", "0.75 m")]
    found = answers(case("vibration", supports=["0 m", "1 m"], discs=discs))
    assert found["modes"][1] == pytest.approx([0, 1, -1], abs=1e-9)
    assert found["omega"][1] == pytest.approx(math.sqrt(384 * 200e9 * math.pi * 0.055**4 / 64 / 10))
    assert found["u"] == [0, 0, 0]


def test_the_point_on_a_rod_that_stands_upright():
    problem = case(
        "synthesis", phi=["270 deg", "-108 deg", "231 deg"], S=["0 m", "0.03 m", "0.01 m"], beta="90 deg"
    )
    (solution,) = coursework.solve(data=problem)
    assert abs(solution.values["theta_1"]) == pytest.approx(math.pi / 2)
    assert abs(solution.values["x_C_1"]) == pytest.approx(0.1)
