"""Finite sums added up with Python's fractions, and the program's recurrences against them."""

import itertools
import json
import math
import re
import subprocess
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any, Callable, Optional

BASE = Fraction(3, 2)
Point = dict[str, int]


def factorial(n: Fraction) -> Fraction:
    if n < 0:
        raise ZeroDivisionError
    return Fraction(math.factorial(int(n)))


def binomial(top: Fraction, bottom: Fraction) -> Fraction:
    if top.denominator > 1:
        return pochhammer(top - bottom + 1, bottom) / factorial(bottom) if bottom >= 0 else top * 0
    n, k = int(top), int(bottom)
    if k < 0:
        return binomial(top, top - bottom) if k <= n < 0 else Fraction(0)
    return Fraction(math.comb(n, k) if n >= 0 else (-1) ** k * math.comb(k - n - 1, k))


@cache
def harmonic(n: Fraction, order: Fraction = Fraction(1)) -> Fraction:
    if n < 0:
        raise ZeroDivisionError
    return sum((Fraction(1, j ** int(order)) for j in range(1, int(n) + 1)), Fraction(0))


@cache
def pochhammer(a: Fraction, n: Fraction) -> Fraction:
    if n < 0:
        return 1 / pochhammer(a + n, -n)
    return Fraction(math.prod(a + j for j in range(int(n))))


@cache
def q_pochhammer(a: Fraction, q: Fraction, n: Fraction) -> Fraction:
    if n < 0:
        return 1 / q_pochhammer(a * q**n, q, -n)
    return Fraction(math.prod(1 - a * q**j for j in range(int(n))))


def q_binomial(n: Fraction, k: Fraction, q: Fraction) -> Fraction:
    if k < 0:
        return Fraction(0)
    return q_pochhammer(q ** (n - k + 1), q, k) / q_pochhammer(q, q, k)


@cache
def legendre(n: Fraction, x: Fraction) -> Fraction:
    m, y = int(n), (x - 1) / 2
    terms = (math.comb(m, j) * math.comb(m + j, j) * y**j for j in range(m + 1))
    return sum(terms, Fraction(0))


def three_terms(first: Any, step: Any) -> Callable[..., Fraction]:
    """The sequence with these two first members, in which `step` gives member n from two before."""

    @cache
    def member(n: Fraction, *rest: Fraction) -> Fraction:
        if n < 0:
            raise ZeroDivisionError
        if n < 2:
            return Fraction(first(*rest)[int(n)])
        return Fraction(step(n, member(n - 1, *rest), member(n - 2, *rest), *rest))

    return member


def laguerre(n: Fraction, *rest: Fraction) -> Fraction:
    a, x = rest if len(rest) == 2 else (Fraction(0), rest[0])
    steps = map(Fraction, range(int(n) + 1))
    terms = (binomial(n + a, n - j) * (-x) ** int(j) / factorial(j) for j in steps)
    return sum(terms, Fraction(0))


def multinomial(*parts: Fraction) -> Fraction:
    return factorial(sum(parts, Fraction(0))) / Fraction(math.prod(map(factorial, parts)))


FUNCTIONS: dict[str, Any] = {
    "floor": lambda a: Fraction(math.floor(a)),
    "ceil": lambda a: Fraction(math.ceil(a)),
    "CatalanNumber": lambda n: binomial(2 * n, n) / (n + 1),
    "Factorial2": lambda n: Fraction(math.prod(range(int(n), 0, -2))),
    "Fibonacci": three_terms(lambda: (0, 1), lambda n, u, v: u + v),
    "LucasL": three_terms(lambda: (2, 1), lambda n, u, v: u + v),
    "HermiteH": three_terms(lambda x: (1, 2 * x), lambda n, u, v, x: 2 * x * u - 2 * (n - 1) * v),
    "ChebyshevT": three_terms(lambda x: (1, x), lambda n, u, v, x: 2 * x * u - v),
    "ChebyshevU": three_terms(lambda x: (1, 2 * x), lambda n, u, v, x: 2 * x * u - v),
    "GegenbauerC": three_terms(
        lambda a, x: (1, 2 * a * x),
        lambda n, u, v, a, x: (2 * x * (n + a - 1) * u - (n + 2 * a - 2) * v) / n,
    ),
    "LaguerreL": laguerre,
    "Multinomial": multinomial,
    "Fraction": Fraction,
    "factorial": factorial,
    "Gamma": lambda n: factorial(n - 1),
    "binomial": binomial,
    "HarmonicNumber": harmonic,
    "Pochhammer": pochhammer,
    "QPochhammer": q_pochhammer,
    "QBinomial": q_binomial,
    "LegendreP": legendre,
    "q": BASE,
    "x": Fraction(2, 7),
    "y": Fraction(5, 11),
    "a": Fraction(3, 13),
    "b": Fraction(7, 17),
    "c": Fraction(4, 19),
}


