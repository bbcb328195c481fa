"""Expressions in results."""
from __future__ import annotations

from fractions import Fraction
from typing import Any, Mapping

from . import _engine
from ._calls import finish
from ._job import Job


class Expression(str):
    """Text that a job would accept, such as a certificate, and that converts to other systems."""

    _job: Job
    _reader: _engine.Integral | _engine.Printable
    _values: Mapping[str, Any]

    @classmethod
    def _of(cls, text: str, job: Job, reader: _engine.Printable | None = None,
            values: Mapping[str, Any] | None = None) -> Expression:
        expression = cls(text)
        expression._job, expression._reader = job, reader or job._native
        expression._values = values or {}
        return expression

    def _tree(self) -> Any:
        return finish(self._reader.formula(self))

    def to_sympy(self) -> Any:
        """The same in SymPy, in the symbols that the job was given in."""
        from ._to_sympy import SympyBuilder
        return SympyBuilder(self._job, self._values).expression(self._tree())

    def to_sage(self) -> Any:
        """The same in Sage's symbolic ring."""
        from ._to_sage import SageBuilder
        return SageBuilder(self._job, self._values).expression(self._tree())

    def _number(self) -> int | Fraction | None:
        """Its value, if it is an integer or a fraction."""
        def value(tree: Any) -> Any:
            if isinstance(tree, int):
                return tree
            kind, _, parts, _ = tree
            if kind == "negation":
                return -value(parts[0])
            if kind == "product" and len(parts) == 2 and parts[1][:1] == ("reciprocal",):
                return Fraction(value(parts[0]), value(parts[1][2][0]))
            raise TypeError

        try:
            number: int | Fraction = value(self._tree())
        except TypeError:
            return None
        return number

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)
