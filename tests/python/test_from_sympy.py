"""SymPy's expressions as input."""
import mpmath
import pytest
import sympy
from sympy import Function, Integral, Rational, Sum, Symbol, binomial, exp, oo, pi, sqrt
from sympy.abc import a, j, k, n, t, x, y, z
from sympy.holonomic import expr_to_holonomic

import telescope
from support import LEGENDRE_OPERATOR

F, Y = Function("F"), Function("Y")
A, B, C = Rational(2, 7), Rational(3, 11), Rational(17, 13)


def is_small(equation, point):
    """Whether the terms of the equation cancel there."""
    terms = [term.doit().subs(point).evalf(25) for term in sympy.Add.make_args(equation)]
    return abs(sum(terms)) <= 1e-15 * sum(map(abs, terms))


def test_an_expression_an_integral_and_a_sum():
    assert str(telescope.integrate(1 / sqrt(x * (x - 1) * (x - t)), x, diff=t)) == LEGENDRE_OPERATOR
    gaussian = telescope.integrate("exp(-t*x^2)", "x=0..1", diff="t").text()
    assert telescope.integrate(exp(-t * x**2), (x, 0, 1), diff=t).text() == gaussian
    assert telescope.integrate(Integral(exp(-t * x**2), (x, 0, 1)), diff=t).text() == gaussian
    double = Sum(binomial(n, k) * binomial(k, j), (j, 0, k), (k, 0, n))
    assert telescope.summation(double, shift=n).to_sympy(Y) == [Y(n + 1) - 3 * Y(n)]
    assert telescope.terms(double, shift=n, count=4) == [1, 3, 9, 27]


def test_the_ranges_of_an_integral_keep_their_order():
    integral = Integral(y**n * x, (y, 0, x), (x, 0, 1))
    [equation] = telescope.integrate(integral, shift=n).to_sympy(Y)
    assert sympy.cancel(equation.replace(Y, lambda m: 1 / ((m + 1) * (m + 3)))) == 0


@pytest.mark.parametrize("value", [
    *(getattr(sympy, name)(t) for name in """
      sin cos sinh cosh log asin acos atan acot asinh atanh asech acsch sinc erf erfc erfi Ei E1 Si
      Ci Shi Chi airyai airybi airyaiprime airybiprime elliptic_k elliptic_e cbrt""".split()),
    *(getattr(sympy, name)(1 + t) for name in "acosh asec acsc acoth".split()),
    *(getattr(sympy, name)(A, t) for name in """
      besselj bessely besseli besselk hankel1 hankel2 expint uppergamma lowergamma
      elliptic_pi""".split()),
    *(getattr(sympy, name)(2, t) for name in "jn yn hn1 hn2".split()),
    sympy.polylog(3, t), sympy.elliptic_f(sympy.asin(t), A), sympy.elliptic_e(sympy.asin(t), A),
    sympy.elliptic_pi(B, sympy.asin(t), A), sympy.fresnels(t * sqrt(2 / pi)),
    sympy.fresnelc(t * sqrt(2 / pi)), sympy.hyper([A, B], [C], t), sympy.erf2(t, 2 * t),
    sympy.meijerg([[A], []], [[B], [C]], t), sympy.betainc(A, B, 0, t), sympy.log(t, 2),
    sympy.betainc_regularized(A, B, t / 2, t), sympy.appellf1(A, B, C, 2, t, t / 2),
], ids=str)
def test_a_function_keeps_its_meaning(value):
    """SymPy differentiates and evaluates it, and the engine finds its equation."""
    [equation] = telescope.annihilate(value, diff=t).to_sympy(Y)
    assert is_small(equation.subs(Y(t), value), {t: Rational(3, 8)})


@pytest.mark.parametrize("value", [
    *(getattr(sympy, name)(n, A) for name in """
      legendre chebyshevt chebyshevu hermite laguerre""".split()),
    sympy.gegenbauer(n, B, A), sympy.assoc_laguerre(n, B, A), sympy.jacobi(n, B, C, A),
    sympy.assoc_legendre(n, 2, A), sympy.rf(A, n), sympy.ff(A, n), sympy.catalan(n),
    sympy.harmonic(n), sympy.harmonic(n, 2), sympy.factorial2(n), sympy.beta(n, A),
    sympy.gamma(2 * n + A), sympy.factorial(n) / binomial(3 * n, n),
], ids=str)
def test_a_sequence_keeps_its_meaning(value):
    [equation] = telescope.annihilate(value, shift=n).to_sympy(Y)
    assert is_small(equation.replace(Y, lambda m: value.subs(n, m)), {n: 5})


@pytest.mark.parametrize("name", ["lambda", "E", "I", "Pi", "oo", "gamma", "x'", r"\alpha_{1}",
                                  "α", "a b", "2"])
def test_a_symbol_may_have_any_name(name):
    p = Symbol(name)
    [equation] = telescope.integrate(exp(-p * x**2 + 2 * sympy.I * x), x, diff=p).to_sympy(Y)
    assert sympy.simplify(equation.subs(Y(p), exp(-1 / p) / sqrt(p)).doit()) == 0


@pytest.mark.parametrize("factor, value", [
    (abs(x), (exp(t) * (t - 1) - exp(-t) * (t + 1) + 2) / t**2),
    (sympy.Heaviside(x), (exp(t) - 1) / t), (sympy.sign(x), (exp(t) + exp(-t) - 2) / t)], ids=str)
