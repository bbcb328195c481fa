#!/usr/bin/env python3
"""Prints what `telescope estimate` says of each job, divided by what its run then takes."""

import argparse
import json
import os
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LARGEST = ["rational-12", "hyperelliptic-12", "hyperelliptic-16", "hyperexponential-06",
           "moments-20", "algebraic-04", "bessel-05"]


def measured(words: list[str], output: Path) -> tuple[float, int]:
    """The CPU seconds and the peak bytes of a command that writes to `output`."""
    with output.open("w") as file:
        child = subprocess.Popen(words, stdout=file)
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(words)} has failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024


def row(program: str, job: Path, output: Path) -> str:
    options = [str(job), "--threads=1", "--quiet"]
    own_seconds, _ = measured([program, "estimate", *options, "--format=json"], output)
    estimate = json.loads(output.read_text())
    seconds, peak = measured([program, "run", *options, "--no-store"], output)
    truths = {"cpu_seconds": seconds, "peak_memory_bytes": peak,
              "result_bytes": output.stat().st_size}
    ratios = ["none" if estimate[key] is None else f"{estimate[key] / truth:.2f}"
              for key, truth in truths.items()]
    cells = [job.stem, f"{seconds:.2f}", f"{own_seconds / seconds:.0%}", *ratios]
    return "| " + " | ".join(cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", type=Path,
                        default=[ROOT / f"tests/problems/large/{name}.toml" for name in LARGEST])
    parser.add_argument("--program", default=str(ROOT / "build/telescope"))
    arguments = parser.parse_args()
    print("| Job | CPU seconds | The estimate takes | CPU time | Memory | Size |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for job in arguments.jobs:
            print(row(arguments.program, job, Path(folder) / "output"), flush=True)


if __name__ == "__main__":
    main()
