"""Differential equations and recurrences of integrals and sums, by creative telescoping.

>>> import telescope
>>> print(telescope.integrate("1/sqrt(x*(x-1)*(x-t))", "x", diff="t").text(), end="")
4*t*(t-1)*Dt^2 + 4*(2*t-1)*Dt + 1

Input is text, or expressions of SymPy or Sage, neither of which is needed otherwise. `Job`
describes the keywords that state a problem, and `Options` those that say how to solve it.
"""
from . import _engine
from ._documents import Basis, Connection, Estimate, Reduction, Verification
from ._errors import BadInput, Error, NoTelescoper
from ._expression import Expression
from ._job import Job
from ._operations import (
    annihilate, basis, connection, estimate, integrate, reduce, run, summation, terms, verify,
)
from ._options import Options
from ._progress import Progress
from ._result import Result
from ._store import Store

__version__ = _engine.version()

__all__ = [
    "BadInput", "Basis", "Connection", "Error", "Estimate", "Expression", "Job", "NoTelescoper",
    "Options", "Progress", "Reduction", "Result", "Store", "Verification", "annihilate", "basis",
    "connection", "estimate", "integrate", "reduce", "run", "summation", "terms", "verify",
]