def test_steps_and_absolute_values(factor, value):
    result = telescope.integrate(factor * exp(t * x), (x, -1, 1), diff=t)
    for equation in result.to_sympy(Y) + result.to_sympy(Y, inhomogeneous=True):
        assert sympy.simplify(equation.subs(Y(t), value).doit()) == 0


@pytest.mark.parametrize("rounded", [sympy.floor, sympy.ceiling])
def test_a_rounded_bound(rounded):
    total = Sum(binomial(n, k), (k, 0, rounded(n / 2)))
    assert telescope.terms(total, shift=n, count=6) == [total.subs(n, m).doit() for m in range(6)]


def test_dummies_of_one_name_stay_apart():
    p, q = sympy.Dummy("p"), sympy.Dummy("p")
    assert telescope.annihilate(exp(p * q), diff=p).to_sympy(Y) == [Y(p).diff(p) - q * Y(p)]


def test_what_is_known_of_a_symbol_counts():
    s, m = Symbol("s", positive=True), Symbol("m", integer=True)
    job = telescope.Job(x**m * exp(-s * x), (x, 0, oo), diff=s, shift=m)
    assert 'assume = ["s > 0"]' in job.text() and 'integers = ["m"]' in job.text()
    assert all(equation.free_symbols == {s, m} for equation in telescope.run(job).to_sympy())
    assert "a > 1" in telescope.Job(x**a, (x, 0, 1), diff=t, assume=(a > 1) & (t < 0)).text()


def test_a_name_never_passes_for_something_else():
    assert str(telescope.annihilate(exp(sympy.I * t), diff=t, constants="I")) == "Dt^2 + 1"
    for name in ("gamma", "Gamma", "γ", "Γ"):
        p = Symbol(name)
        assert telescope.annihilate(p**n * sympy.gamma(n), shift=n).to_sympy(Y) == [
            Y(n + 1) - n * p * Y(n)]
    with pytest.raises(telescope.BadInput, match="both a symbol and a function"):
        telescope.annihilate(exp(Symbol("exp") * t), diff=t)


def test_a_commuting_symbol_is_no_operator():
    """SymPy would turn x*Dx into Dx*x."""
    operator = x * Symbol("Dx")**2 + 1
    with pytest.raises(telescope.BadInput, match="commutes"):
        telescope.reduce(x**2, x, modulo=operator)
    with pytest.raises(telescope.BadInput, match="already the operator"):
        telescope.integrate(F(x) * exp(t * x), x, diff=t, functions={F: operator})


def test_numbers_are_exact():
    assert str(telescope.annihilate(exp(0.25 * t), diff=t)) == "4*Dt - 1"
    assert telescope.annihilate(exp(7**9000 * t), diff=t).telescopers[0][0,] == {(0,): -7**9000}
    with pytest.raises(telescope.BadInput, match="rounded"):
        telescope.annihilate(exp(t * (1 / 3)), diff=t)


def test_a_function_of_ones_own():
    airy = telescope.integrate(exp(-x) * sympy.airyai(x * t), x, diff=t).text()
    for definition in ["Dx^2 - x", sympy.holonomic.HolonomicFunction(
            sympy.holonomic.DifferentialOperators(sympy.QQ.old_poly_ring(z), "Dz")[1]**2 - z, z)]:
        assert telescope.integrate(exp(-x) * F(x * t), x, diff=t,
                                   functions={F: definition}).text() == airy


def test_derivatives_and_shifts_of_such_a_function():
    sine = {F: expr_to_holonomic(sympy.sin(x))}
    value = t * F(t**2).diff(t)
    [equation] = telescope.annihilate(value, diff=t, functions=sine).to_sympy(Y)
    assert is_small(equation.subs(Y(t), t * sympy.sin(t**2).diff(t)), {t: A})
    [equation] = telescope.annihilate(F(n + 2) - F(n), shift=n,
                                      functions={F: "Sn - (n+1)"}).to_sympy(Y)
    assert is_small(equation.replace(Y, lambda m: sympy.gamma(m + 3) - sympy.gamma(m + 1)), {n: 4})


def test_a_definite_integral_satisfies_its_equation_by_quadrature():
    integrand = sympy.besselj(0, t * x) / (1 + x**2)
    [equation] = telescope.integrate(integrand, (x, 0, 2), diff=t).to_sympy(Y, inhomogeneous=True)
    values = {Y(t).diff(t, order): mpmath.quad(sympy.lambdify(
        x, integrand.diff(t, order).subs(t, C), "mpmath"), [0, 2]) for order in range(4)}
    assert equation.has(Y) and abs(equation.xreplace(values).subs(t, C).evalf()) < 1e-12


@pytest.mark.parametrize("value, cause", [
    (sympy.zeta(x), "`zeta` is no known function"), (sympy.li(x), "has 1 argument"),
    (F(x), "`F` has no definition"), (Function("sin")(x), "`sin` has no definition"),
    (sympy.Piecewise((x, x > 0), (0, True)), "Piecewise"), (sympy.Matrix([x]), "no expression"),
    (sympy.nan, "NaN"), (sympy.zoo, "ComplexInfinity"), (sympy.IndexedBase("v")[k], "Indexed"),
], ids=str)
def test_what_no_job_can_hold(value, cause):
    with pytest.raises(telescope.BadInput, match=cause):
        telescope.integrate(value, x, diff=t)
