#!/usr/bin/env python3
"""Measures telescope, and prints the tables of docs/performance.md and docs/methods.md.

Needs the build of `./bootstrap test`. If `sage -python` can import ore_algebra, that runs too.
"""

import argparse
import re
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Callable, Iterable

from runs import HERE, Bench, Run, has_peer, has_private_networks

FAMILIES = {
    "rational": [3, 4, 6, 8, 12],
    "hyperelliptic": [2, 4, 8, 12, 16],
    "hyperexponential": [2, 3, 6],
    "moments": [4, 8, 20],
    "algebraic": [2, 3, 4],
    "bessel": [3, 4, 5],
}
MEMBERS = {family: [f"{family}-{n:02}" for n in sizes] for family, sizes in FAMILIES.items()}
AGAINST_PEER = ["table-14", "nonmonic-curve", "rational-08", "hyperexponential-03", "moments-04"]
AGAINST_PEER += ["table-11", "table-12", "appell-f1", "fcc-4"]
# Seconds in Table 1 of Bostan, Chyzak, Lairez and Salvy (2018): the best of three programs.
PUBLISHED = {11: 1.9, 12: 2.3, 13: 5.3, 14: 1.5, 15: 1.5, 16: 5.4, 17: 2.2}
SUMS_AGAINST_PEER = ["franel-10", "factorials-10", "dense-1-08-3"]
# Seconds in the Maple worksheet of Brochet and Salvy, on their machine.
SUMS_PUBLISHED = {"rational-two-shifts": 0.79, "gegenbauer-product": 2.7, "bessel-gegenbauer": 8.9}
SUMS_PUBLISHED |= {"plane-wave": 15.0, "bessel-legendre": 18.0}
MULTIPLE = ["quadric", "bubble", "cubic-surface", "ice-cream-3", "kite", "double-box", "pentabox"]
MULTIPLE += ["curve-6", "quartic-dense", "apery", "sunset-3", "sunset-4", "fcc-4", "fcc-5", "fcc-6"]
MULTIPLE += ["fcc-7", "ising-3", "cubic-10", "sunset-5", "fcc-11-symmetric", "sunset-3-symbolic"]
FRAMES = ["auto", "simple", "derivatives"]
LARGEST = ["hyperelliptic-12", "hyperelliptic-16", "rational-12", "moments-20"]
METHODS = ["auto", "chopper", "hermite", "trager", "lazy", "integral-basis"]
FOR_METHODS = ["rational-12", "hyperelliptic-12", "algebraic-03", "singular-curve"]
FOR_METHODS += ["hyperexponential-06", "moments-20", "bessel-04", "table-13", "fcc-4"]
STAGES = {
    "Plan": ["plan", "frame"],
    "Samples": ["samples"],
    "Connection": ["connection"],
    "Relation": ["relation"],
    "Check": ["check"],
    "Output": ["output"],
}


