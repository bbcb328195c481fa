"""What the checks against mpmath share."""
import argparse
import json
import subprocess
from typing import Any, Callable

import mpmath as mp

from mpmath_values import Number, Point


def result_of(program: str, integrand: str, *options: str) -> Any:
    line = [program, "run", f"--integrand={integrand}", *options, "--format=json", "--no-store",
            "--threads=1"]
    return json.loads(subprocess.run(line, capture_output=True, timeout=300, check=True).stdout)


def coefficient_of(result: Any, term: Any, point: Point) -> Number:
    values = [point[name] for name in result["variables"]]
    return mp.fsum(int(number) * mp.fprod(value ** k for value, k in zip(values, exponents))
                   for number, exponents in term["coefficient"])


def failures_among(jobs: list[tuple[str, str]], worst_error: Callable[[str, str, str], Number],
                   tolerance: float) -> bool:
    """Reads the command line, and prints the jobs that fail."""
    parser = argparse.ArgumentParser()
    parser.add_argument("--program", required=True)
    parser.add_argument("--only", default="", help="a part of the integrands to check")
    options = parser.parse_args()
    failed = False
    for job in jobs:
        if options.only not in job[0]:
            continue
        try:
            error = worst_error(options.program, *job)
            fault = "" if error < tolerance else f"the relative error is {mp.nstr(error, 3)}"
        except subprocess.SubprocessError as ended:
            fault = f"{ended} {getattr(ended, 'stderr', '')}"
        if fault:
            print(f"{job[0]}: {fault}")
            failed = True
    return failed
