"""What the tests of the Python package share. run.sh runs them."""
import os
import subprocess
import sys
import textwrap
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "jobs/examples"
PROBLEMS = ROOT / "tests/problems"
LEGENDRE = "1/sqrt(x*(x-1)*(x-t))"
LEGENDRE_OPERATOR = "4*t*(t-1)*Dt^2 + 4*(2*t-1)*Dt + 1"


def program(*words, status=0):
    """The finished process of the command line."""
    done = subprocess.run([os.environ["TELESCOPE_PROGRAM"], *map(str, words)], text=True,
                          capture_output=True)
    assert done.returncode == status, done.stderr
    return done


def script(code, *, status=0, prefix=()):
    """The finished process of another interpreter."""
    done = subprocess.run([*prefix, sys.executable, "-c", textwrap.dedent(code)], text=True,
                          capture_output=True, timeout=300)
    assert done.returncode == status, done.stderr
    return done


def operators_in_json(operators):
    """In the form of Result.telescopers."""
    return [{tuple(term["monomial"]): {tuple(exponents): int(digits)
                                       for digits, exponents in term["coefficient"]}
             for term in terms} for terms in operators]
