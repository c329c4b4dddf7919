"""Plant a slip in a solver, and its independent verification must notice."""

import pytest

import coursework
from coursework.courses.problems import table_problem
from coursework.derivation.worksheet import Worksheet
from coursework.tasks.strength.shaft import fatigue
from coursework.tasks.strength.shell import thickness
from tests.support import case

SLIPS = {
    "synthesis": ["b_2", "Delta_1", "a1", "a2", "a3"],
    "torsion": ["J_p_2", "W_p_1", "c_3", "M_A", "M_B", "T_2", "phi_C", "M1_allow"],
    "shaft": ["torque", "P_2", "B_y", "A_x", "M_x_B", "M_eq", "d_required", "K", "W", "tau_2", "n_1", "n"],
    "cylinder": ["A", "B", "L", "K", "c", "sigma_z_1", "sigma_r_1", "sigma_eq", "n"],
    "plate": ["D", "f", "f_1", "rho_1", "rho_a_1", "M_theta_2", "w_max", "sigma_r", "load_factor"],
    "shell": ["D", "k", "wavelength", "w_p", "C1", "C2", "Q0", "inner_axial", "n", "h"],
    "vibration": ["m_1", "J", "I_1_2", "b_2", "omega_2", "U_2_1", "s_1", "u_2", "F_2", "sigma_dyn"],
}


def problem(kind):
    return case(kind, {"synthesis": 0, "plate": 2}.get(kind, 1))


def failed_verifications(table):
    solved = table_problem(table, None, "test").run()
    solved.verify()
    return [check.name for check in solved.verifications if not check.passed]


def plant(monkeypatch, step):
    """The step's formula comes out 1 % too large."""
    define = Worksheet.define

    def slipped(self, value, formula, via=None):
        return define(self, value, 1.01 * formula if value.name == step else formula, via)

    monkeypatch.setattr(Worksheet, "define", slipped)


@pytest.mark.parametrize(("kind", "step"), [(kind, step) for kind, steps in SLIPS.items() for step in steps])
def test_a_wrong_formula_fails_the_independent_check(monkeypatch, kind, step):
    assert not failed_verifications(problem(kind))
    plant(monkeypatch, step)
    assert failed_verifications(problem(kind))


def test_a_needlessly_thick_shaft_fails(monkeypatch):
    trials = fatigue.trials
    monkeypatch.setattr(fatigue, "trials", lambda rules, smallest, *rest: trials(rules, 0.06, *rest))
    assert failed_verifications(case("shaft")) == ["choice of size"]


def test_a_needlessly_thick_shell_fails(monkeypatch):
    trials = thickness.trials
    monkeypatch.setattr(thickness, "trials", lambda *data: trials(*data[:-1], 1.8))
    assert failed_verifications(case("shell")) == ["choice of thickness"]


def test_a_failed_verification_writes_no_report(monkeypatch, tmp_path):
    plant(monkeypatch, "M_B")
    with pytest.raises(coursework.VerificationError, match="torsion"):
        coursework.report(15, course="strength", out=tmp_path)
    assert not list(tmp_path.iterdir())
