#!/usr/bin/env python3
"""Applies the equations of the integrals in bounded_integrals.txt to their quadratures.

Each is tried at those of its points that the stated conditions allow. So a missing condition shows
as a divergent quadrature or a false equation, and a needless one as a lack of points.
"""
import argparse
import functools
import itertools
import math
import pathlib
import re
import subprocess
import sys
from typing import Any, Callable, Iterator

import mpmath as mp

from checking import coefficient_of, result_of
from mpmath_values import Number, Point, function_of

# t and s have derivatives, n and m have shifts, and k too, which is an integer. a is a constant.
KINDS = {"t": "diff", "s": "diff", "n": "shift", "m": "shift", "k": "shift", "a": "constants"}
VALUES = {"t": "3/7,17/7,-4/7,-13/7", "s": "5/11,-18/11", "n": "13/10,-3/10", "m": "7/9",
          "k": "-2,-1,0,1,2", "a": "12/17"}
TOLERANCE = 1e-8
STEP_DIGITS = 6


class Diverges(Exception):
    """The terms of a quadrature do not fall."""


@functools.cache
def node(u: float, digits: int) -> tuple[Number, Number]:
    """A point of the half line, and the derivative of its logarithm."""
    with mp.workdps(digits):
        return mp.exp(mp.pi * mp.sinh(u)), mp.pi * mp.cosh(u)


def quadrature(f: Callable[[Number], Number], start: Number, stop: Number, level: int) -> Number:
    """By the double exponential rule. Its nodes are fixed, so differences magnify no error."""
    if mp.isinf(start):
        return -quadrature(f, stop, start, level)

    def term(u: float) -> Number:
        y, rate = node(u, mp.mp.dps)
        if mp.isinf(stop):
            reach = mp.sign(stop) * mp.sqrt(y)
            return f(start + reach) * reach * rate / 2
        return f(start + (stop - start) * y / (1 + y)) * (stop - start) * rate * y / (1 + y) ** 2

    terms = [term(0)]
    size = abs(terms[0])
    for side in (1, -1):
        for j in range(1, int(3.9 * level)):
            terms.append(term(side * j / level))
            size = max(size, abs(terms[-1]))
            if j > 2 and abs(terms[-1]) + abs(terms[-2]) < 1e-45 * size:
                break
        if not abs(terms[-1]) <= 1e-4 * size:
            raise Diverges
    return mp.fsum(terms) / level


class Integral:
    """A line of the table: the integrand, the paths, and then assumptions and values."""

    def __init__(self, line: str) -> None:
        self.integrand, paths, *rest = (part.strip() for part in line.split(" | "))
        self.paths = [(path[0], path[2:].split("..")) for path in paths.split(", ")]
        self.options = [part for part in rest if part.startswith("--")]
        self.needs_right_side = "closed" in rest
        self.values = {name: values for name, values in VALUES.items()
                       if re.search(rf"\b{name}\b", f"{self.integrand} {paths}")}
        self.values |= {part[0]: part[2:] for part in rest if part[1] == "="}

    def result(self, program: str) -> Any:
        ranges = [f"{x}={ends[0]}" + (f"..{ends[-1]}" if ends[1:] else "")
                  for x, ends in self.paths]
        return result_of(program, self.integrand, "--integrate=" + ",".join(ranges), *self.options,
                         *(f"--{KINDS[name]}={name}" for name in self.values),
                         *(["--integers=k"] if "k" in self.values else []))

    def points(self) -> Iterator[Point]:
        lists = [[mp.mpf(value) for value in text.split(",")] for text in self.values.values()]
        return (dict(zip(self.values, values)) for values in itertools.product(*lists))

    def value(self, point: Point, level: int, depth: int = 0) -> Number:
        if depth == len(self.paths):
            return function_of(self.integrand)(point)
        x, ends = self.paths[-1 - depth]

        def inner(at: Number) -> Number:
            return self.value(point | {x: at}, level, depth + 1)

        if ends == ["circle"]:
            return mp.fsum(
                quadrature(lambda u: 1j * mp.expj(u) * inner(mp.expj(u)), 0, side * mp.pi, level)
                * side for side in (1, -1))
        stops = [function_of(end)(point) for end in ends]
        low, high = sorted([stops[0], stops[-1]])
        stops = sorted({at for at in stops if low <= at <= high}, reverse=stops[0] > stops[-1])
        return mp.fsum(quadrature(inner, *pair, level) for pair in itertools.pairwise(stops))


