#!/usr/bin/env bash
# Runs the main job from outside the checkout through each kind of package, and changes nothing
# outside a scratch folder and BUILD.
#
#   tests/packages/try-packages.sh BUILD [install] [find-package] [deb] [fetch-content] [pip] [wheel] [pip-git]
#
# BUILD is a folder in which the program has been built, and for the last three also the Python package.
# Without names it tries all. fetch-content and pip-git each build the commit at HEAD once more; deb
# needs dpkg-dev and file. A Python package is tried in Sage too, if that is on the PATH.
set -euo pipefail

root=$(cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd)
build=$(cd -- "${1:?usage: try-packages.sh BUILD [KIND ...]}" && pwd)
shift
(($# > 0)) || set -- install find-package deb fetch-content pip wheel pip-git
python=$(sed -n 's/^TELESCOPE_PYTHON:STRING=//p' "$build/CMakeCache.txt")
scratch=$(mktemp -d)
trap 'rm -rf -- "$scratch"' EXIT
cd -- "$scratch"
cp -- "$root/jobs/examples/manin.toml" .
if command -v ninja >/dev/null; then export CMAKE_GENERATOR=Ninja; fi

fail() {
  printf 'try-packages: %s\n' "$*" >&2
  exit 1
}

# Shows the output of a command only if it fails.
quietly() {
  "$@" >"$scratch/log" 2>&1 || {
    cat -- "$scratch/log" >&2
    fail "this failed: $*"
  }
}

expect_main_result() {
  local result
  result=$("$@" 2>"$scratch/log") || fail "$* failed: $(cat -- "$scratch/log")"
  [[ $result == '4*t*(t-1)*Dt^2 + 4*(2*t-1)*Dt + 1' ]] || fail "$* printed: $result"
}

expect_text() { grep -qF -- "$1" "$2" || fail "$2 lacks: $1"; }

try_program() {
  local prefix=$1
  expect_main_result "$prefix/bin/telescope" run "$prefix/share/telescope/examples/manin.toml"
  "$prefix/bin/telescope" submit manin.toml --dry-run >submission
  expect_text "$prefix/bin/telescope" submission
  expect_text "scontrol requeue" submission
  expect_text .TH "$prefix/share/man/man1/telescope.1"
  expect_text complete "$prefix/share/bash-completion/completions/telescope"
  expect_text integrand "$prefix/share/doc/telescope/docs/job-files.md"
  [[ -f $prefix/share/telescope/cluster/slurm-mpi.sh ]] || fail "the cluster scripts are missing"
}

# Builds the example project in SOURCE with further options, and runs it.
try_example() {
  local source=$1 folder
  shift
  folder=$(mktemp -d -p "$scratch")
  quietly cmake -S "$source" -B "$folder" "$@"
  quietly cmake --build "$folder" --target find_telescopers
  expect_main_result "$folder/find_telescopers" manin.toml
  ldd "$folder/find_telescopers" >libraries
  if grep -q libmpi libraries; then fail "the example loads MPI"; fi
}

# The installation is moved before it is used, since nothing in it may name its folder.
install_once() {
  [[ ! -d installed ]] || return 0
  quietly cmake --install "$build" --prefix "$scratch/first"
  mv first installed
}

# Runs the main job with the package in FOLDER.
try_python() {
  local folder=$scratch/$1 code='import sys, telescope
assert telescope.__file__.startswith(sys.argv[1]), telescope.__file__
print(telescope.run("manin.toml"))'
  expect_main_result env PYTHONPATH="$folder" "$python" -c "$code" "$folder"
  if command -v sage >/dev/null; then
    expect_main_result env PYTHONPATH="$folder" DOT_SAGE="$scratch/sage" sage -python \
      -c "import sage.all; $code" "$folder"
  fi
}

run_pip() {
  [[ -n $python ]] || fail "$build has no Python package; set TELESCOPE_PYTHON"
  quietly "$python" -m pip "$@" --no-index --no-cache-dir
}

try_deb() {
  quietly cpack --config "$build/CPackConfig.cmake" -B "$scratch/debs"
  local package
  for package in debs/*.deb; do dpkg-deb --extract "$package" unpacked; done
  dpkg-deb --field debs/telescope_*.deb Depends >depends
  for package in libflint libopenmpi libboost-serialization libstdc++; do
    expect_text "$package" depends
  done
  # Every dependency is a real package, and has the version that is asked for.
  for package in debs/*.deb; do
    quietly dpkg-checkbuilddeps -I -d "$(dpkg-deb --field "$package" Depends)" /dev/null
  done
  try_program "$scratch/unpacked/usr"
  [[ -z $python ]] || try_python unpacked/usr/lib/python3/dist-packages
  try_example unpacked/usr/share/telescope/library-example \
    -DCMAKE_PREFIX_PATH="$scratch/unpacked/usr"
}

for kind in "$@"; do
  case $kind in
    install)
      install_once
      try_program "$scratch/installed"
      ;;
    find-package)
      install_once
      try_example installed/share/telescope/library-example -DCMAKE_PREFIX_PATH="$scratch/installed" \
        -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON
      ;;
    deb) try_deb ;;
    fetch-content)
      cp -R -- "$root/jobs/api/example" example
      try_example example -DTELESCOPE_GIT_URL="file://$root" -DCMAKE_UNITY_BUILD=ON \
        -DTELESCOPE_PROGRAM=OFF -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON \
        -DTELESCOPE_GIT_TAG="$(git -C "$root" rev-parse HEAD)"
      ;;
    pip)
      run_pip install --target from-source --config-settings build-dir="$build" "$root"
      try_python from-source
      ;;
    wheel)
      run_pip wheel --wheel-dir wheels --config-settings build-dir="$build" "$root"
      run_pip install --target from-wheel wheels/telescope-*.whl
      try_python from-wheel
      ;;
    pip-git)
      run_pip install --target from-git "git+file://$root@$(git -C "$root" rev-parse HEAD)"
      try_python from-git
      ;;
    *) fail "unknown kind: $kind" ;;
  esac
  echo "$kind: passed"
done
