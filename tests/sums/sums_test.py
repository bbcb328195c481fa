#!/usr/bin/env python3
"""Sums through the program: known answers, first values, proofs, refusals and planted differences.

    sums_test.py PROGRAM [TEST...]
"""

import json
import math
import random
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

from direct_addition import Sum, fault_of

PROBLEMS = Path(__file__).resolve().parent.parent / "problems" / "sums"
SLOW = {"franel-40", "dense-4-12-5"}
PROGRAM = "build/telescope"


def call(*words: object) -> subprocess.CompletedProcess[str]:
    command = [PROGRAM, *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


def document(*words: object) -> Any:
    done = call(*words, "--format=json")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def run_sum(summand: str, options: str) -> Any:
    return document("run", f"--summand={summand}", *options.split(), "--no-store")


def terms_at(operator: Any, names: list[str], sample: Any) -> list[Fraction]:
    values = {tuple(monomial): Fraction(value) for monomial, value in sample["values"]}
    point = [Fraction(sample["point"][name]) for name in names]
    return [
        values[tuple(term["monomial"])]
        * sum(int(c) * math.prod(map(pow, point, powers)) for c, powers in term["coefficient"])
        for term in operator
    ]


class KnownAnswers(unittest.TestCase):
    def test_operators_annihilate_the_samples(self) -> None:
        answers = [p for p in sorted(PROBLEMS.glob("*/*.json")) if p.name.split(".")[0] not in SLOW]
        self.assertGreater(len(answers), 30)
        for path in answers:
            with self.subTest(path.name):
                answer = json.loads(path.read_text())
                result = document("run", str(path).replace(".answer.json", ".toml"), "--no-store")
                self.assertEqual(result["operators"], answer["operators"])
                self.assertEqual(result["holds_for"], answer.get("holds_for", "natural-bounds"))
                self.assertLessEqual(result["rank"], answer["rank_at_most"])
                for sample in answer["samples"]:
                    for operator in result["telescopers"]:
                        terms = terms_at(operator, result["variables"], sample)
                        if "prime" in sample:
                            self.assertEqual(sum(terms) % sample["prime"], 0)
                        else:
                            size = sum(abs(term) for term in terms)
                            self.assertLessEqual(abs(sum(terms, Fraction(0))) * 10**25, size)

    def test_both_frames_and_all_seeds_agree(self) -> None:
        for name in "hypergeometric/franel-06", "d-finite/harmonic", "q/rogers-ramanujan-right":
            job = PROBLEMS / f"{name}.toml"
            self.assertEqual(
                document("run", job, "--frame=simple", "--seed=1", "--certificate"),
                document("run", job, "--frame=derivatives", "--seed=2", "--certificate"),
            )


class Bounds(unittest.TestCase):
    def test_first_value_is_exact(self) -> None:
        # The first is n! S(3, n) up to its sign, which is zero from n = 4 on.
        for summand, first in ("(-1)^k*binomial(n,k)*k^3", 4), ("binomial(n,k)^2", 0):
            result = run_sum(summand, "--sum=k=0..n --shift=n")
            self.assertEqual(result["conditions"], [f"n >= {first}"])

    def test_exception_that_no_pole_shows(self) -> None:
        # The sum is zero but for n = 25, and the polynomial does not show its roots to the module.
        polynomial = "*".join(f"(k-{j})" for j in range(25))
        result = run_sum(f"(-1)^k*binomial(n,k)*{polynomial}", "--sum=k=0..n --shift=n")
        self.assertEqual((result["rank"], result["conditions"]), (0, ["n >= 26"]))

    def test_same_sum_in_other_words(self) -> None:
        apery = "binomial(n,k)^2*binomial(n+k,k)^2", "--sum=k=0..n --shift=n"
        double = "binomial(n,k)*binomial(n+k,k)*binomial(k,j)^3"
        pairs = [
            (apery, (double, "--sum=j=0..k --sum=k=0..n --shift=n")),
            (("1", "--sum=k=0..0 --shift=n"),
             ("(-1)^j*binomial(n,k)*binomial(k,j)", "--sum=j=0..k --sum=k=0..n --shift=n")),
            (("binomial(n-k,k)", "--sum=k=0..n --shift=n"),
             ("n/(n-k)*binomial(n-k,k)", "--sum=k=0..floor(n/2) --shift=n")),
            (("binomial(2*k,k)*x^k", "--sum=k=0..oo --diff=x"),
             ("binomial(k,j)^2*x^k", "--sum=j=0..k --sum=k=0..oo --diff=x")),
        ]
        for one, other in pairs:
            with self.subTest(other):
                self.assertEqual(run_sum(*one)["telescopers"], run_sum(*other)["telescopers"])

    def test_limit_at_infinity_is_kept(self) -> None:
        # The summand is a difference, and its primitive tends to a quotient of Gamma functions.
        # With the lower end that makes two terms, where a limit 0 would give the order 1.
        summand = "Pochhammer(a,k)*Pochhammer(b,k)/(Pochhammer(c,k)*Pochhammer(a+b-c+2,k))"
        self.assertEqual(run_sum(summand, "--sum=k=0..oo --shift=a --constants=b,c")["rank"], 2)

    def test_late_pole_of_a_double_sum(self) -> None:
        summand = "binomial(n,k)*binomial(k,j)/(n-21)"
        result = run_sum(summand, "--sum=j=0..k --sum=k=0..n --shift=n")
        self.assertEqual(result["conditions"], ["n >= 22"])

    def test_assumptions_hold_for_all_shifts(self) -> None:
        # Gauss's sum converges for c > a + b, and the equation also holds S(a + 1).
        summand = "Pochhammer(a,k)*Pochhammer(b,k)/(Pochhammer(c,k)*k!)"
        result = run_sum(summand, "--sum=k=0..oo --shift=a --constants=b,c --assume=c>a+b")
        self.assertIn("a + b - c < -1", result["conditions"])

    def test_large_sum_with_bounds(self) -> None:
        # The rank is high enough for the Wronskian to give the leading coefficient.
        result = run_sum("binomial(n,k)^24", "--sum=k=0..n --shift=n")
        self.assertEqual((result["rank"], result["conditions"]), (12, ["n >= 0"]))
        job = Sum(["binomial(n,k)^24"], [("k", "0", "n")], ["n"], count=2)
        self.assertIsNone(fault_of(job, result))
        result = run_sum("(-1)^k*binomial(n,k)^16/(n+k-29)", "--sum=k=0..n --shift=n")
        self.assertEqual(result["conditions"], ["n >= 30"])

    def test_pasted_sums(self) -> None:
        franel = run_sum("binomial(n,k)^3", "--sum=k=0..n --shift=n")["telescopers"]
        for text in [
            "Sum[Binomial[n,k]^3, {k, 0, n}]",
            "sum(binomial(n,k)^3, k=0..n)",
            "Sum(binomial(n,k)**2*binomial(2*k,n), (k, ceiling(n/2), n))",
            "Sum[Binomial[n,k]^2 Binomial[k,j] Binomial[k,n-j], {k, 0, n}, {j, 0, k}]",
        ]:
            with self.subTest(text):
                self.assertEqual(run_sum(text, "--shift=n")["telescopers"], franel)

    def test_terms(self) -> None:
        for summand, bounds, values in [
            ("binomial(n,k)^3", "k", "1 2 10 56 346"),
            ("n/(n-k)*binomial(n-k,k)", "k=0..n/2", "undefined 1 3 4 7"),
            ("PolyGamma(0,k+1)-PolyGamma(k)", "k=1..n", "0 1 3/2 11/6 25/12"),
        ]:
            done = call("terms", "--summand", summand, "--sum", bounds, "--shift=n", "--count=5")
            self.assertEqual(done.stdout.split(), values.split())

    def test_boundary_terms_without_bounds_are_noticed(self) -> None:
        result = run_sum("binomial(n,k)/(k+1)", "--sum=k --shift=n")
        self.assertIn("do NOT vanish", " ".join(result["notes"]))
        result = run_sum("(-1)^k*binomial(n,k)", "--sum=k --shift=n")
        self.assertEqual(result["conditions"], ["n >= 1"])


class Refusals(unittest.TestCase):
    def test_no_telescoper(self) -> None:
        jobs = [[str(path)] for path in (PROBLEMS / "refused").glob("*.toml")]
        jobs += [["--summand=1/(k+x)", "--sum=k", "--diff=x"]]
        jobs += [["--summand=1/(1+q^k+q^n)", "--sum=k", "--shift=n", "--q=q"]]
        jobs += [["--summand=HarmonicNumber(k)/(n*k+1)", "--sum=k=0..n", "--shift=n"]]
        for job in jobs:
            done = call("run", *job)
            self.assertEqual(done.returncode, 3, job)
            self.assertIn("no telescoper exists: the pole at", done.stderr)

    def test_bad_sums(self) -> None:
        for summand, options, cause in [
            ("1/(k-5)", "--sum=k=0..n", "divides by zero"),
            ("1/(2*k-n)", "--sum=k=0..n", "lacks a value"),
            ("binomial(n,k)", "--sum=k=0..n/13", "only if the terms past it are zero"),
            ("binomial(n,k)/(2*k-n+60)", "--sum=k=0..n", "lacks a value"),
            ("binomial(n-m+7,2*k-n+7)", "--sum=k=0..m --shift=m --integers=n", "does not confirm"),
            ("binomial(n,k)", "--sum=k=0..min(n,5)", "take one of the two"),
            ("binomial(n,k)", "--sum=k=0..n --assume=n<0", "satisfy the assumptions"),
            ("Fibonacci(" * 40 + "k" + ")" * 40, "--sum=k", "is too long"),
            ("binomial(n,k)", "--sum=k=0..n^2", "must be linear"),
            ("binomial(n,k)", "--sum=k=n..0", "empty"),
            ("binomial(n,k)*binomial(1000,k)", "--sum=k=0..n", "past the limit"),
            ("(-1)^j*binomial(n,k)*binomial(k,j)", "--sum=j,k", "do not vanish"),
            ("k*q^k", "--sum=k --q=q", "in a q-sum k may stand only"),
            ("QBinomial(n,k,q)", "--sum=k --constants=q", "belongs in a q-sum"),
            ("binomial(n,k)", "--sum=k --method=chopper", "takes no sums"),
        ]:
            with self.subTest(summand + " " + options):
                done = call("run", f"--summand={summand}", *options.split(), "--shift=n")
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn(cause, done.stderr)


class Proofs(unittest.TestCase):
    def verdict(self, job: Path, result: Any) -> str:
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            json.dump(result, file)
            file.flush()
            done = call("verify", job, file.name)
        return (done.stdout + done.stderr).removeprefix("telescope:").split()[0].rstrip(":")

    def test_verify_accepts_results_and_no_changed_ones(self) -> None:
        for name, verdict in [
            ("hypergeometric/dixon", "proved"),
            ("d-finite/plane-wave", "proved"),
            ("multiple/apery-schmidt", "proved"),
            ("q/vandermonde", "proved"),
            ("bounded/pole-inside", "confirmed"),
        ]:
            with self.subTest(name):
                job = PROBLEMS / f"{name}.toml"
                result = document("run", job, "--certificate")
                self.assertEqual(self.verdict(job, result), verdict)
                term = result["telescopers"][0][-1]["coefficient"][0]
                term[0] = str(3 * int(term[0]))
                self.assertEqual(self.verdict(job, result), "wrong")
                del result["certificates"]
                self.assertEqual(self.verdict(job, result), "wrong")

    def test_verify_checks_conditions_and_right_sides(self) -> None:
        job = PROBLEMS / "bounded/harmonic-convolution.toml"
        result = document("run", job)
        self.assertEqual(self.verdict(job, {**result, "conditions": ["n >= -3"]}), "wrong")
        result["inhomogeneous"][0]["right_side"] += " + 1"
        self.assertEqual(self.verdict(job, result), "wrong")

    def test_store_gives_the_same_bytes(self) -> None:
        for name in "q/figure-eight", "multiple/andrews-paule":
            with tempfile.TemporaryDirectory() as folder:
                first = document("run", PROBLEMS / f"{name}.toml", f"--store={folder}/s")
                self.assertEqual(document("show", f"{folder}/s"), first)
                (Path(folder) / "s" / "result.h5").unlink()
                self.assertEqual(document("run", f"{folder}/s"), first)


class PlantedDifferences(unittest.TestCase):
    """The reduction must find each difference, and none in a difference plus a far pole."""

    def plant(self, functions: list[str], variable: str, poles: list[str], *options: str) -> None:
        for seed, function in enumerate(functions * 2):
            rng = random.Random(seed)
            below = "*".join(f"({rng.choice(poles)})^{rng.randint(0, 2)}" for _ in range(3))
            above = "+".join(f"({rng.randint(1, 9)})*({variable})^{j}" for j in range(seed % 5 + 1))
            primitive = f"({above})/({below})*{function}"
            difference = f"shift({primitive}, k) - {primitive}"
            for rest, expected in ("0", True), (f"{function}/({variable} + 1/7)", False):
                with self.subTest(primitive, rest=rest):
                    words = f"--summand={difference} + {rest}", "--sum=k", "--constants=a", *options
                    self.assertEqual(document("reduce", *words)["integrable"], expected)

    def test_sums(self) -> None:
        functions = ["1", "binomial(a,k)^2", "(2*k)!/(k+4)!^2", "(k+9)!/k!", "HarmonicNumber(k)^2"]
        functions += ["BesselJ(k,a)^2/k!", "LegendreP(k,a)*LaguerreL(k,1,a)"]
        self.plant(functions, "k", ["k", "k+1", "k+3", "k-a", "k-a-2", "2*k+3", "k^2+a"])

    def test_q_sums(self) -> None:
        functions = ["1", "q^(k^2)", "QPochhammer(a,q,k)/QPochhammer(q,q,k)", "(a^k + q^(-7*k))"]
        poles = ["q^k", "1-q^k", "1-q^(k+2)", "1-a*q^(k-1)", "a+q^(2*k)"]
        self.plant(functions, "q^k", poles, "--q=q")


if __name__ == "__main__":
    PROGRAM = str(Path(sys.argv.pop(1)).resolve())
    unittest.main()
