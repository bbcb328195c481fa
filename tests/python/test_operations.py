"""Each command of the program, from text."""
import itertools
import json
import math
from fractions import Fraction

import pytest

import telescope
from support import EXAMPLES, LEGENDRE, LEGENDRE_OPERATOR, PROBLEMS, operators_in_json, program


def test_an_integral_without_bounds():
    result = telescope.integrate(LEGENDRE, "x", diff="t")
    assert result.text() == LEGENDRE_OPERATOR + "\n"
    assert (result.rank, result.holds_for, result.is_complete) == (2, "all-cycles", True)
    assert (result.variables, result.operators) == (["t"], ["Dt"])
    assert result.telescopers == [{(2,): {(2,): 4, (1,): -4}, (1,): {(1,): 8, (0,): -4},
                                   (0,): {(0,): 1}}]


@pytest.mark.parametrize("integrand, ranges", [
    ("x^n*exp(-x)", [("x", 0, "oo")]),
    ("x**n*exp(-x)", [("x", 0, math.inf)]),
    ("xⁿ e^(-x)", ["x=0..oo"]),
    ("Integrate[x^n Exp[-x], {x, 0, Infinity}]", []),
    ("int(x^n*exp(-x), x = 0..infinity)", []),
])
def test_each_way_to_give_bounds(integrand, ranges):
    result = telescope.integrate(integrand, *ranges, shift="n")
    assert result.telescopers == [{(1,): {(0,): 1}, (0,): {(1,): -1, (0,): -1}}]
    assert (result.holds_for, result.conditions) == ("bounds", ["n > -1"])


def test_an_equation_with_a_right_side():
    result = telescope.integrate("exp(-t*x^2)", ("x", 0, 1), diff="t")
    assert result.inhomogeneous == [({(1,): {(1,): 2}, (0,): {(0,): 1}}, "exp(-t)")]


def test_a_double_sum_has_its_innermost_range_first():
    result = telescope.summation("binomial(n, k)*binomial(k, j)", ("j", 0, "k"), ("k", 0, "n"),
                                 shift="n")
    assert result.telescopers == [{(1,): {(0,): 1}, (0,): {(0,): -3}}]
    assert telescope.summation("binomial(n, k)", "k", shift="n").holds_for == "natural-bounds"


@pytest.mark.parametrize("form", ["text", "json", "latex", "sage", "maple", "mathematica"])
def test_each_format_has_the_bytes_of_the_program(form):
    job = EXAMPLES / "chebyshev-laplace.toml"
    assert (telescope.run(job, certificate=True).text(form)
            == program("run", job, "--certificate", "--format", form).stdout)


def test_functions_and_systems_of_ones_own():
    bessel = {"F": ["x*Dx^2 + (1-2*n)*Dx + x", "Sn + x*Dx - 2*n"]}
    assert telescope.integrate("F", "x", shift="n", functions=bessel).text() == "Sn - (2*n+1)\n"
    catalan = telescope.annihilate("y", diff="t", functions={"y": {"root_of": "t*y^2 - y + 1"}})
    assert (catalan.text(), catalan.holds_for) == (
        "t*(4*t-1)*Dt^2 + 2*(5*t-1)*Dt + 2\n", "function")
    system = {"unknowns": ["u", "v"], "Dx": [[0, "t"], ["-t", "-1/x"]],
              "Dt": [[0, "x"], ["-x", "-1/t"]]}
    assert (telescope.integrate("u/(1+x^2) + x*v", "x", diff="t", system=system).text()
            == program("run", EXAMPLES / "given-system.toml").stdout)


def test_a_job_is_a_file_for_the_program(tmp_path):
    job = telescope.Job("x^n*exp(-a*x)", ("x", 0, "oo"), shift="n", constants="a", assume="a > 0")
    (tmp_path / "job.toml").write_text(job.text())
    assert program("run", "job.toml").stdout == telescope.run(job).text()
    assert telescope.run(telescope.Job.from_text(job.text())).conditions == ["a > 0", "n > -1"]


def test_options_reach_the_engine():
    job = EXAMPLES / "chebyshev-laplace.toml"
    whole, first = telescope.run(job), telescope.run(job, first=True)
    assert first.telescopers == whole.telescopers[:1] != whole.telescopers
    assert not first.is_complete
    assert telescope.run(job, seed=7, threads=1, frame="derivatives").text() == whole.text()
    assert telescope.run(EXAMPLES / "apery.toml", cycles="residues").holds_for == "residues"
    with pytest.raises(telescope.BadInput, match="trager"):
        telescope.run(job, method="trager")


def test_terms_are_exact_numbers():
    assert telescope.terms("1/k", sum=("k", 1, "n"), shift="n", count=4) == [
        0, 1, Fraction(3, 2), Fraction(11, 6)]
    assert telescope.terms("-1/k", sum=("k", 1, "n"), shift="n", count=3)[2] == Fraction(-3, 2)
    assert telescope.terms("1/(x*(1 - t*(x + 1/x)))", ("x", "circle"), diff="t", count=101)[
        100] == math.comb(100, 50)
    assert telescope.terms("a", sum="k=1..n", shift="n", constants="a", count=3) == [0, "a", "2*a"]


def test_reduce_and_basis():
    reduced = telescope.reduce("exp(x)/x^2", "x")
    assert reduced.integrable is False
    assert reduced.text() == program("reduce", "--integrand", "exp(x)/x^2", "--integrate",
                                     "x").stdout
    gosper = telescope.reduce("k*2^k", sum="k")
    assert (gosper.primitive, gosper.remainder, gosper.integrable) == ("(k - 2)*2^k", "0", True)
    assert telescope.reduce("x^2 + 2*x", "x", modulo="x*Dx^2 + 1").primitive == "x^2"
    assert telescope.basis("sqrt(x^3*(x-1))", "x").elements == ["1/x*sqrt(x^4 - x^3)"]


def test_verify_tells_right_from_wrong(tmp_path):
    result = telescope.integrate(LEGENDRE, "x", diff="t")
    assert telescope.verify(result).kind == "confirmed"
    assert telescope.verify(telescope.run(result.job, certificate=True)).kind == "proved"
    (tmp_path / "result.json").write_text(result.text("json"))
    assert telescope.verify(EXAMPLES / "manin.toml", "result.json")
    wrong = json.loads(result.text("json"))
    wrong["telescopers"][0][-1]["coefficient"][0][0] = "2"
    verdict = telescope.verify(result.job, wrong)
    assert not verdict and verdict.kind == "wrong"


def test_estimate():
    estimate = telescope.estimate(LEGENDRE, "x", diff="t")
    assert (estimate.order, estimate.rank, estimate.degree, estimate.measured) == (2, 2, 2, True)
    assert (estimate.algebraic_order_bound, estimate.dfinite_order_bound) == (2, 2)
    assert None not in vars(estimate).values()
    assert repr(estimate).startswith("Order")


@pytest.mark.parametrize("bits", [62, 63, 64, 127, 128, 20000])
def test_integers_of_any_length_keep_their_value(bits):
    """Python refuses to read the longest of them from decimal text."""
    for sign, step in itertools.product((1, -1), (-1, 0, 1)):
        result = telescope.annihilate(f"exp(({sign})*(2^{bits} + ({step}))*t)", diff="t")
        assert result.telescopers == [{(1,): {(0,): 1}, (0,): {(0,): -sign * (2**bits + step)}}]


def test_a_larger_result_is_that_of_the_json():
    result = telescope.run(PROBLEMS / "large/hyperelliptic-04.toml")
    assert result.telescopers == operators_in_json(json.loads(result.text("json"))["telescopers"])