def row(*cells: object) -> None:
    texts = (f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("| " + " | ".join(texts) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


class Tables:
    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        self.measured: dict[str, tuple[Run, dict[str, float]]] = {}

    def measure(self, name: str) -> tuple[Run, dict[str, float]]:
        if name not in self.measured:
            self.measured[name] = self.bench.run(name), self.bench.floor()
        return self.measured[name]

    def by_stage(self, title: str, names: Iterable[str]) -> None:
        heading(title, "Problem", "Seconds", *STAGES, "MB", "Primes", "Points", "Master only")
        for name in names:
            run, _ = self.measure(name)
            stages = (f"{run.stage(*stage):.3f}" for stage in STAGES.values())
            counts = round(run.megabytes), run.tasks("relation-prime"), run.report["samples"]
            row(name, run.seconds, *stages, *counts, f"{run.report['master_only_share']:.0%}")

    def families(self) -> None:
        self.by_stage("Dense families", (name for names in MEMBERS.values() for name in names))

    def draw(self, path: Path) -> None:
        from matplotlib.figure import Figure

        figure = Figure(figsize=(7, 4), layout="constrained")
        axes = figure.subplots()
        for (family, names), marker in zip(MEMBERS.items(), "osD^vx"):
            points = [self.measure(name) for name in names]
            sizes = [floor["binary_bytes"] for _, floor in points]
            axes.loglog(sizes, [run.seconds for run, _ in points], marker=marker, label=family)
        axes.set(xlabel="size of the telescoper's integers, in bytes", ylabel="seconds, whole run")
        axes.grid(alpha=0.3)
        axes.legend()
        figure.savefig(path, dpi=100)

    def by_kind_of_result(self, title: str, names: Iterable[str]) -> None:
        heading(title, "Problem", "Holds for", "Order", "Seconds", "CPU", "MB")
        for name in names:
            run, answer = self.bench.run(name), self.bench.answer()
            times = run.seconds, run.report["cpu_seconds"]
            row(name, answer["holds_for"], answer["rank"], *times, round(run.megabytes))

    def multiple(self) -> None:
        self.by_kind_of_result("Multiple integrals", MULTIPLE)

    def records(self) -> None:
        names = "fcc-8", "ising-4", "curve-8", "sunset-6", "regular-9"
        self.by_kind_of_result("The same for jobs of minutes", names)

    def frames(self) -> None:
        limit = 10
        heading("CPU seconds of the rounds, by frame", "Problem", *FRAMES)
        for name in "sunset-4", "fcc-5", "fcc-6", "ising-3":
            cells: list[object] = []
            for frame in FRAMES:
                try:
                    run = self.bench.run(name, "--cycles=residues", f"--frame={frame}", limit=limit)
                    cells.append(run.report["cpu_seconds"])
                except subprocess.TimeoutExpired:
                    cells.append(f"not done in {limit} s")
            row(name, *cells)

    def peer(self) -> None:
        if not has_peer():
            print("\nore_algebra is not installed, so it is left out.")
            return
        heading("Against ore_algebra", "Problem", "Seconds", "ore_algebra", "Ratio")
        for name in AGAINST_PEER:
            # Like ore_algebra, the rounds find an operator for residues.
            options = ["--cycles=residues"] if name in MULTIPLE else []
            ours, theirs = self.bench.run(name, *options).seconds, self.bench.peer(name, 300)
            row(name, ours, theirs or "no answer", round(theirs / ours) if theirs else "")

    def published(self) -> None:
        heading("Against published times", "Integral", "Seconds", "Published", "Ratio")
        for number, theirs in PUBLISHED.items():
            ours = self.measure(f"table-{number}")[0].seconds
            row(f"({number})", ours, theirs, round(theirs / ours))

    def sums(self) -> None:
        columns = "Problem", "Seconds", "CPU seconds", "Other program", "Its seconds", "Ratio"
        heading("Sums", *columns)
        limit = 60

        def measured(name: str) -> tuple[str, float, float]:
            run = self.bench.run(f"sums/{name}")
            return name, run.seconds, run.report["cpu_seconds"]

        for ours in map(measured, SUMS_AGAINST_PEER):
            if not has_peer():
                row(*ours, "", "", "")
            elif theirs := self.bench.peer(f"sums/{ours[0]}", limit):
                row(*ours, "ore_algebra", theirs, round(theirs / ours[1]))
            else:
                row(*ours, "ore_algebra", f"no answer in {limit}", "")
        for ours, published in zip(map(measured, SUMS_PUBLISHED), SUMS_PUBLISHED.values()):
            row(*ours, "Brochet and Salvy", published, round(published / ours[1]))
        for name in "jacobi-product", "franel-40", "dense-4-12-5":
            row(*measured(name), "", "", "")

    def floor(self) -> None:
        columns = "Seconds", "Floor", "Ratio", "Primes", "Needed", "Peak MB", "Answer MB"
        heading("Against the floor", "Problem", *columns)
        for name in LARGEST:
            run, floor = self.measure(name)
            times = run.seconds, floor["floor_seconds"], run.seconds / floor["floor_seconds"]
            primes = run.tasks("relation-prime"), floor["primes_needed"]
            row(name, *times, *primes, round(run.megabytes), round(floor["binary_bytes"] / 1e6))

    def scale(self) -> None:
        name = "hyperelliptic-16"
        heading("What a cluster needs", "Benchmark", "Measured", "Target")
        # These differ by less than a machine drifts, so they take turns.
        turns = []
        for _ in range(3):
            ideal = self.bench.side_by_side(name) / 2
            threads, ranks = self.bench.run(name, "--threads=2"), self.bench.on_ranks(name, 2)
            outside = threads.report["master_only_share"]
            stored = self.bench.run(name, "--threads=2", "--store").seconds / threads.seconds - 1
            turns.append((ideal / threads.seconds, ideal / ranks.seconds, outside, stored))
        medians = [statistics.median(column) for column in zip(*turns)]
        row(f"{name} on two threads, against two separate runs", f"{medians[0]:.0%}", "95%")
        row("The same on two ranks", f"{medians[1]:.0%}", "88%")
        row("Its CPU time outside tasks", f"{medians[2]:.1%}", "2%")
        row("The time that `--store` adds", f"{medians[3]:.0%}", "")
        seconds = self.bench.simulated(name, 16, 256)
        row("Its simulated speed-up at 256 workers", seconds[1] / seconds[256], 50)
        for name, target in (("hyperelliptic-16", 1.3), ("rational-12", 3), ("moments-20", 3)):
            cpu = self.bench.run(name, "--threads=1").report["cpu_seconds"]
            ratio = cpu / self.bench.floor()["floor_seconds"]
            row(f"{name}: CPU time over the floor", ratio, target)

    def huge(self) -> None:
        name = "hyperelliptic-24"
        heading("The same for jobs of minutes", "Benchmark", "Measured", "Target")
        outside = self.bench.run("fcc-6").report["master_only_share"]
        row("fcc-6: CPU time outside tasks", f"{outside:.0%}", "10%")
        seconds = self.bench.simulated(name, 16, 64, 256)
        for workers, target in ((64, "85%"), (256, "70%")):
            efficiency = f"{seconds[1] / seconds[workers] / workers:.0%}"
            row(f"{name}: simulated efficiency at {workers} workers", efficiency, target)
        largest = max(self.bench.on_ranks(name, 8).report["peak_memory_bytes_by_rank"])
        row("Its largest rank's memory, with 8 ranks", f"{largest / 1e9:.2f} GB", "1 GB")

    def simulator(self) -> None:
        name = "hyperelliptic-12"
        columns = "Two ranks of one thread", "Real", "Simulated", "Ratio"
        heading(f"The simulator against real runs, in seconds for {name}", *columns)
        ways = [("On one host", 100.0, self.bench.on_ranks(name, 2))]
        if has_private_networks():
            ways.append(("On two hosts, over TCP", 10, self.bench.on_two_hosts(name, None)))
            for rate in (100, 30):
                ways.append((f"At {rate} Mbit/s", rate / 1e3, self.bench.on_two_hosts(name, rate)))
        for label, gigabits, run in ways:
            real = sum(run.report["seconds"].values())  # Without the start of MPI.
            simulated = self.bench.simulated(name, 1, 2, gigabits=gigabits)[2]
            row(label, real, simulated, simulated / real)

    def methods(self) -> None:
        heading("Milliseconds in the plan and the samples", "Problem", *METHODS)
        for name in FOR_METHODS:
            row(name, *(self.method_cell(name, method) for method in METHODS))

    def method_cell(self, name: str, method: str) -> str:
        options = f"--method={method}", "--stop-after=connection", "--store"
        try:
            run = self.bench.run(name, *options, limit=20)
        except subprocess.CalledProcessError as error:
            if error.returncode != 2:
                raise
            return "-"
        except subprocess.TimeoutExpired:
            return "over 20000"
        chosen = f" ({run.report['method']})" if method == "auto" else ""
        return f"{1000 * run.stage('plan', 'samples'):.1f}{chosen}"


def processor() -> str:
    info = Path("/proc/cpuinfo")
    names = re.findall(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return f"{len(names)} cores of {names[0]}" if names else "an unknown processor"


def main() -> None:
    tables: list[Callable[[Tables], None]] = [Tables.families, Tables.multiple, Tables.frames]
    tables += [Tables.peer, Tables.sums]
    tables += [Tables.published, Tables.floor, Tables.methods]
    tables += [Tables.scale, Tables.simulator, Tables.huge, Tables.records]
    by_name = {table.__name__: table for table in tables}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--table", action="append", choices=by_name, help="only this; may repeat")
    parser.add_argument("--build", type=Path, default=HERE.parent.parent / "build")
    parser.add_argument("--plot", type=Path, help="draw the families here; needs matplotlib")
    arguments = parser.parse_args()
    print(f"Measured on {processor()}.")
    with tempfile.TemporaryDirectory() as scratch:
        maker = Tables(Bench(arguments.build, Path(scratch)))
        for name in arguments.table or by_name:
            by_name[name](maker)
        # Last, since a child's peak memory starts at its parent's, and matplotlib is large.
        if arguments.plot:
            maker.draw(arguments.plot)


if __name__ == "__main__":
    main()
