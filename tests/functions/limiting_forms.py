#!/usr/bin/env python3
"""Compares the series of every limiting form with the values of its function, by mpmath."""
import subprocess
import sys

import mpmath as mp

from mpmath_values import function_of


def fault(call: str, argument: str, series: str) -> str | None:
    if not series:
        return "no indices give a series"
    w = mp.mpf(1) / 60
    # The series of 0F1 at infinity is one in sqrt(w).
    w = w**2 if call.startswith("HypergeometricPFQ([],") else w
    value = function_of(call)({"z": function_of(argument)({"w": w})})
    error = abs(function_of(series)({"w": w}) / value - 1)
    return None if error < 1e-8 else f"it is off by {mp.nstr(error, 3)}"


def main() -> int:
    mp.mp.dps = 30
    lines = subprocess.run([sys.argv[1]], capture_output=True, text=True, check=True).stdout
    forms = [line.split(";") for line in lines.splitlines()]
    faults = [f"{form[0]} at {form[1]}: {why}" for form in forms if (why := fault(*form))]
    print(*faults, f"{len(forms) - len(faults)} passed, {len(faults)} failed", sep="\n")
    return 1 if faults or not forms else 0


if __name__ == "__main__":
    sys.exit(main())
