"""Sage and ore_algebra. They need a process of their own, since Sage must come before mpmath."""
import signal

import pytest
from sage import all as sage

import telescope
from support import EXAMPLES, LEGENDRE, LEGENDRE_OPERATOR
from table_of_calls import CALLS, POINT, expression_of, value_of

a, k, n, t, x = sage.SR.var("a k n t x")
Y = sage.function("Y")
A, B, C = sage.QQ("2/7"), sage.QQ("3/11"), sage.QQ("17/13")


@pytest.fixture
def algebra():
    return pytest.importorskip("ore_algebra").OreAlgebra


def test_symbolic_expressions_and_polynomials():
    assert str(telescope.integrate(1 / sage.sqrt(x * (x - 1) * (x - t)), x,
                                   diff=t)) == LEGENDRE_OPERATOR
    u, s = sage.PolynomialRing(sage.QQ, "u, s").gens()
    assert str(telescope.integrate(1 / (u**2 - s / 3), u, diff=s)) == "2*s*Ds + 1"
    held = sage.integrate(x**n * sage.exp(-x), x, 0, sage.oo, hold=True)
    assert telescope.integrate(held, shift=n).conditions == ["n > -1"]
    assert telescope.integrate(x**n * sage.exp(-x), (x, sage.ZZ(0), sage.oo), shift=n,
                               max_order=sage.ZZ(3)).conditions == ["n > -1"]
    held = sage.sum(sage.binomial(n, k)**2, k, 0, n, hold=True)
    assert telescope.terms(held, shift=n, count=sage.ZZ(4)) == [1, 2, 6, 20]


def test_assumptions_count():
    with sage.assuming(t > 1), sage.assuming(n, "integer"):
        text = telescope.Job(x**n / (x - t), (x, 0, 1), diff=t, shift=n).text()
    assert 'assume = ["t > 1"]' in text and 'integers = ["n"]' in text


@pytest.mark.parametrize("value", [
    *(getattr(sage, name)(t) for name in """
      log arccot arcsech erfi Ei exp_integral_e1 sin_integral cosh_integral airy_ai airy_bi_prime
      elliptic_kc elliptic_ec dilog""".split()),
    *(getattr(sage, name)(A, t) for name in """
      bessel_J bessel_K hankel1 spherical_bessel_J struve_H struve_L exp_integral_e gamma
      gamma_inc_lower""".split()),
    sage.hypergeometric([A, B], [C], t), sage.hypergeometric_M(A, B, t), sage.polylog(3, t),
    sage.hypergeometric_U(A, B, t), sage.elliptic_f(sage.arcsin(t), A), sage.exp(sage.I * t),
    sage.elliptic_e(sage.arcsin(t), A), sage.exp(sage.QQbar(2).sqrt() * t),
], ids=str)
def test_a_function_keeps_its_meaning(value):
    """Its derivatives are differences of Sage's values."""
    [terms] = telescope.annihilate(value, diff=t).telescopers
    point, step = sage.QQ("3/8"), sage.QQ(2)**-30
    values = [value.subs({t: point + i * step}).n(250) for i in range(max(terms)[0] + 1)]
    parts = [sum(c * point**e for (e,), c in polynomial.items()) / step**order * sum(
        (-1)**(order - i) * sage.binomial(order, i) * values[i] for i in range(order + 1))
        for (order,), polynomial in terms.items()]
    assert abs(sum(parts)) < 1e-6 * sum(map(abs, parts))


@pytest.mark.parametrize("call", [call for call in CALLS if call[:6] not in ("Appell", "Meijer")]
                         + ["LegendreQ(3,x)"])
def test_a_function_in_a_result_has_the_value_of_mpmath(call):
    point = {sage.SR.var(name): sage.QQ(value) for name, value in POINT.items()}
    found = expression_of(call).to_sage().subs(point).n()
    assert complex(found) == pytest.approx(value_of(call), rel=1e-10)


def test_desolve_takes_the_equation():
    [equation] = telescope.integrate(sage.exp(-x**2 + t * x), (x, -sage.oo, sage.oo),
                                     diff=t).to_sage(Y)
    assert sage.desolve(equation, Y(t), [0, 1]) == sage.exp(t**2 / 4)


