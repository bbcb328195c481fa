"""How results show themselves at a prompt and in a notebook."""
import telescope
from support import LEGENDRE, PROBLEMS


def test_latex_has_the_equations_and_the_conditions():
    result = telescope.integrate("x^n*exp(-x)", "x=0..oo", shift="n")
    assert result._repr_latex_().startswith("$$S_{n} - (n+1)$$\n\n$$n > -1$$")
    gaussian = telescope.integrate("exp(-t*x^2)", "x=0..1", diff="t")
    assert "$$2 t I' + I = " in gaussian._repr_latex_()
    assert r"\begin{array}{cc}" in telescope.connection(LEGENDRE, "x", diff="t")._repr_latex_()


def test_the_notes_are_shown():
    result = telescope.integrate("exp(t*cos(x))", "x=0..1", diff="t")
    assert "note: cos_1 stands for cos(1)." in repr(result)
    assert r"$\verb|cos_1|$ stands for cos(1)." in result._repr_latex_()


def test_a_huge_result_is_summarized():
    result = telescope.run(PROBLEMS / "large/hyperelliptic-08.toml")
    assert len(result.text()) > 100_000
    assert result._repr_latex_() is None
    assert len(repr(result)) < 300 and "order 16" in repr(result) and "text()" in repr(result)
    assert len(result._latex_()) < 300
