#!/usr/bin/env python3
"""Runs random sums with bounds, and compares their recurrences with direct addition.

The values come from Python's fractions, and share no code with the program. A job may be refused,
but most must be answered, and an answer must hold wherever its conditions do.
"""

import argparse
import itertools
import json
import math
import random
import re
import subprocess
import sys
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any, Optional

BASE = Fraction(3, 2)
Point = dict[str, int]


def factorial(n: Fraction) -> Fraction:
    if n < 0:
        raise ZeroDivisionError
    return Fraction(math.factorial(int(n)))


def binomial(top: Fraction, bottom: Fraction) -> Fraction:
    n, k = int(top), int(bottom)
    if k < 0:
        return binomial(top, top - bottom) if k <= n < 0 else Fraction(0)
    return Fraction(math.comb(n, k) if n >= 0 else (-1) ** k * math.comb(k - n - 1, k))


@cache
def harmonic(n: Fraction, order: int = 1) -> Fraction:
    if n < 0:
        raise ZeroDivisionError
    return sum((Fraction(1, j**order) for j in range(1, int(n) + 1)), Fraction(0))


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


FUNCTIONS = {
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
}


@cache
def compiled(text: str) -> Any:
    return compile(re.sub(r"(\d+)/", r"Fraction(\1)/", text).replace("^", "**"), "", "eval")


def value(text: str, point: Point) -> Fraction:
    return Fraction(eval(compiled(text), FUNCTIONS, {v: Fraction(n) for v, n in point.items()}))


@dataclass
class Sum:
    factors: list[str]
    ranges: list[tuple[str, str, str]]  # The innermost first.
    shifts: list[str]
    options: list[str] = field(default_factory=list)

    def arguments(self) -> list[str]:
        words = ["--summand=" + "*".join(self.factors), *self.options]
        words += [f"--sum={name}={lower}..{upper}" for name, lower, upper in self.ranges]
        return words + [f"--shift={name}" for name in self.shifts]

    def add_up(self, point: Point, left: Optional[int] = None) -> Fraction:
        left = len(self.ranges) if left is None else left
        if left == 0:
            return value("*".join(self.factors), point)
        name, lower, upper = self.ranges[left - 1]
        steps = range(int(value(lower, point)), int(value(upper, point)) + 1)
        return sum((self.add_up({**point, name: k}, left - 1) for k in steps), Fraction(0))


def form(rng: random.Random, **coefficients: list[int]) -> str:
    terms = [f"{rng.choice(choices)}*{name}" for name, choices in coefficients.items()]
    return "(" + "+".join([*terms, str(rng.choice([0, 0, 0, 1, 2, -1]))]) + ")"


def small_factor(rng: random.Random, k: str) -> str:
    pole = f"1/({k}+{rng.randint(1, 3)})"
    return rng.choice(["1", "1", f"(-1)^{k}", f"2^{k}", f"({k}^2+n)", f"(n-2*{k})", pole])


def single_sum(rng: random.Random) -> Sum:
    def choose() -> str:
        top = form(rng, n=[0, 1, 1, 2], k=[0, 0, 1, -1, 2])
        return f"binomial({top},{form(rng, n=[0, 0, 1], k=[1, 1, 2, -1])})"

    other = ["1", "1", choose(), choose(), "HarmonicNumber(k)", "HarmonicNumber(n+k,2)"]
    other += ["Pochhammer(-n,k)/factorial(k)", "1/binomial(2*n+3,k)"]
    other += ["LegendreP(k,x)", "1/(2*n+3-k)"]
    factors = [choose(), rng.choice(other), small_factor(rng, "k")]
    lower = rng.choice(["0", "0", "0", "1", "2", "n"])
    upper = rng.choice(["2*n", "2*n+1"] if lower == "n" else ["n", "n", "n-1", "n+2", "2*n"])
    return Sum(factors, [("k", lower, upper)], ["n"], ["--constants=x"] * ("x" in factors[1]))


