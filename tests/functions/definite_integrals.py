#!/usr/bin/env python3
"""Runs random definite integrals, and applies their equations to quadratures by mpmath."""
import argparse
import dataclasses
import json
import math
import random
import subprocess
import sys
from typing import Any

import mpmath

from mpmath_values import function_of

# Each path has its breaks, where a weight is not smooth, and weights that converge on it. The
# parameter t lies between 0 and 1, and n is positive.
PATHS = [
    (["0", "1"], ["1", "sqrt(x)", "1/sqrt(1-x)", "log(x)", "log(1-x)", "x^(1/3)*(1-x)^(-1/4)",
                  "arcsin(x)", "arccos(x)", "EllipticE(x)", "(1-exp(-x))/sqrt(x)"]),
    (["0", "oo"], ["exp(-2*x)", "exp(-x^2)", "log(x)*exp(-2*x)", "exp(-2*x)/sqrt(x)", "erfc(x)",
                   "exp(-2*x-1/x)"]),
    (["-oo", "0", "oo"], ["exp(-x^2)", "exp(-3*sqrt(x^2))", "exp(-x^2)*sqrt(x^2)"]),
    (["-1", "0", "2"], ["1", "sqrt(x^2)", "arctan(1/x)", "log(x^2)", "sqrt(1+x)"]),
    (["2", "1"], ["1", "1/x", "sqrt(2-x)", "Ei(x)", "log(x-1)"]),
    (["-sqrt(2)", "sqrt(2)"], ["1", "sqrt(2-x^2)", "1/(x+2)"]),
    (["0", "sqrt(3)"], ["1", "sqrt(x)", "1/sqrt(3-x^2)"]),
    (["0", "Pi"], ["1", "x"]),
]
MOVING_PATHS = [
    (["0", "t"], ["1", "1/sqrt(t-x)", "log(t-x)", "log(x)", "sqrt(x*(t-x))", "1/(1+x)"]),
    (["t", "oo"], ["exp(-x^2)", "exp(-2*x)/x", "exp(-2*x)/sqrt(x-t)"]),
    (["t^2", "1+t"], ["1", "1/x", "sqrt(x)"]),
    (["0", "t", "1"], ["sqrt((x-t)^2)", "log((x-t)^2)"]),
    (["0", "sqrt(t)"], ["1", "sqrt(t-x^2)"]),
]
KERNELS_IN_T = ["exp(t*x)", "exp(-t*x^2)", "cos(t*x)", "sin(t*x)", "1/(1+t*x^2)", "erf(t*x)",
                "1/sqrt(1+t*x^2)", "log(1+t*x^2)", "arctan(t*x)", "BesselJ(0, t*x)", "exp(-x^2)",
                "BesselI(1, t*x)"]
KERNELS_IN_N = ["(1+x^2)^(-n)", "(x^2)^n", "(2+x^2)^n"]
POLYNOMIALS = ["1", "1", "x", "(x+2)", "(x^2-3)"]


@dataclasses.dataclass
class Integral:
    integrand: str
    points: list[str]
    parameter: str
    at: float

    def words(self) -> list[str]:
        is_shift = self.parameter == "n"
        return [f"--integrand={self.integrand}",
                f"--integrate=x={self.points[0]}..{self.points[-1]}",
                "--shift=n" if is_shift else "--diff=t",
                "--assume=n > 0" if is_shift else "--assume=0 < t < 1"]

    def value(self, parameter: Any, degree: int) -> Any:
        """The nodes move smoothly with the parameter, so differences do not magnify the error."""
        given = {self.parameter: parameter}
        function = function_of(self.integrand)
        points = [function_of(point)(given) for point in self.points]

        def inside(x: Any) -> Any:
            # A node may round to an end, and the far ones add nothing.
            is_near = any(abs(x - point) < mpmath.eps * 1e6 for point in points)
            return 0 if is_near or abs(x) > 200 else function({"x": x, **given})
        return mpmath.quad(inside, points, maxdegree=degree)

    def images(self, order: int, degree: int) -> list[Any]:
        """The derivatives or the shifts, up to this order."""
        at = mpmath.mpf(self.at)
        if self.parameter == "n":
            return [self.value(at + k, degree) for k in range(order + 1)]
        step, offsets = mpmath.mpf(10)**-4, range(-(order + 3) // 2, (order + 3) // 2 + 1)
        powers = mpmath.matrix([[j**k for k in range(len(offsets))] for j in offsets])
        series = mpmath.lu_solve(powers, [self.value(at + j * step, degree) for j in offsets])
        return [series[k] * math.factorial(k) / step**k for k in range(order + 1)]


def random_integral(seed: int) -> Integral:
    choose = random.Random(seed)
    is_shift = choose.random() < 0.25
    points, weights = choose.choice(PATHS if is_shift else PATHS + MOVING_PATHS)
    kernel = choose.choice(KERNELS_IN_N if is_shift else KERNELS_IN_T)
    if points[0] == "-sqrt(2)":
        points = [points[0], "0", points[1]]
    return Integral(f"{choose.choice(POLYNOMIALS)}*({choose.choice(weights)})*{kernel}", points,
                    "n" if is_shift else "t", choose.randrange(20, 50) / 64 + 1 / 1024)


def misfit(integral: Integral, result: Any, degree: int) -> Any:
    """The largest share of its terms that an equation leaves over."""
    equations = [(operator, "0") for operator in result["telescopers"]]
    equations += [(one["operator"], one["right_side"]) for one in result.get("inhomogeneous", [])]
    order = max(operator[0]["monomial"][0] for operator, _ in equations)
    mpmath.mp.dps = 30 + (8 * order if integral.parameter == "t" else 0)
    images, at = integral.images(order, degree), mpmath.mpf(integral.at)
    point = [+mpmath.pi if name == "Pi" else at for name in result["variables"]]
    worst = 0
    for operator, right_side in equations:
        terms = [-function_of(right_side)({integral.parameter: at})]
        for term in operator:
            terms += [images[term["monomial"][0]] * int(number) * math.prod(map(pow, point, powers))
                      for number, powers in term["coefficient"]]
        worst = max(worst, abs(sum(terms)) / (sum(map(abs, terms)) + 1e-6))
    return worst


def fault(integral: Integral, program: str) -> str | None:
    line = [program, "run", *integral.words(), "--format=json", "--no-store", "--threads=1"]
    ended = subprocess.run(line, capture_output=True, text=True, timeout=120, check=False)
    if ended.returncode != 0:
        return f"status {ended.returncode}: {ended.stderr}"
    result = json.loads(ended.stdout)
    # Most integrals need few nodes, and a false equation fails with any number.
    for degree in (3, 4, 6):
        left_over = misfit(integral, result, degree)
        if left_over < 1e-9:
            return None
    return f"an equation leaves {mpmath.nstr(left_over, 3)} of its terms"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/telescope")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--count", type=int, default=20)
    options = parser.parse_args()
    failed = 0
    for seed in range(options.first, options.first + options.count):
        integral = random_integral(seed)
        if why := fault(integral, options.program):
            failed += 1
            print(f"seed {seed}: {' '.join(integral.words())}: {why}", flush=True)
    print(f"{options.count - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
