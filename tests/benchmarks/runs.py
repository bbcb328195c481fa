"""Running telescope and its peer on the problems in tests/problems, and what a run measures."""

import json
import re
import shutil
import statistics
import subprocess
import tempfile
import time
import tomllib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

HERE = Path(__file__).resolve().parent
MPI_AS_ROOT = ["env", "OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1"]
PRIVATE_NETWORK = ["unshare", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"]
# A result may be too large to load.
HEAD_MEMBER = r'"(holds_for|rank)": ?("[a-z-]+"|\d+)'

Simulation = dict[int, float]  # The seconds for each number of workers.


@dataclass
class Run:
    seconds: float  # Wall time of the whole process.
    report: dict[str, Any]

    def stage(self, *names: str) -> float:
        """The seconds in these stages, over all rounds of a multiple integral."""
        seconds: dict[str, float] = self.report["seconds"]
        return sum(s for stage, s in seconds.items() if stage.split()[0] in names)

    def tasks(self, kind: str) -> int:
        return int(self.report["tasks_by_kind"].get(kind, 0))

    @property
    def megabytes(self) -> float:
        return float(self.report["peak_memory_bytes"]) / 1e6


def job_path(name: str) -> Path:
    if name.startswith("sums/"):
        return next((HERE.parent / "problems").glob(f"sums/*/{name[5:]}.toml"))
    example = HERE.parent.parent / f"jobs/examples/{name}.toml"
    return next((HERE.parent / "problems").glob(f"*/{name}.toml"), example)


def toml_text(table: dict[str, Any], path: str = "") -> str:
    """Enough of TOML for a job: JSON's strings and lists are TOML's too."""
    inner = {key: value for key, value in table.items() if isinstance(value, dict)}
    text = f"[{path}]\n" if path else ""
    text += "".join(f"{k} = {json.dumps(v)}\n" for k, v in table.items() if k not in inner)
    return text + "".join(toml_text(v, f"{path}.{k}".lstrip(".")) for k, v in inner.items())


class Bench:
    def __init__(self, build: Path, scratch: Path) -> None:
        self.build = build.resolve()
        self.scratch = scratch
        self.result = scratch / "result.json"

    def once(self, job: Path, options: Sequence[str], launcher: Sequence[str], limit: float) -> Run:
        report, store = self.scratch / "report.json", self.scratch / "store"
        self.result.unlink(missing_ok=True)
        shutil.rmtree(store, ignore_errors=True)
        command = [*launcher, str(self.build / "telescope"), "run", str(job), "--quiet"]
        command += ["--format", "json", "--output", str(self.result), "--report", str(report)]
        command += [f"--store={store}" if word == "--store" else word for word in options]
        command += [] if "--store" in options else ["--no-store"]
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True, timeout=limit, cwd=self.scratch)
        return Run(time.perf_counter() - start, json.loads(report.read_text()))

    def run(
        self, name: str, *options: str, launcher: Sequence[str] = (), limit: float = 3600
    ) -> Run:
        """The median of up to nine runs: no more start once they have taken two seconds."""
        runs: list[Run] = []
        while len(runs) < 9 and sum(run.seconds for run in runs) < 2:
            runs.append(self.once(job_path(name), options, launcher, limit))
        middle = statistics.median_high(run.seconds for run in runs)
        return next(run for run in runs if run.seconds == middle)

    def on_ranks(self, name: str, ranks: int) -> Run:
        launcher = [*MPI_AS_ROOT, "mpirun", "-n", str(ranks), "--oversubscribe"]
        return self.run(name, "--threads=1", launcher=launcher)

    def on_two_hosts(self, name: str, megabits: int | None) -> Run:
        """The hosts are network namespaces, with one thread each."""
        launcher = [*MPI_AS_ROOT, "GATE=none", "GATE_AFTER=0", f"MEGABITS={megabits or ''}"]
        launcher += [*PRIVATE_NETWORK, str(HERE.parent / "jobs/cluster/two_hosts.sh")]
        (self.scratch / "second-is-up").unlink(missing_ok=True)
        return self.once(job_path(name), ["--threads=1"], launcher, 3600)

    def side_by_side(self, name: str) -> float:
        """The seconds until two separate runs of one thread have both ended."""

        def one_run(_: int) -> None:
            with tempfile.TemporaryDirectory(dir=self.scratch) as scratch:
                Bench(self.build, Path(scratch)).once(job_path(name), ["--threads=1"], [], 3600)

        start = time.perf_counter()
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(one_run, range(2)))
        return time.perf_counter() - start

    def simulated(
        self, name: str, threads: int, *workers: int, gigabits: float = 100
    ) -> Simulation:
        logs = self.scratch / f"{name}-logs"
        logs.mkdir(exist_ok=True)
        command = [str(self.build / "tests/benchmark_scaling"), f"--gbit={gigabits}"]
        command += [f"--logs={logs}", str(self.build / "telescope"), str(job_path(name))]
        command += map(str, (threads, *workers))
        text = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        seconds = {int(n): float(s) for n, s in re.findall(r"(\d+) workers: ([\d.]+) s", text)}
        return {1: float(re.findall(r"One worker: ([\d.]+) s", text)[0]), **seconds}

    def answer(self) -> dict[str, Any]:
        """The members of the last result that say what it is."""
        with self.result.open(encoding="utf-8") as file:
            start = file.read(1000)
        return {key: json.loads(value) for key, value in re.findall(HEAD_MEMBER, start)}

    def floor(self) -> dict[str, Any]:
        """Of the last result."""
        command = [str(self.build / "tests/benchmark_floor"), str(self.result)]
        return dict(json.loads(subprocess.run(command, check=True, capture_output=True).stdout))

    def peer(self, name: str, limit: float) -> float | None:
        """The seconds in ore_algebra's `ct`; none if it fails or passes the limit."""
        job = tomllib.loads(job_path(name).read_text(encoding="utf-8"))
        keys = ("sum", "shift") if "summand" in job else ("integrate", "diff")
        listed = {key: job.pop(key, []) for key in keys}
        function = job.pop("summand", None) or job["integrand"]
        inner, outer = ([v] if isinstance(v, str) else v for v in listed.values())
        # The telescopers of f/z, for a new variable z, are the operators that annihilate f.
        job.update({"integrand": f"({function})/z_", "integrate": "z_", keys[1]: inner + outer})
        (self.scratch / "ideal.toml").write_text(toml_text(job), encoding="utf-8")
        self.once(self.scratch / "ideal.toml", [], [], limit)
        command = ["sage", "-python", str(HERE / "peer.py"), str(self.result), str(len(inner))]
        try:
            done = subprocess.run(command, check=True, capture_output=True, timeout=limit)
        except (subprocess.CalledProcessError, subprocess.TimeoutExpired):
            return None
        return float(done.stdout.split()[-1])


def has_private_networks() -> bool:
    return subprocess.run([*PRIVATE_NETWORK, "true"], capture_output=True).returncode == 0


def has_peer() -> bool:
    command = ["sage", "-python", "-c", "import sage.all, ore_algebra"]
    if not shutil.which("sage"):
        return False
    return subprocess.run(command, capture_output=True).returncode == 0
