#!/usr/bin/env python3
"""Checks integrals over angles with mpmath: certificates at points, and equations by quadrature."""
import argparse
import functools
import json
import re
import subprocess
import sys
from typing import Any, Callable

import mpmath as mp

from certificates import applied, derivative
from mpmath_values import Number, Point, function_of

# An integrand and its variables. t has a derivative, n a shift, and a is a constant.
WITHOUT_BOUNDS = [
    ("cos(n*x - t*sin(x))", "x"), ("sqrt(1 - t*sin(x)^2)", "x"), ("cos(x)^2*sin(x)^n", "x"),
    ("1/(3 + t*cos(2*x + Pi/3))", "x"), ("x*sin(x)/(1 + t*cos(x)^2)", "x"),
    ("exp(t*cos(2*Pi*x) + 2*Pi*I*n*x)", "x"), ("tan(x/2)^2/(2 + t*sin(3*x/2)^2)", "x"),
    ("exp(-t*cosh(x))*cosh(n*x)", "x"), ("tanh(a*x)/(t + exp(a*x))", "x"),
    ("cos(a*x)*exp(-t*cosh(x/2))", "x"), ("sin((n + 1)*x - 1)*BesselJ(0, t*cos(x))", "x"),
    ("1/(4 - t*sin(x) - cos(2*y))", "x,y"), ("exp(t*cos(x - y))*cos(y)^2", "x,y"),
    ("exp(-y^2 + t*y*sin(x))", "y,x"),
]
# An integrand and its ends.
WITH_BOUNDS = [
    ("exp(t*sin(x))", "0", "2*Pi"), ("exp(t*sin(x))", "0", "Pi/2"),
    ("exp(t*cos(x))", "-Pi/3", "3*Pi/2"),
    ("exp(t*sin(x))*cos(x)^2", "7*Pi/6", "-Pi"), ("cos(n*x - t*sin(x))", "0", "Pi"),
    ("cos(n*x)/(2 + cos(x))", "-Pi", "2*Pi"), ("x/(2 + t*sin(x))", "-Pi", "Pi"),
    ("1/(2 + t*cos(2*Pi*x))", "0", "1/8"), ("(2 + cos(x))^n", "0", "Pi/2"),
    ("1/sqrt(1 - t*sin(x)^2)", "0", "a"), ("exp(t*cos(x))", "-1", "4"),
    ("sqrt(2 + sin(x))", "0", "arcsin(t)"), ("exp(cos(x))", "-arccos(t)", "0"),
    ("exp(-t*cosh(x))", "-1", "log(2)"), ("exp(n*x)/cosh(x)^6", "0", "oo"),
    ("cosh(x)^3/(1 + exp(x))", "0", "arcsinh(t)"),
]
POINT = {"t": "5/7", "n": "3/10", "a": "7/17"}


def result_of(program: str, integrand: str, variables: str, *options: str) -> Any:
    line = [program, "run", f"--integrand={integrand}", f"--integrate={variables}", *options,
            "--format=json", "--no-store", "--threads=1", "--quiet"]
    for name, option in (("t", "--diff"), ("n", "--shift"), ("a", "--constants")):
        if re.search(rf"\b{name}\b", f"{integrand} {variables}"):
            line += [option, name]
    return json.loads(subprocess.run(line, capture_output=True, timeout=300, check=True).stdout)


def point_for(result: Any) -> Point:
    point = {name: mp.mpf(value) for name, value in POINT.items()} | {"Pi": +mp.pi}
    for note in result.get("notes", []):
        if named := re.fullmatch(r"(\w+) stands for ([^x]*|exp\([^x]*)\.", note):
            point[named[1]] = function_of(named[2])(point)
    return point


def share_left(terms: list[Number]) -> Number:
    return abs(mp.fsum(terms)) / (mp.fsum(terms, absolute=True) + mp.mpf(10) ** -6)


def certificate_error(program: str, integrand: str, variables: str) -> Number:
    """At points in all four quadrants."""
    result, names = result_of(program, integrand, variables, "--certificate"), variables.split(",")
    errors = []
    for angle in (0.4, 2.1, 3.9, -0.8):
        point = point_for(result) | {"x": mp.mpf(angle), "y": mp.mpf(angle) / 3 + 1}
        certificates = iter(result["certificates"])
        for telescoper in result["telescopers"]:
            terms = [applied(result, term, function_of(integrand), point) for term in telescoper]
            terms += [-derivative(function_of(next(certificates)), point, x, 1) for x in names]
            errors.append(share_left(terms))
    return max(errors)


def integral_of(integrand: str, lower: str, upper: str) -> Callable[[Point], Number]:
    """The nodes are fixed, so differences in t do not magnify the error."""
    nodes = mp.calculus.quadrature.GaussLegendre(mp.mp).calc_nodes(4, mp.mp.prec)
    function = function_of(integrand)

    @functools.cache
    def value(items: tuple[tuple[str, Number], ...], _precision: int) -> Number:
        point = dict(items)
        start, stop = (min(function_of(end)(point), 24) for end in (lower, upper))
        count = int(abs(stop - start) / 2.5) + 1
        half = (stop - start) / (2 * count)
        return half * mp.fsum(weight * function({**point, "x": start + half * (2 * k + 1 + node)})
                              for k in range(count) for node, weight in nodes)
    return lambda point: value(tuple(point.items()), mp.mp.prec)


def equation_error(program: str, integrand: str, lower: str, upper: str) -> Number:
    result = result_of(program, integrand, f"x={lower}..{upper}")
    point, integral = point_for(result), integral_of(integrand, lower, upper)
    equations = [(telescoper, "0") for telescoper in result["telescopers"]]
    equations += [(one["operator"], one["right_side"]) for one in result.get("inhomogeneous", [])]
    return max(share_left([applied(result, term, integral, point) for term in operator]
                          + [-function_of(right)(point)]) for operator, right in equations)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", required=True)
    program = parser.parse_args().program
    mp.mp.dps = 25
    checks = [functools.partial(certificate_error, program, *job) for job in WITHOUT_BOUNDS]
    checks += [functools.partial(equation_error, program, *job) for job in WITH_BOUNDS]
    failures = 0
    for check in checks:
        try:
            error = check()
            fault = "" if error < 1e-11 else f"the relative error is {mp.nstr(error, 3)}"
        except subprocess.CalledProcessError as ended:
            fault = ended.stderr.decode()
        if fault:
            print(*check.args[1:], ":", fault)
            failures += 1
    return min(failures, 1)


if __name__ == "__main__":
    sys.exit(main())
