#!/usr/bin/env python3
"""Runs random jobs: each must end, its certificate must verify, and the methods must agree."""
import argparse
import json
import pathlib
import random
import subprocess
import sys
import tempfile

from generator import Generator, Job

FRAMES = ["auto", "simple", "derivatives"]
FORMATS = ["text", "maple", "mathematica", "sage", "latex"]
NO_TELESCOPER = 3


class Fault(Exception):
    pass


class Trial:
    """One job, with the choices of method, frame and format that its seed makes."""

    def __init__(self, seed: int, folder: pathlib.Path, options: argparse.Namespace) -> None:
        self.job: Job = Generator(seed).job()
        self.random = random.Random(f"options {seed}")
        self.options = options
        self.file = folder / "job.toml"
        self.result = folder / "result.json"
        self.file.write_text(self.job.text())

    def output(self, command: str, *words: str, may_have_none: bool = False) -> str | None:
        """None if there is no telescoper."""
        line = [command, str(self.file), *words, "--no-store", "--threads=1"]
        try:
            ended = subprocess.run([self.options.program, *line], capture_output=True, text=True,
                                   timeout=self.options.timeout, check=False)
        except subprocess.TimeoutExpired as error:
            raise Fault(f"{command} {' '.join(words)} does not end") from error
        if ended.returncode == NO_TELESCOPER and may_have_none:
            return None
        if ended.returncode != 0 or not ended.stdout:
            raise Fault(f"{command} {' '.join(words)}: status {ended.returncode}: {ended.stderr}")
        return ended.stdout

    def telescopers(self, *words: str) -> object:
        text = self.output("run", "--format=json", f"--seed={self.random.randrange(99)}", *words,
                           may_have_none=True)
        if text is None:
            return None
        self.result.write_text(text)
        return json.loads(text)["telescopers"]

    def other_methods(self) -> list[str]:
        algebraic = ["trager", "lazy"] if self.job.is_algebraic else []
        return ["hermite", "integral-basis", *algebraic]

    def frame(self) -> str:
        # The frame may change the operator of a multiple integral.
        return "--frame=" + (self.random.choice(FRAMES) if len(self.job.integrate) == 1 else "auto")

    def proved_telescopers(self, *words: str) -> object:
        found = self.telescopers("--certificate", *words)
        if found is not None:
            if not str(self.output("verify", str(self.result))).startswith("proved"):
                raise Fault("verify proves nothing")
        return found

    def check(self) -> None:
        expected = self.proved_telescopers()
        if len(self.job.integrate) > 1:
            # A named method takes the rounds, whose operator may be lower than that for all cycles.
            expected = self.proved_telescopers("--cycles=residues")
        if expected is not None:
            self.output("run", "--method=chopper", self.frame(),
                        f"--format={self.random.choice(FORMATS)}")
        for method in self.other_methods():
            words = [f"--method={method}", self.frame()]
            if self.telescopers(*words) != expected:
                raise Fault(f"{' '.join(words)} gives other telescopers")
        if len(self.job.integrate) == 1 and self.random.random() < 0.25:
            method = self.random.choice(self.other_methods())
            if self.output("reduce") != self.output("reduce", f"--method={method}"):
                raise Fault(f"reduce --method={method} gives another decomposition")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/telescope")
    parser.add_argument("--first", type=int, default=0, help="the seed of the first job")
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--timeout", type=float, default=120, help="seconds that count as a hang")
    options = parser.parse_args()
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(options.first, options.first + options.count):
            trial = Trial(seed, pathlib.Path(folder), options)
            try:
                trial.check()
            except Fault as fault:
                failed += 1
                print(f"seed {seed}: {str(fault).strip()}\n{trial.job.text()}", flush=True)
    print(f"{options.count - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