def sum_with_two_parameters(rng: random.Random) -> Sum:
    choices = ["binomial(n,k)", "binomial(m,k)", "binomial(m+k,k)", "binomial(n+m,k)", "1"]
    choices += ["binomial(m,n-k)", "binomial(k,m)", "1/(k+m+1)", "Pochhammer(-m,k)/factorial(k)"]
    factors = [*rng.sample(choices, 2), rng.choice(["1", "(-1)^k", "2^k", "k"])]
    return Sum(factors, [("k", *rng.choice([("0", "n"), ("1", "n+m"), ("m", "n")]))], ["m", "n"])


def double_sum(rng: random.Random) -> Sum:
    inner = ["binomial(k,j)", "binomial(k,j)^2", "binomial(n,j)", "binomial(k+j,j)", "1/(j+1)"]
    outer = ["binomial(n,k)", "binomial(n+k,k)", "1", "(-1)^k*binomial(n,k)", "1/(k+1)"]
    factors = [rng.choice(inner), rng.choice(outer), small_factor(rng, "j")]
    ends = rng.choice([("0", "k"), ("0", "k"), ("0", "n"), ("k", "n"), ("0", "n-k")])
    return Sum(factors, [("j", *ends), ("k", "0", "n")], ["n"])


def q_sum(rng: random.Random) -> Sum:
    choices = ["QBinomial(n,k,q)", "QBinomial(n+k,k,q)", "QBinomial(2*n,k,q)", "1/(1+q^k)", "1"]
    choices += ["QPochhammer(q^(-n),q,k)", "QPochhammer(-q,q,k)", "1/QPochhammer(q^2,q^2,k)"]
    power = rng.choice(["1", "q^k", "q^(k^2)", "(-1)^k*q^(k*(k-1)/2)", "q^(n*k)", "2^k"])
    ends = rng.choice([("0", "n"), ("0", "n-1"), ("1", "n+1")])
    return Sum([*rng.sample(choices, 2), power], [("k", *ends)], ["n"], ["--q=q"])


def satisfies(job: Sum, names: list[str], terms: Any, right: str, point: Point, add: Any) -> bool:
    at = [value(name, point) for name in names]
    total = Fraction(0)
    for term in terms:
        weight = sum(int(c) * math.prod(map(pow, at, powers)) for c, powers in term["coefficient"])
        total += weight * add(*(point[n] + step for n, step in zip(job.shifts, term["monomial"])))
    return total == value(right, point)


def fault_of(job: Sum, result: Any) -> Optional[str]:
    add = cache(lambda *values: job.add_up(dict(zip(job.shifts, values))))
    equations = [(terms, "0") for terms in result["telescopers"]]
    if "--q=q" not in job.options:  # Those of a q-sum hold infinite products.
        equations += [(e["operator"], e["right_side"]) for e in result.get("inhomogeneous", [])]
    last = 13 if len(job.shifts) + len(job.ranges) > 2 or job.options else 45
    tried = 0
    for values in itertools.product(range(last), repeat=len(job.shifts)):
        point = dict(zip(job.shifts, values))
        if not all(value(condition, point) for condition in result["conditions"]):
            continue
        tried += 1
        for terms, right in equations:
            try:
                if not satisfies(job, result["variables"], terms, right, point, add):
                    return f"wrong at {point}"
            except ZeroDivisionError:
                if right == "0":
                    return f"a term has no value at {point}"
    return None if tried else "its conditions leave nothing to try"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/telescope")
    parser.add_argument("--count", type=int, default=48)
    parser.add_argument("--seed", type=int, default=0, help="that of the first job")
    arguments = parser.parse_args()
    kinds = [single_sum] * 5 + [sum_with_two_parameters, double_sum, q_sum]
    refused = wrong = 0
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        job = kinds[seed % len(kinds)](random.Random(seed))
        command = [arguments.program, "run", *job.arguments(), "--format=json", "--threads=1"]
        run = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
        fault = fault_of(job, json.loads(run.stdout)) if run.returncode == 0 else run.stderr.strip()
        if fault:
            refused += run.returncode == 2
            wrong += run.returncode != 2
            verdict = "refused" if run.returncode == 2 else "FAILED"
            print(f"{verdict}: seed {seed}: {' '.join(job.arguments())}\n    {fault}", flush=True)
    print(f"{arguments.count} sums: {refused} refused, {wrong} failed")
    return 1 if wrong or refused > arguments.count // 5 else 0


if __name__ == "__main__":
    sys.exit(main())
