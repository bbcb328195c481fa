#!/usr/bin/env python3
"""Runs random sums with bounds, and compares their recurrences with direct addition.

The values come from Python's fractions, and share no code with the program. A job may be refused,
but most must be answered, and an answer must hold wherever its conditions do.
"""

import argparse
import random
import sys

from direct_addition import Sum, try_sum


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


def sum_with_late_events(rng: random.Random) -> Sum:
    """Its zeros and poles cross each other, and the bounds, only once n is large."""

    def line() -> str:
        return f"({rng.randint(-3, 3)}*k+{rng.randint(-2, 2)}*n+{rng.choice([0, 0, 11, 17, -14])})"

    other = ["1", "(-1)^k", "binomial(n,k)", f"binomial({line()},k)", line(), "1/(n+k-19)"]
    factors = [f"binomial({line()},{line()})", rng.choice(other)]
    return Sum(factors, [("k", "0", rng.choice(["n", "n", "2*n", "n-9"]))], ["n"], count=70)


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


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/telescope")
    parser.add_argument("--count", type=int, default=120)
    parser.add_argument("--seed", type=int, default=0, help="that of the first job")
    arguments = parser.parse_args()
    kinds = [single_sum] * 4 + [sum_with_late_events, sum_with_two_parameters, double_sum, q_sum]
    refused = wrong = 0
    for seed in range(arguments.seed, arguments.seed + arguments.count):
        job = kinds[seed % len(kinds)](random.Random(seed))
        status, fault = try_sum(arguments.program, job)
        if fault:
            refused += status == 2
            wrong += status != 2
            verdict = "refused" if status == 2 else "FAILED"
            print(f"{verdict}: seed {seed}: {' '.join(job.arguments())}\n    {fault}", flush=True)
    print(f"{arguments.count} sums: {refused} refused, {wrong} failed")
    return 1 if wrong or refused > arguments.count // 5 else 0


if __name__ == "__main__":
    sys.exit(main())