@cache
def compiled(text: str) -> Any:
    return compile(re.sub(r"\b(\d+)", r"Fraction(\1)", text).replace("^", "**"), "", "eval")


def value(text: str, point: Point) -> Fraction:
    return Fraction(eval(compiled(text), FUNCTIONS, {v: Fraction(n) for v, n in point.items()}))


@dataclass
class Sum:
    factors: list[str]
    ranges: list[tuple[str, str, str]]  # The innermost first.
    shifts: list[str]
    options: list[str] = field(default_factory=list)
    count: Optional[int] = None  # How many values of each parameter are tried.

    def arguments(self) -> list[str]:
        words = ["--summand=" + "*".join(self.factors), *self.options]
        words += [f"--sum={name}={lower}..{upper}" for name, lower, upper in self.ranges]
        return words + [f"--shift={name}" for name in self.shifts]

    def add_up(self, point: Point, left: Optional[int] = None) -> Fraction:
        left = len(self.ranges) if left is None else left
        if left == 0:
            return value("*".join(self.factors), point)
        name, lower, upper = self.ranges[left - 1]
        steps = range(math.ceil(value(lower, point)), math.floor(value(upper, point)) + 1)
        return sum((self.add_up({**point, name: k}, left - 1) for k in steps), Fraction(0))


def satisfies(job: Sum, names: list[str], terms: Any, right: str, point: Point, add: Any) -> bool:
    at = [value(name, point) for name in names]
    total = Fraction(0)
    for term in terms:
        weight = sum(int(c) * math.prod(map(pow, at, powers)) for c, powers in term["coefficient"])
        total += weight * add(*(point[n] + step for n, step in zip(job.shifts, term["monomial"])))
    return total == value(right, point)


def fault_of(job: Sum, result: Any) -> Optional[str]:
    add = cache(lambda *values: job.add_up(dict(zip(job.shifts, values))))
    is_q_sum = "--q=q" in job.options
    equations = [(terms, "0") for terms in result["telescopers"]]
    others = [(e["operator"], e["right_side"]) for e in result.get("inhomogeneous", [])]
    # Fractions hold neither roots nor the infinite products of a q-sum.
    readable = [e for e in others if not is_q_sum and not re.search("sqrt|Pi|Euler", e[1])]

    def fault_at(point: Point, strict: bool) -> Optional[str]:
        for terms, right in equations + readable:
            try:
                if not satisfies(job, result["variables"], terms, right, point, add):
                    return f"wrong at {point}"
            except ZeroDivisionError:
                if strict or right == "0":
                    return f"a term has no value at {point}"
        return None

    only = re.fullmatch(r"n >= (\d+)", ", ".join(result["conditions"]))
    first = int(only[1]) if only and job.shifts == ["n"] else 0
    count = job.count or (13 if len(job.shifts) + len(job.ranges) > 2 or job.options else 30)
    grid = itertools.product(range(first, first + count), repeat=len(job.shifts))
    points = [dict(zip(job.shifts, values)) for values in grid]
    points = [p for p in points if all(value(condition, p) for condition in result["conditions"])]
    for point in points:
        if fault := fault_at(point, False):
            return fault
    is_exact = readable == others and not any("assume" in option for option in job.options)
    if first > 0 and is_exact and not fault_at({"n": first - 1}, True):
        return f"it holds before n = {first}"
    return None if points else "its conditions leave nothing to try"


def try_sum(program: str, job: Sum, limit: float = 300) -> tuple[int, Optional[str]]:
    """The program's status, and its refusal or the fault in its answer."""
    command = [program, "run", *job.arguments(), "--format=json", "--threads=1", "--no-store"]
    run = subprocess.run(command, capture_output=True, text=True, timeout=limit, check=False)
    if run.returncode != 0:
        return run.returncode, run.stderr.strip()
    return 0, fault_of(job, json.loads(run.stdout))
