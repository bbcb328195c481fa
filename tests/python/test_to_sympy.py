"""Results as SymPy's objects."""
import mpmath
import pytest
import sympy
from sympy import Function, Rational, binomial, exp, oo, sqrt
from sympy.abc import a, k, n, q, t, x

import telescope
from support import LEGENDRE
from table_of_calls import CALLS, POINT, expression_of, value_of

F, Y = Function("F"), Function("Y")


def test_dsolve_takes_the_equations():
    [equation] = telescope.integrate(exp(-x**2 + t * x), (x, -oo, oo), diff=t).to_sympy(Y)
    assert sympy.dsolve(equation, ics={Y(0): 1}).rhs == exp(t**2 / 4)
    result = telescope.integrate(exp(-t * x**2), (x, 0, 1), diff=t)
    [equation] = result.to_sympy(Y, inhomogeneous=True)
    assert equation == 2 * t * Y(t).diff(t) + Y(t) - exp(-t)
    solution = sympy.dsolve(equation).rhs.subs("C1", 0)
    assert abs(solution.subs(t, 2).evalf() - mpmath.quad(lambda u: mpmath.exp(-2 * u**2),
                                                         [0, 1])) < 1e-14


def test_rsolve_takes_the_recurrences():
    [equation] = telescope.summation(binomial(n, k) * 2**k, (k, 0, n), shift=n).to_sympy(Y)
    assert sympy.rsolve(equation, Y(n), {Y(0): 1}) == 3**n
    [equation] = telescope.integrate("x^n*exp(-x)", "x=0..oo", shift="n").to_sympy(Y)
    assert sympy.rsolve(equation, Y(n), {Y(0): 1}).subs(n, 6) == 720


def test_the_unknown_may_bring_its_own_symbols():
    s, m = sympy.Symbol("t", positive=True), sympy.Symbol("n", integer=True)
    result = telescope.integrate("x^n*exp(-t*x)", "x=0..oo", diff="t", shift="n")
    equations = result.to_sympy(Y(m, s))
    assert len(equations) == 2
    for equation in equations:
        value = equation.replace(Y, lambda m, s: sympy.factorial(m) / s**(m + 1))
        assert sympy.simplify(value.doit()) == 0
    with pytest.raises(telescope.BadInput, match="needs the arguments t, n"):
        result.to_sympy(Y(s))


@pytest.mark.parametrize("integrand", ["1/(x^3 + (t^2 - 3)*x + t + 1)^(1/2)",
                                       "exp(-a*x)/(x^2 + a*t*x - t + 1)"])
def test_expressions_are_those_that_sympy_would_build(integrand):
    def rebuilt(value):
        return value.func(*map(rebuilt, value.args)) if value.is_Add or value.is_Mul else value

    job = telescope.Job(integrand, "x", diff="t", constants="a")
    for value in [telescope.run(job).to_sympy()[0],
                  *telescope.connection(job).to_sympy()[0].popitem()[1]]:
        assert value == rebuilt(value)


def test_holonomic_functions_and_sequences():
    result = telescope.integrate(exp(t * x) / sqrt(1 - x**2), (x, -1, 1), diff=t)
    series = result.to_holonomic(0, [1, 0]).series(n=6)
    assert series.removeO() == 1 + t**2 / 4 + t**4 / 64
    sequence = telescope.summation(binomial(n, k) * a**k, (k, 0, n), shift=n).to_holonomic(y0=[1])
    ring = sequence.recurrence.parent.base
    assert [ring.to_sympy(c) for c in sequence.recurrence.listofpoly] == [-a - 1, 1]
    both = telescope.annihilate(exp(a * t), diff=[t, a])
    assert both.to_holonomic(0, [1], parameter=a).to_expr() == exp(a * t)
    with pytest.raises(telescope.BadInput, match="choose the `parameter`"):
        both.to_holonomic()


def test_a_q_recurrence_holds_for_the_terms():
    job = telescope.Job(summand="q^(k^2)*QBinomial(n, k, q)", sum="k=0..n", shift="n", q="q")
    values = [1, *(term.to_sympy() for term in telescope.terms(job, count=5)[1:])]
    assert values[2] == 1 + q + q**2 + q**4
    [equation] = telescope.run(job).to_sympy(Y)
    assert sympy.expand(equation.subs(n, 2).replace(Y, lambda m: values[m])) == 0


def test_the_constants_for_the_ends_of_an_angle_get_their_values():
    result = telescope.integrate("exp(t*cos(x))", "x=0..1", diff="t")
    derivatives = {Y(t).diff(t, order): mpmath.quad(
        lambda u: mpmath.cos(u)**order * mpmath.exp(2 * mpmath.cos(u)), [0, 1])
        for order in range(4)}
    for equation in [*result.to_sympy(Y), *result.to_sympy(Y, inhomogeneous=True)]:
        assert abs(equation.xreplace(derivatives).subs(t, 2).evalf()) < 1e-12


def test_a_certificate_proves_its_telescoper_in_sympy():
    f = exp(-t * x) * F(x)
    result = telescope.integrate(f, x, diff=t, functions={F: "Dx^2 - x"}, certificate=True)
    difference = result.to_sympy(Y)[0].subs(Y(t), f) - result.certificates[0].to_sympy().diff(x)
    assert sympy.expand(difference.doit().subs(F(x).diff(x, 2), x * F(x))) == 0


def test_a_connection_holds_for_the_periods_of_its_frame():
    connection = telescope.connection(LEGENDRE, "x", diff="t")
    matrices, coordinates = connection.to_sympy()
    frame = sympy.Matrix([element.to_sympy() for element in connection.frame])
    assert sympy.simplify((coordinates * frame)[0]**2 * x * (x - 1) * (x - t)) == 1
    for exact in frame.diff(t) - matrices["Dt"] * frame:
        assert telescope.reduce(exact, x).integrable


@pytest.mark.parametrize("call", CALLS)
def test_a_function_in_a_result_has_the_value_of_mpmath(call):
    converted = expression_of(call).to_sympy()
    if converted.has(sympy.functions.special.polynomials.OrthogonalPolynomial):
        found = sympy.lambdify(list(POINT), converted, "mpmath")(*map(float, POINT.values()))
    else:
        found = converted.subs({name: Rational(value) for name, value in POINT.items()}).evalf()
    assert complex(found) == pytest.approx(value_of(call), rel=1e-10)