def test_a_certificate_and_a_connection():
    f = sage.exp(-t * x) * sage.bessel_J(0, x)
    result = telescope.integrate(f, x, diff=t, certificate=True)
    left = result.to_sage(Y)[0].substitute_function(Y, f.function(t))
    assert abs((left - result.certificates[0].to_sage().diff(x)).subs({x: A, t: B}).n()) < 1e-14
    matrices, _ = telescope.connection(sage.exp(-t * x**2), x, diff=t).to_sage()
    assert matrices["Dt"][0, 0] == -1 / (2 * matrices["Dt"].base_ring().gen())
    assert sage.latex(result).startswith(r"\begin{array}{l}(t^{2}+1) D_{t} + t")


def test_ore_algebra_evaluates_a_period(algebra):
    [operator] = telescope.integrate(LEGENDRE, "x", diff="t").to_ore_algebra()
    period = operator.numerical_solution([0, sage.pi], [0, sage.QQ("1/2")], 1e-50)
    assert period.rad() < 1e-50
    assert period.overlaps(2 * sage.ComplexBallField(300)(0.5).elliptic_k())


def test_recurrences_in_ore_algebra(algebra):
    job = telescope.Job(summand=sage.binomial(n, k)**3, sum=(k, 0, n), shift=n)
    assert telescope.run(job).to_ore_algebra()[0].to_list([1, 2], 5) == [1, 2, 10, 56, 346]
    [operator] = telescope.summation(sage.binomial(n, k) * a**k, (k, 0, n),
                                     shift=n).to_ore_algebra()
    assert sage.SR(operator.to_list([1], 3)[2]) == (1 + a)**2
    [operator] = telescope.summation("q^(k^2)*QBinomial(n, k, q)", "k=0..n", shift="n",
                                     q="q").to_ore_algebra()
    q = operator.base_ring().base_ring().gen()
    assert operator.to_list([1, 1 + q], 3)[2] == 1 + q + q**2 + q**4


def test_several_parameters_and_right_sides(algebra):
    operators = telescope.run(EXAMPLES / "chebyshev-laplace.toml").to_ore_algebra()
    assert operators[0].parent().ideal(operators).dimension() == 0
    derivation, shift = operators[0].parent().gens()
    p, m = operators[0].base_ring().gens()
    assert operators[0] == p * derivation + p * shift - m
    result = telescope.integrate("exp(-t*x^2)", "x=0..1", diff="t")
    target = algebra(sage.PolynomialRing(sage.ZZ, "t"), "Dt")
    assert result.to_ore_algebra(target, inhomogeneous=True) == [
        (target("2*t*Dt + 1"), sage.exp(-t))]


def test_operators_of_ore_algebra_define_functions(algebra):
    ring, z = sage.PolynomialRing(sage.QQ, "z").objgen()
    derivation, euler = algebra(ring, "Dz").gen(), algebra(ring, "Tz").gen()
    F = sage.function("F")
    bessel = telescope.integrate(sage.exp(-x) * sage.bessel_J(0, x * t), x, diff=t).text()
    for operator in (derivation * z * derivation + z, euler**2 + z**2):
        assert telescope.integrate(sage.exp(-x) * F(x * t), x, diff=t,
                                   functions={F: operator}).text() == bessel
    both = algebra(sage.PolynomialRing(sage.QQ, "x, n"), "Dx", "Sn")
    given = [both("x*Dx^2 + (1-2*n)*Dx + x"), both("Sn + x*Dx - 2*n")]
    assert str(telescope.integrate("F", x, shift=n, functions={"F": given})) == "Sn - (2*n+1)"
    assert telescope.reduce(z**2 + 2 * z, z, modulo=z * derivation**2 + 1).primitive == "z^2"


def test_ctrl_c_and_sages_alarm():
    with pytest.raises(KeyboardInterrupt):
        telescope.run(EXAMPLES / "fcc-6.toml", store=False,
                      progress=lambda now: signal.raise_signal(signal.SIGINT))
    with pytest.raises(sage.AlarmInterrupt):
        sage.alarm(0.3)
        telescope.run(EXAMPLES / "fcc-6.toml", store=False)
    assert str(telescope.integrate(LEGENDRE, "x", diff="t")) == LEGENDRE_OPERATOR
