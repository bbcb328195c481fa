"""The results other than equations."""
from __future__ import annotations

import functools
from dataclasses import dataclass, field
from typing import Any

from . import _engine
from ._builder import Polynomial
from ._display import Document
from ._expression import Expression
from ._job import Job

Row = list[tuple[Polynomial, Polynomial]]


class Reduction(Document):
    """`f = d(primitive)/dx + remainder`. Modulo an operator M it is `M(primitive) + remainder`.

    Attributes:
        integrable: Whether f has a primitive. None where the method cannot decide.
        parts: With `own_form`, the two terms of the remainder that some methods have.
    """

    def __init__(self, job: Job, native: _engine.ReducedIntegrand) -> None:
        super().__init__(job, native)
        self.primitive = Expression._of(native.primitive(), job, native)
        self.remainder = Expression._of(native.remainder(), job, native)
        self.integrable = native.is_integrable()
        self.parts = [Expression._of(part, job, native) for part in native.parts()]

    def _summary(self) -> tuple[str, int]:
        word = {True: "yes", False: "no", None: "not decided"}[self.integrable]
        size = sum(map(len, [self.primitive, self.remainder, *self.parts]))
        return f"integrable: {word}\n", size


class Basis(Document):
    """An integral basis of the module that the integrand's functions span, as `elements`."""

    def __init__(self, job: Job, native: _engine.ModuleBasis) -> None:
        super().__init__(job, native)
        self.elements = [Expression._of(element, job, native) for element in native.elements()]

    def _summary(self) -> tuple[str, int]:
        return f"basis: {len(self.elements)} elements\n", sum(map(len, self.elements))


class Connection(Document):
    """The system of first order that an integral satisfies.

    Modulo derivatives in the variables that are integrated, each operator takes the column `frame`
    to its matrix times `frame`, and the integrand is the row of coordinates times `frame`.

    Attributes:
        variables: Those that are not integrated yet, then the parameters, then the constants.
        operators: One name for each variable but the constants, such as "Dt".
        rank: The number of elements in the frame.
    """

    def __init__(self, job: Job, native: _engine.ConnectionMatrices) -> None:
        super().__init__(job, native)
        self._native = native
        self.variables = native.variables()
        self.operators = native.operators()
        self.rank = native.rank()
        self.frame = [Expression._of(element, job, native) for element in native.frame()]

    @functools.cached_property
    def matrices(self) -> dict[str, list[Row]]:
        """For each operator its rows. An entry is a numerator and a denominator, each of which
        maps exponents of the variables to an int."""
        places = range(self.rank)
        return {name: [[self._native.entry(index, row, column) for column in places]
                       for row in places] for index, name in enumerate(self.operators)}

    @functools.cached_property
    def coordinates(self) -> Row:
        """Of the integrand, like a row of a matrix."""
        return [self._native.coordinate(column) for column in range(self.rank)]

    def to_sympy(self) -> tuple[dict[str, Any], Any]:
        """A SymPy matrix for each operator, and the coordinates as a matrix of one row."""
        from ._to_sympy import SympyBuilder
        builder = SympyBuilder(self.job, {})
        generators = builder.generators(self.variables, self.operators)
        return ({name: builder.matrix(rows, generators) for name, rows in self.matrices.items()},
                builder.matrix([self.coordinates], generators))

    def to_sage(self) -> tuple[dict[str, Any], Any]:
        """The same as Sage's matrices, over the rational functions."""
        from ._to_sage import matrix_over, polynomial_ring
        ring = polynomial_ring(self.variables, self.operators, self.job._native.base())
        return ({name: matrix_over(ring, rows) for name, rows in self.matrices.items()},
                matrix_over(ring, [self.coordinates]))

    def _summary(self) -> tuple[str, int]:
        return self._native.summary()


@dataclass(frozen=True)
class Verification:
    """What `verify` finds. It is true unless the result is wrong.

    Attributes:
        kind: "proved" by the certificates, "confirmed" at random primes, or "wrong".
        message: A sentence on what was checked, or on what is wrong.
        holds_for: What a check that passes establishes, as in `Result.holds_for`.
    """

    kind: str
    message: str
    holds_for: str

    def __bool__(self) -> bool:
        return self.kind != "wrong"


@dataclass(frozen=True, repr=False)
class Estimate:
    """What to expect of a job. A figure is None if it cannot be known yet.

    Attributes:
        order, rank, degree: Of the telescopers.
        digits, result_bytes: Of the longest integer, and of the whole as text.
        cpu_seconds, peak_memory_bytes: On cores like this machine's.
        workers: So many cores are still busy for half of the time.
        least_cpu_seconds, least_memory_bytes: What the job had taken when it was left.
        measured: Whether the job was so small that it ran to its end.
        notes: Sentences on what the figures rest on, or lack.
    """

    order: int | None
    rank: int | None
    algebraic_order_bound: int | None
    dfinite_order_bound: int | None
    degree: int | None
    digits: int | None
    result_bytes: int | None
    cpu_seconds: float | None
    peak_memory_bytes: int | None
    workers: int | None
    least_cpu_seconds: float
    least_memory_bytes: int
    measured: bool
    notes: list[str]
    _text: str = field(compare=False)

    def text(self) -> str:
        """What `telescope estimate` prints."""
        return self._text

    def __repr__(self) -> str:
        return self._text.rstrip("\n")
