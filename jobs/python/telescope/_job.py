"""A job: an integral, a sum or a function, with its parameters."""
from __future__ import annotations

from typing import Any, Mapping

from . import _engine
from ._calls import finish
from ._errors import BadInput
from ._options import PathName, path_bytes, utf8
from ._statement import Statement


class Job:
    """What a job file states, under the same keys.

    An expression is text in any syntax that a job file accepts, a number, or an expression of
    SymPy or Sage. A name is text or a symbol. One item may stand for a list of one.

    Args:
        integrand: An expression, which may be a whole integral or sum.
        integrate: Ranges, innermost first: `x`, `(x, 0, 1)`, `(x, "circle")` or `"x=0..1"`.
        summand, sum: The same for a sum.
        function: An expression in place of an integral or sum, for `annihilate`.
        diff: The parameters to differentiate by.
        shift: The parameters to shift by 1.
        constants: The other names in text. Other symbols are constants by themselves.
        assume: Linear inequalities in the parameters. What SymPy's symbols and Sage's `assume`
            say of signs and of integers counts too.
        integers: The parameters and constants that take only integer values.
        q: The base of a q-sum.
        functions: For each function of your own, such as `"F"` or `F(x, t)`, the operators that
            annihilate it: text, ore_algebra's, or SymPy's holonomic functions. For an algebraic
            one give `{"root_of": polynomial}`.
        system: `{"unknowns": [u, v], "Dx": matrix, ...}`, for a system of first order.

    Raises:
        BadInput: If the keys do not fit one another. Text is read only by a computation.
    """

    _native: _engine.Integral
    _symbols: Mapping[str, Any] = {}
    _arguments: Mapping[str, list[str]] = {}

    def __init__(self, integrand: Any = None, integrate: Any = None, *, summand: Any = None,
                 sum: Any = None, function: Any = None, diff: Any = None, shift: Any = None,
                 constants: Any = None, assume: Any = None, integers: Any = None, q: Any = None,
                 functions: Mapping[Any, Any] | None = None,
                 system: Mapping[str, Any] | None = None) -> None:
        keys = dict(locals())
        bodies = [key for key in ("integrand", "summand", "function") if keys[key] is not None]
        over = "sum" if bodies == ["summand"] else "integrate"
        if len(bodies) != 1 or keys["integrate" if over == "sum" else "sum"] is not None:
            raise BadInput("a job has `integrand` with `integrate`, `summand` with `sum`, or "
                           "`function`")
        try:
            statement = Statement(bodies[0], over, keys)
            text = statement.text()
        except RecursionError:
            raise BadInput("the expression nests too deeply; expand it in part") from None
        name = {"integrand": b"integral", "summand": b"sum", "function": b"function"}[bodies[0]]
        self._native = _engine.job_from_text(text.encode(), name)
        self._symbols, self._arguments = statement.writer.symbols, statement.writer.arguments

    @classmethod
    def from_file(cls, path: PathName) -> Job:
        """Reads a job file."""
        name = path_bytes("the job", path)
        return cls._of(finish(_engine.job_from_file(b"./-" if name == b"-" else name)))

    @classmethod
    def from_text(cls, text: str, name: str = "integral") -> Job:
        """Reads what a job file would hold. Messages and stores call the job `name`."""
        return cls._of(_engine.job_from_text(utf8("the job", text), path_bytes("name", name)))

    @classmethod
    def _of(cls, native: _engine.Integral) -> Job:
        job = cls.__new__(cls)
        job._native = native
        return job

    def text(self) -> str:
        """A job file that states this job, as for `telescope submit`."""
        return self._native.text()

    def __repr__(self) -> str:
        return f"Job.from_text({self.text()!r})"
