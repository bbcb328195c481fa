"""The equations of an integral, a sum or a function."""
from __future__ import annotations

import functools
from typing import Any

from . import _engine
from ._builder import Builder, Operator, legend_in
from ._calls import finish
from ._display import Document
from ._errors import BadInput
from ._expression import Expression
from ._job import Job


class Result(Document):
    """Operators that have passed the program's check, by increasing leading monomial."""

    def __init__(self, job: Job, native: _engine.Telescopers) -> None:
        super().__init__(job, native)
        self._native = native

    @property
    def rank(self) -> int | None:
        """The number of monomials under the staircase, if finite: with one parameter, the order."""
        return self._native.rank()

    @property
    def holds_for(self) -> str:
        """What the operators annihilate.

        "bounds": the integral or sum between the given ones. "all-cycles": the integral over every
        closed cycle. "residues": constant terms and diagonals only. "natural-bounds": a sum without
        bounds, if its boundary terms vanish. "function": the function given to `annihilate`.
        """
        return self._native.holds_for()

    @property
    def conditions(self) -> list[str]:
        """The inequalities under which the equations hold, such as "n > -1"."""
        return self._native.conditions()

    @property
    def is_complete(self) -> bool:
        """False if `first` or `max_order` cut the list short, or a parameter has no telescoper."""
        return self._native.is_complete()

    @property
    def variables(self) -> list[str]:
        """The parameters under `diff` and `shift`, then the constants. In a q-sum n means q^n."""
        return self._native.variables()

    @property
    def operators(self) -> list[str]:
        """One name for each parameter, such as "Dt" and "Sn"."""
        return self._native.operators()

    @functools.cached_property
    def telescopers(self) -> list[Operator]:
        """Each maps exponents of the operators to a polynomial, which maps exponents of the
        variables to an int: `2*t*Dt + 1` is `{(1,): {(1,): 2}, (0,): {(0,): 1}}`."""
        return [finish(self._native.terms(index)) for index in range(self._native.size())]

    @functools.cached_property
    def inhomogeneous(self) -> list[tuple[Operator, Expression]]:
        """Pairs (T, R) with T I = R, for a job with bounds whose boundary terms do not vanish."""
        return [(left, self._expression(right)) for left, right in self._native.inhomogeneous()]

    @property
    def certificates(self) -> list[Expression]:
        """With `certificate=True`, the G with `T f = dG/dx` of each telescoper in turn. In a
        multiple integral each has one for each variable, innermost first."""
        return [self._expression(text) for index in range(self._native.size())
                for text in self._native.certificates(index)]

    def to_sympy(self, function: Any = "I", *, inhomogeneous: bool = False) -> list[Any]:
        """The equations as expressions that equal zero, as `dsolve` and `rsolve` take them.

        Args:
            function: The unknown: `Function("I")`, its name, or `I(t)` with your own symbols.
            inhomogeneous: Give the equations with a right side instead, as `T I - R`.
        """
        from ._to_sympy import SympyBuilder
        builder = SympyBuilder(self.job, self._values)
        unknown = builder.unknown(function, self.variables[:len(self.operators)])
        return self._equations(builder, unknown, inhomogeneous)

    def to_sage(self, function: Any = "y", *, inhomogeneous: bool = False) -> list[Any]:
        """The same in Sage's symbolic ring, as `desolve` takes them, for `function("y")`."""
        from ._to_sage import SageBuilder
        builder = SageBuilder(self.job, self._values)
        return self._equations(builder, builder.unknown(function), inhomogeneous)

    def to_holonomic(self, x0: Any = 0, y0: Any = None, *, parameter: Any = None) -> Any:
        """SymPy's `HolonomicFunction`, or for a recurrence its `HolonomicSequence`.

        Args:
            x0, y0: A point, and the function's derivatives there; or a sequence's first terms.
            parameter: If there are several, one that has a telescoper of its own.
        """
        from ._to_sympy import SympyBuilder
        builder = SympyBuilder(self.job, self._values)
        names = [str(builder.symbol(name)) for name in self.variables[:len(self.operators)]]
        if str(parameter) not in names and (parameter is not None or len(names) > 1):
            raise BadInput(f"choose the `parameter` from {', '.join(names)}")
        index = 0 if parameter is None else names.index(str(parameter))
        for terms in self.telescopers:
            if all(sum(monomial) == monomial[index] for monomial in terms):
                return builder.holonomic(terms, self.variables, self.operators, index, x0, y0)
        raise BadInput(f"no telescoper has {self.operators[index]} alone; compute again with "
                       f"{names[index]} as the only parameter")

    def to_ore_algebra(self, algebra: Any = None, *, inhomogeneous: bool = False) -> list[Any]:
        """ore_algebra's operators, in Sage.

        Args:
            algebra: One to convert them to. By default its ring is Q[t] or Q(constants)[t], and
                with several parameters that of all variables. `qn` stands for q^n, `Pi` for pi.
            inhomogeneous: Give pairs (T, R) with T I = R instead, where R is symbolic.
        """
        from ._to_sage import ore_operators, polynomial_ring
        base = self.job._native.base()
        ring = polynomial_ring(self.variables, self.operators, base)
        lefts = [left for left, _ in self.inhomogeneous] if inhomogeneous else self.telescopers
        converted = ore_operators(lefts, ring, self.operators, bool(base), algebra)
        if not inhomogeneous:
            return converted
        return [(left, right.to_sage()) for left, (_, right) in zip(converted, self.inhomogeneous)]

    def _equations(self, builder: Builder, unknown: Any, inhomogeneous: bool) -> list[Any]:
        def applied(terms: Operator) -> Any:
            return builder.applied(terms, self.variables, self.operators, unknown)

        if not inhomogeneous:
            return list(map(applied, self.telescopers))
        return [applied(left) - builder.expression(right._tree())
                for left, right in self.inhomogeneous]

    @functools.cached_property
    def _values(self) -> dict[str, Any]:
        return {name: finish(self.job._native.formula(text))
                for name, text in legend_in(self.notes, self.variables).items()}

    def _expression(self, text: str) -> Expression:
        return Expression._of(text, self.job, values=self._values)

    def _summary(self) -> tuple[str, int]:
        return self._native.summary()

    def _remarks(self) -> list[str]:
        comments = [line[2:] for line in self.text("latex").splitlines() if line.startswith("% ")]
        return [comment for comment in comments if comment.startswith("Condition: ")] + self.notes
