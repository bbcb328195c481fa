#!/usr/bin/env python3
"""Each sum of textbook_sums.txt must get recurrences that hold, and from the stated n exactly.

    textbook_sums.py PROGRAM
"""

import re
import sys
from pathlib import Path

from direct_addition import Sum, try_sum


def read_sum(line: str) -> Sum:
    summand, ranges, options = (*map(str.strip, line.split("|")), "")[:3]
    names = set(re.findall(r"\b[a-z]\b", summand + " " + ranges))
    job = Sum([summand], re.findall(r"(\w)=(\S+)\.\.(\S+)", ranges), sorted(names & set("mn")))
    for option in options.split():
        if option.startswith("--count="):
            job.count = int(option.removeprefix("--count="))
        else:
            job.options.append(option)
    job.options += [f"--constants={name}" for name in sorted(names & set("abcxy"))]
    job.options += ["--q=q"] * ("q" in names)
    if len(job.ranges) + len(job.shifts) > 3 or ("q" in names and len(job.shifts) > 1):
        job.count = 8
    return job


def main() -> int:
    lines = Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines()
    lines = [line for line in lines if line and not line.startswith("#")]
    failed = 0
    for line in lines:
        if fault := try_sum(sys.argv[1], read_sum(line))[1]:
            failed += 1
            print(f"FAILED: {line}\n    {fault}", flush=True)
    print(f"{len(lines)} sums: {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
