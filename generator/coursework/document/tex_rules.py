"""The TeX that a formula may use. XeLaTeX would obey any command, such as one that reads a file."""

import re
from itertools import accumulate

_COMMANDS = frozenset(
    """
    alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi
    rho varrho sigma varsigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma
    Upsilon Phi Psi Omega frac dfrac tfrac binom sqrt sum prod int iint iiint oint lim limits nolimits
    partial nabla infty sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp ln lg log min
    max det arg operatorname text textbf textit textrm mathrm mathbf mathit mathcal mathbb mathsf boldsymbol
    displaystyle textstyle vec bar hat tilde dot ddot overline underline overrightarrow widehat widetilde
    overbrace underbrace overset underset stackrel boxed left right middle big Big bigg Bigg bigl bigr Bigl
    Bigr biggl biggr Biggl Biggr langle rangle lvert rvert lVert rVert lfloor rfloor lceil rceil vert mid
    cdot times div pm mp ast star circ bullet prime cdots ldots dots vdots ddots le leq leqslant ge geq
    geqslant ne neq approx sim simeq cong equiv propto ll gg lt gt in notin subset subseteq cup cap forall
    exists land lor neg perp parallel angle triangle varnothing emptyset ell to gets rightarrow leftarrow
    leftrightarrow Rightarrow Leftarrow Leftrightarrow uparrow downarrow implies iff quad qquad begin end
    """.split()
) | frozenset("\\,;:! {}|%&_")
_ENVIRONMENTS = "aligned|array|bmatrix|cases|gathered|matrix|pmatrix|vmatrix"
_DEEPEST = 20
# To TeX, ^^5c is a backslash. The others mean something to TeX or Typst outside of a formula.
_SIGNS = re.compile(r'\^\^|[%#$"`\x00-\x08\x0b-\x1f]')


def forbidden_in(tex: str) -> tuple[str, str] | None:
    """The first thing that a formula may not hold, and the message for it."""
    for found in re.finditer(r"\\([A-Za-z]+|.|$)", tex, re.DOTALL):
        command, name = found[0], found[1].replace("\n", " ")
        if name not in _COMMANDS:
            return command, f"the TeX command {command} is not allowed; use one that only sets mathematics"
        if name in ("begin", "end") and not re.match(rf"\{{({_ENVIRONMENTS})\}}", tex[found.end() :]):
            known = _ENVIRONMENTS.replace("|", ", ")
            return tex[found.start() :][:20], f"this TeX environment is not allowed; use one of {known}"
    bare = re.sub(r"\\[^A-Za-z]", " ", tex)
    if sign := _SIGNS.search(bare):
        return sign[0], f"{sign[0]!r} is not allowed in a formula; put it outside, or write \\% for per cent"
    if max(accumulate({"{": 1, "}": -1}.get(char, 0) for char in bare), default=0) > _DEEPEST:
        return tex[:20], f"a formula's braces are nested past the limit of {_DEEPEST}"
    return None
