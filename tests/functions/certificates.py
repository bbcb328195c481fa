#!/usr/bin/env python3
"""Checks T f = dG/dx at a point, with mpmath's values of the functions in f and in G."""
import sys
from typing import Any, Callable

import mpmath as mp

from checking import coefficient_of, failures_among, result_of
from mpmath_values import Number, Point, function_of

# An integrand, and its parameters. t has a derivative, k and Pi are constants, others have shifts.
# Every index moves in some job, and a sum of two terms tests how a function is normalized.
JOBS = [
    ("x^n*Si(t*x)", "t n"), ("x^n*Ci(t*x)", "t n"), ("x^n*Shi(t*x)", "t n"),
    ("x^n*Chi(t*x)", "t n"), ("exp(-t*x)*Sinc(x)", "t"),
    ("x^n*FresnelS(x)", "n Pi"), ("x^n*FresnelC(x)", "n Pi"),
    ("exp(-t*x)*FresnelS(sqrt(2/Pi)*x)", "t"),
    ("x^a*exp(-x)*ExpIntegralE(n, x)", "n a"),
    ("x^n*(ExpIntegralE(3, x) + ExpIntegralE(1, x) + ExpIntegralE(-2, x))", "n"),
    ("x^n*exp(-x)*Gamma(a, x)", "n a"), ("exp(-t*x)*Gamma(-a, 0, x)", "t a"),
    ("x^n*(Gamma(3, x) + Gamma(0, x) + Gamma(-2, x))", "n"),
    ("x^k*Beta(x, a, b)", "a b k"), ("x^n*Beta(x, 2, 1/3)", "n"),
    ("x^n*(PolyLog(3, x) + PolyLog(1, x) + PolyLog(0, x) + PolyLog(-3, x))", "n"),
    ("x^n*dilog(x)", "n"),
    ("x^a*StruveH(n, x)", "n a"), ("x^a*StruveL(n, x)", "n a"),
    ("x^k*StruveH(-n, x)", "n k"), ("x^n*(StruveL(0, x) + StruveL(-3, x))", "n"),
    ("x^n*StruveH(-3/2, x)", "n"),
    ("exp(-t*x)*HankelH1(n, x)", "t n"), ("exp(-t*x)*HankelH2(n, x)", "t n"),
    ("exp(-t*x)*SphericalBesselJ(n, x)", "t n"), ("exp(-t*x)*SphericalBesselY(n, x)", "t n"),
    ("x^k*exp(-t*x)*HypergeometricU(a, b, x)", "t a b k"),
    ("x^n*(HypergeometricU(-3, k, x) + HypergeometricU(k, k + 3, x))", "n k"),
    ("x^n*HypergeometricU(2, k, x)", "n k"),
    ("x^k*WhittakerM(a, b, x)", "a b k"), ("x^k*WhittakerW(a, b, x)", "a b k"),
    ("x^a*ParabolicCylinderD(n, x)", "n a"),
    ("x^n*(ParabolicCylinderD(3, x) + ParabolicCylinderD(-2, x))", "n"),
    ("x^a*LegendreQ(n, x)", "n a"), ("x^n*LegendreQ(3, x)", "n"),
    ("x^k*LegendreP(n, a, x)", "n a k"), ("x^k*LegendreQ(n, a, x)", "n a k"),
    ("x^k*(LegendreP(n, 1, x) + LegendreP(n, -1, x))", "n k"),
    ("x^n*(LegendreP(3, 1, x) + LegendreQ(2, 1, x))", "n"),
    ("EllipticF(arcsin(x), t)/x", "t"), ("EllipticE(arcsin(x), t)/x", "t"),
    ("x^n*EllipticF(arccos(-x), 1/3)", "n"), ("x^n*EllipticE(arctan(x), 1/3)", "n"),
    ("EllipticPi(t, x)", "t"), ("EllipticPi(x, t)/x", "t"),
    ("EllipticPi(t, arcsin(x), 1/3)", "t"), ("EllipticPi(1/3, arcsin(x), t)", "t"),
    ("x^k*AppellF1(a, 1/3, 1/5, c, x, 1/4)", "a c k"),
    ("AppellF1(1/3, a, b, 3/2, x, t/3)/x", "t a b"),
    ("x^k*AppellF1(a, 1/3, 1/5, 3/2, 1/4, x)", "a k"),
    ("exp(-x)*MeijerG([[a], []], [[b], [n]], x)", "n a b"),
    ("exp(-x)*MeijerG([[], [a]], [[b, 0], []], x)", "a b"),
    ("x^k*MeijerG([[a], [b]], [[1/2], [n]], x)/(x + 1)", "n a b k"),
    ("exp(-x)*MeijerG([[a, 1/3], [b]], [[n], []], 1/x)", "n a b"),
    ("x^n*(arccot(x) + arcsech(x))", "n"), ("x^n*(arcsec(1/x) + arccoth(1 + x))", "n"),
    ("x^n*arccsc(1 + x)", "n"), ("x^n*arccsch(x)", "n"),
    ("x^n*exp(-x^2)*Factorial2(n - 3)", "n"), ("x^n*exp(-x)/Factorial2(2*n + 1)", "n"),
    # Identities that lower the rank.
    ("x^n*(BesselJ(3/2, x)*BesselY(-1/2, x) + sin(2*x)/x)", "n"),
    ("x^n*BesselI(5/2, x)*BesselK(-3/2, x)", "n"),
]

POINT = {"x": "3/8", "t": "5/7", "n": "13/10", "a": "7/17", "b": "9/11", "c": "31/13", "k": "6/19"}


def derivative(function: Callable[[Point], Number], point: Point, name: str, order: int) -> Number:
    if order == 0:
        return function(point)
    return mp.diff(lambda value: function({**point, name: value}), point[name], order)


def applied(result: Any, term: Any, integrand: Callable[[Point], Number], point: Point) -> Number:
    orders = dict(zip(result["variables"], term["monomial"]))
    moved = {name: point[name] + order for name, order in orders.items() if name != "t"}
    image = derivative(integrand, {**point, **moved}, "t", orders.get("t", 0))
    return coefficient_of(result, term, point) * image


def worst_error(program: str, integrand: str, parameters: str) -> Number:
    kinds = {"t": "diff", "k": "constants", "Pi": "constants"}
    options = [f"--{kinds.get(name, 'shift')}={name}" for name in parameters.split()]
    result = result_of(program, integrand, "--integrate=x", "--certificate", *options)
    point = {name: mp.mpf(value) for name, value in POINT.items()} | {"Pi": mp.pi}
    if "Factorial2(2" in integrand:
        point["n"] = mp.mpf(3)
    errors = []
    for telescoper, certificate in zip(result["telescopers"], result["certificates"], strict=True):
        terms = [applied(result, term, function_of(integrand), point) for term in telescoper]
        terms.append(-derivative(function_of(certificate), point, "x", 1))
        errors.append(abs(mp.fsum(terms)) / mp.fsum(terms, absolute=True))
    return max(errors)


if __name__ == "__main__":
    mp.mp.dps = 30
    sys.exit(failures_among(JOBS, worst_error, tolerance=1e-18))
