#!/usr/bin/env bash
# Installs the Python package with pip into a scratch folder, and runs pytest on it there.
#
#   tests/python/run.sh BUILD PYTHON [OPTION OF PYTEST ...]
#
# pip takes what BUILD has compiled. The tests of Sage run if PYTHON can import it, and those of
# ore_algebra if that is installed or on PYTHONPATH.
set -euo pipefail

tests=$(cd -- "$(dirname -- "${BASH_SOURCE[0]}")" && pwd)
build=$(cd -- "${1:?usage: run.sh BUILD PYTHON [OPTION ...]}" && pwd)
python=${2:?usage: run.sh BUILD PYTHON [OPTION ...]}
shift 2
scratch=$(mktemp -d)
trap 'rm -rf -- "$scratch"' EXIT
cd -- "$scratch"

"$python" -m pip install --quiet --no-index --no-cache-dir --target site \
  --config-settings build-dir="$build" "$tests/../.."
export PYTHONPATH=$scratch/site${PYTHONPATH:+:$PYTHONPATH} PYTHONDONTWRITEBYTECODE=1
export TELESCOPE_PROGRAM=$build/telescope DOT_SAGE=$scratch/sage
pytest=("$python" -m pytest -q -rs -p no:cacheprovider --basetemp "$scratch/tests" "$@")
"${pytest[@]}" --ignore "$tests/test_sage.py" "$tests"
if "$python" -c 'import sage.version' 2>/dev/null; then
  "${pytest[@]}" "$tests/test_sage.py"
else
  echo "$python has no Sage, so test_sage.py is left out"
fi