def misfit(integral: Integral, result: Any, equations: Any, point: Point, level: int) -> Number:
    """The largest share of its terms that an equation leaves over."""
    names = [name for name in result["variables"] if KINDS.get(name, "constants") != "constants"]
    step = mp.mpf(10) ** -STEP_DIGITS

    @functools.cache
    def image(orders: tuple[int, ...], offsets: tuple[int, ...]) -> Number:
        for i, order in enumerate(orders):
            if order > 0:
                moves = [(order, 1)]
                if KINDS[names[i]] == "diff":
                    moves = [(order - 2 * j, (-1) ** j * math.comb(order, j) / (2 * step) ** order)
                             for j in range(order + 1)]
                return mp.fsum(weight * image((*orders[:i], 0, *orders[i + 1:]),
                                              (*offsets[:i], move, *offsets[i + 1:]))
                               for move, weight in moves)
        return integral.value(
            point | {name: point[name] + offset * (step if KINDS[name] == "diff" else 1)
                     for name, offset in zip(names, offsets)}, level)

    worst = 0
    for operator, right_side in equations:
        try:
            terms = [-function_of(right_side)(point)]
        except ZeroDivisionError:
            continue  # It claims nothing here.
        terms += [coefficient_of(result, term, point) *
                  image(tuple(term["monomial"][:len(names)]), (0,) * len(names))
                  for term in operator]
        worst = max(worst, abs(mp.fsum(terms)) / (mp.fsum(terms, absolute=True) + 1e-3))
    return worst


def is_allowed(result: Any, equations: Any, point: Point) -> bool:
    """A condition in words is taken to hold, so the table must choose the points for it."""
    shifts = [{name: order for name, order in zip(result["variables"], term["monomial"])
               if KINDS.get(name) == "shift"} for operator, _ in equations for term in operator]
    return all(function_of(condition)(point | {name: point[name] + shift[name] for name in shift})
               for condition in result.get("conditions", []) for shift in [{}, *shifts]
               if not re.search("path|domain|cut", condition))


def fault(integral: Integral, result: Any) -> str | None:
    equations = [(one["operator"], one["right_side"]) for one in result.get("inhomogeneous", [])]
    if integral.needs_right_side and not equations:
        return "there is no inhomogeneous equation"
    equations += [(operator, "0") for operator in result["telescopers"]]
    order = max(sum(operator[0]["monomial"]) for operator, _ in equations)
    mp.mp.dps = 45 + (STEP_DIGITS * order if {"t", "s"} & set(integral.values) else 0)
    tried = 0
    for point in integral.points():
        where = ", ".join(f"{name} = {mp.nstr(value, 3)}" for name, value in point.items())
        point["Pi"] = +mp.pi
        for note in result.get("notes", []):
            if named := re.fullmatch(r"(\w+) stands for (.*)\.", note):
                point[named[1]] = function_of(named[2])(point)
        if not is_allowed(result, equations, point):
            continue
        tried += 1
        try:
            # Most integrals need few nodes, and a false equation fails with any number.
            for level in (6, 12, 24, 64)[:2 if integral.paths[1:] else 4]:
                if (left := misfit(integral, result, equations, point, level)) < TOLERANCE:
                    break
            else:
                return f"at {where} an equation leaves {mp.nstr(left, 3)} of its terms"
        except Diverges:
            return f"at {where} the integral diverges"
        except (ZeroDivisionError, ValueError) as error:
            return f"at {where} there is no value: {error}"
    return None if tried else f"no point satisfies {result['conditions']}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", required=True)
    parser.add_argument("--table", default=pathlib.Path(__file__).with_suffix(".txt"))
    options = parser.parse_args()
    lines = [line for line in pathlib.Path(options.table).read_text().splitlines()
             if line and not line.startswith("#")]
    failed = 0
    for line in lines:
        integral = Integral(line)
        try:
            why = fault(integral, integral.result(options.program))
        except subprocess.CalledProcessError as ended:
            why = ended.stderr.decode()
        if why:
            failed += 1
            print(f"{line}: {why}", flush=True)
    print(f"{len(lines) - failed} passed, {failed} failed")
    return 1 if failed or not lines else 0


if __name__ == "__main__":
    sys.exit(main())
