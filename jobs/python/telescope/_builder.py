"""From the engine's trees and polynomials to the objects of another system."""
from __future__ import annotations

import abc
import re
from typing import Any, Mapping, Sequence

from ._job import Job

Polynomial = dict[tuple[int, ...], int]
"""For each tuple of exponents of the variables, the integer in front."""
Operator = dict[tuple[int, ...], Polynomial]
"""For each tuple of exponents of the operators, the polynomial on its left."""


class Builder(abc.ABC):
    """No text is evaluated: the engine has parsed it, and each part is built by a call."""

    def __init__(self, job: Job, values: Mapping[str, Any]) -> None:
        """`values` are the trees of names that stand for something else, such as `cos_1`."""
        self.job = job
        self._values = values

    def expression(self, tree: Any) -> Any:
        if isinstance(tree, int):
            return self.integer(tree)
        kind, name, parts, variables = tree
        if kind in ("symbol", "constant"):
            return self.named(name) if kind == "symbol" else self.constant(name)
        operands = [self.expression(part) for part in parts]
        if kind == "own":
            given = dict(zip(variables, operands))
            formal = self.job._arguments.get(name, variables)
            return self.own(name, [given[v] if v in given else self.named(v) for v in formal])
        if kind == "call":
            return self.call(name, operands)
        if kind in ("sum", "product"):
            return self.sum(operands) if kind == "sum" else self.product(operands)
        if kind == "list":
            return operands
        if kind == "power":
            return operands[0] ** operands[1]
        return -operands[0] if kind == "negation" else 1 / operands[0]

    def named(self, name: str) -> Any:
        if name in self._values:
            return self.expression(self._values[name])
        return self.constant(name) if name == "Pi" else self.symbol(name)

    def generators(self, variables: Sequence[str], operators: Sequence[str]) -> list[Any]:
        """What the variables of a polynomial stand for: in a q-sum, n stands for q^n."""
        base = self.job._native.base()
        return [self.named(base) ** self.named(name) if base and f"S{name}" in operators
                else self.named(name) for name in variables]

    def polynomial(self, terms: Polynomial, generators: Sequence[Any]) -> Any:
        return self.sum([
            self.product([self.integer(integer),
                          *(base ** e for base, e in zip(generators, exponents) if e > 0)])
            for exponents, integer in terms.items()])

    def times(self, polynomial: Any, value: Any) -> Any:
        return polynomial * value

    def applied(self, terms: Operator, variables: Sequence[str], operators: Sequence[str],
                function: Any) -> Any:
        """The operator applied to a function of the parameters."""
        generators = self.generators(variables, operators)
        parameters = [self.named(name) for name in variables[:len(operators)]]
        parts = []
        for monomial, coefficient in terms.items():
            steps = list(zip(operators, parameters, monomial))
            value = function(*(p + k if name[0] == "S" else p for name, p, k in steps))
            for name, parameter, order in steps:
                if name[0] == "D" and order > 0:
                    value = value.diff(parameter, order)
            parts.append(self.times(self.polynomial(coefficient, generators), value))
        return self.sum(parts)

    @abc.abstractmethod
    def integer(self, value: int) -> Any: ...

    @abc.abstractmethod
    def symbol(self, name: str) -> Any: ...

    @abc.abstractmethod
    def constant(self, name: str) -> Any: ...

    @abc.abstractmethod
    def call(self, name: str, operands: list[Any]) -> Any: ...

    @abc.abstractmethod
    def own(self, name: str, arguments: list[Any]) -> Any: ...

    @abc.abstractmethod
    def sum(self, terms: list[Any]) -> Any: ...

    @abc.abstractmethod
    def product(self, factors: list[Any]) -> Any: ...


def legend_in(notes: Sequence[str], variables: Sequence[str]) -> dict[str, str]:
    """The further constants for the ends of an angle, whose values only the notes keep."""
    found = (re.fullmatch(r"(\w+) stands for (.*)\.", note) for note in notes)
    return {match[1]: match[2] for match in found if match and match[1] in variables}
