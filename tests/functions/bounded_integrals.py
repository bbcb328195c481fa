#!/usr/bin/env python3
"""Checks the equations of integrals with bounds against mpmath's quadrature.

Each right side comes from how a function behaves at the ends.
"""
import functools
import sys
from typing import Any

import mpmath as mp

from checking import coefficient_of, failures_among, result_of
from mpmath_values import Number, function_of

# Each is a function g and the ends of the integral of exp(-t*x)*g, where t is positive.
JOBS = [
    ("Si(x)/x", "0..oo"), ("Ci(x)", "0..oo"), ("Shi(x)/x", "0..1"), ("Chi(x)", "0..1"),
    ("FresnelS(x)/x^3", "0..1"), ("FresnelC(x)/x", "0..1"),
    ("ExpIntegralE(1, x)", "0..oo"), ("(ExpIntegralE(2, x) - 1)/x", "0..1"),
    ("ExpIntegralE(4/3, x)", "0..oo"), ("Gamma(1/3, x)", "0..oo"), ("x*Gamma(-1, x)", "0..oo"),
    ("Beta(x, 1/2, 1/3)", "0..1"), ("PolyLog(2, x)/x", "0..1"), ("PolyLog(3, x)", "0..1"),
    ("StruveH(0, x)/x", "0..oo"), ("StruveL(1, x)/x^2", "0..1"), ("HankelH1(0, x)", "0..1"),
    ("SphericalBesselJ(1, x)/x", "0..oo"),
    ("HypergeometricU(1/3, 1, x)", "0..oo"), ("HypergeometricU(1/3, 1/2, x)", "0..oo"),
    ("x*HypergeometricU(1/3, 2, x)", "0..oo"), ("HypergeometricU(1/3, -1, x)", "0..oo"),
    ("ParabolicCylinderD(1/3, x)", "0..oo"), ("LegendreQ(1/3, x)", "-1..1"),
    ("(1 - x^2)*LegendreP(1/3, 2, x)", "-1..1"), ("sqrt(1 - x^2)*LegendreP(1/3, -1, x)", "-1..1"),
    ("EllipticF(arcsin(x), 1/3)", "0..1"), ("EllipticE(arccos(x), 1/3)", "-1..1"),
    ("AppellF1(1/2, 1/3, 1/4, 3/2, 1/5, x)", "0..1/2"),
]


def worst_error(program: str, function: str, ends: str) -> Number:
    result = result_of(program, f"exp(-t*x)*{function}", f"--integrate=x={ends}", "--diff=t",
                       "--assume=t>0", *(["--constants=Pi"] if "Fresnel" in function else []))
    point = {"t": mp.mpf(7) / 2, "Pi": mp.pi}
    g = function_of(function)
    value = functools.cache(lambda x: mp.exp(-point["t"] * x) * g({"x": x}))
    # What lies beyond 12 is below the tolerance.
    path = [function_of(end)({"oo": 12}) for end in ends.split("..")]

    def error(operator: Any, right_side: str) -> Number:
        terms = [coefficient_of(result, term, point) *
                 mp.quad(lambda x: (-x) ** term["monomial"][0] * value(x), path, maxdegree=4)
                 for term in operator]
        terms.append(-function_of(right_side)(point))
        return abs(mp.fsum(terms)) / mp.fsum(terms, absolute=True)

    equations = [(entry["operator"], entry["right_side"])
                 for entry in result.get("inhomogeneous", [])]
    if not equations:
        return mp.inf
    equations += [(operator, "0") for operator in result["telescopers"]]
    return max(error(*equation) for equation in equations)


if __name__ == "__main__":
    sys.exit(failures_among(JOBS, worst_error, tolerance=1e-7))
