"""pip's hooks for building the Python package: CMake builds and installs it, and this packs it.

The checkout's build/ is used if it is there, so that nothing is compiled twice; the setting
`build-dir` names another folder. CMAKE_ARGS holds further options for CMake.
"""
import base64
import hashlib
import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
VERSION = re.findall(r"project\(telescope VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
STEM = f"{PROJECT['name']}-{VERSION}"
SOURCES = ["CMakeLists.txt", "README.md", "pyproject.toml", "cluster", "core", "distributed",
           "docs", "jobs"]


def _cmake(*arguments: object) -> None:
    if shutil.which("cmake") is None:
        sys.exit("telescope: cmake is missing; ./bootstrap python installs all that is needed")
    if subprocess.run(["cmake", *map(str, arguments)]).returncode != 0:
        sys.exit("telescope: the build failed; docs/installing.md lists what it needs")


def _cache_of(folder: Path) -> dict[str, str]:
    cache = folder / "CMakeCache.txt"
    return dict(re.findall(r"^(\w+):\w+=(.*)$", cache.read_text() if cache.exists() else "", re.M))


def _build_folder(settings: dict[str, Any]) -> Path:
    if "build-dir" in settings:
        return ROOT / str(settings["build-dir"])
    cache = _cache_of(ROOT / "build")
    is_ours = cache and Path(cache["CMAKE_HOME_DIRECTORY"]).resolve() == ROOT
    is_plain = not cache.get("TELESCOPE_SANITIZE") and cache.get("TELESCOPE_FUZZ") != "ON"
    return ROOT / ("build" if is_ours and is_plain else "build-wheel")


def _configure(folder: Path) -> None:
    """It leaves a folder alone that is ready, since the tests use theirs meanwhile."""
    python = Path(sys.base_prefix, "bin", f"python3.{sys.version_info.minor}")
    python = (python if python.exists() else Path(sys.executable)).resolve()
    options = shlex.split(os.environ.get("CMAKE_ARGS", ""))
    cache = _cache_of(folder)
    if not cache:
        defaults = ["-DTELESCOPE_PROGRAM=OFF", "-DCMAKE_UNITY_BUILD=ON"]
        defaults += ["-GNinja"] if shutil.which("ninja") else []
        defaults += ["-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"] if shutil.which("ccache") else []
        options = defaults + options
    if cache.get("TELESCOPE_PYTHON"):
        is_ready = (folder / "jobs/python/cmake_install.cmake").exists()
        if is_ready and not options and Path(cache["TELESCOPE_PYTHON"]).resolve() == python:
            return
    _cmake("-S", ROOT, "-B", folder, "--log-level=WARNING", f"-DTELESCOPE_PYTHON={python}",
           *options)


def _metadata() -> bytes:
    lines = ["Metadata-Version: 2.1", f"Name: {PROJECT['name']}", f"Version: {VERSION}",
             f"Summary: {PROJECT['description']}", f"Requires-Python: {PROJECT['requires-python']}",
             "Description-Content-Type: text/markdown"]
    for extra, needs in PROJECT["optional-dependencies"].items():
        lines += [f"Provides-Extra: {extra}"]
        lines += [f'Requires-Dist: {need}; extra == "{extra}"' for need in needs]
    return "\n".join([*lines, "", ""]).encode() + (ROOT / str(PROJECT["readme"])).read_bytes()


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def _built_files(folder: Path) -> dict[str, bytes]:
    _configure(folder)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    _cmake("--build", folder, "--target", "telescope_python", "--parallel",
           os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or cores or 1)
    with tempfile.TemporaryDirectory() as prefix:
        _cmake("--install", folder, "--component", "python", "--prefix", prefix, "--strip")
        top = Path(prefix, "lib/python3/dist-packages")
        return {path.relative_to(top).as_posix(): path.read_bytes()
                for path in sorted(top.rglob("*")) if path.is_file()}


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: dict[str, Any] | None = None) -> str:
    folder = Path(metadata_directory, f"{STEM}.dist-info")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "METADATA").write_bytes(_metadata())
    return folder.name


def build_wheel(wheel_directory: str, config_settings: dict[str, Any] | None = None,
                metadata_directory: str | None = None) -> str:
    python = f"cp3{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    files = _built_files(_build_folder(config_settings or {}))
    info = f"{STEM}.dist-info"
    files[f"{info}/METADATA"] = _metadata()
    files[f"{info}/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: telescope\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = "".join(map(_record_line, files, files.values())) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()
    name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_sdist(sdist_directory: str, config_settings: dict[str, Any] | None = None) -> str:
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{STEM}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        entry, metadata = tarfile.TarInfo(f"{STEM}/PKG-INFO"), _metadata()
        entry.size = len(metadata)
        archive.addfile(entry, io.BytesIO(metadata))
    return name
