"""Results as SymPy's objects."""
import functools
from typing import Any, Callable, Mapping, Sequence

import sympy
from sympy import Rational, gamma, hyper, pi, sqrt
from sympy.core.function import AppliedUndef, FunctionClass

from . import _engine
from ._builder import Builder, Operator, Polynomial
from ._errors import BadInput
from ._job import Job
from ._options import described

_HALF = Rational(1, 2)


def _confluent_u(a: Any, b: Any, z: Any) -> Any:
    return z**-a * hyper([a, a - b + 1], [], -1 / z)


def _struve(sign: int, n: Any, z: Any) -> Any:
    series = hyper([1], [3 * _HALF, n + 3 * _HALF], sign * z**2 / 4)
    return z**(n + 1) / (2**n * sqrt(pi) * gamma(n + 3 * _HALF)) * series


def _whittaker(confluent: Callable[..., Any], k: Any, m: Any, z: Any) -> Any:
    return sympy.exp(-z / 2) * z**(m + _HALF) * confluent(m - k + _HALF, 2 * m + 1, z)


def _cylinder(n: Any, z: Any) -> Any:
    even = hyper([-n / 2], [_HALF], z**2 / 2) / gamma((1 - n) / 2)
    odd = sqrt(2) * z * hyper([(1 - n) / 2], [3 * _HALF], z**2 / 2) / gamma(-n / 2)
    return 2**(n / 2) * sqrt(pi) * sympy.exp(-z**2 / 4) * (even - odd)


# The calls for which SymPy has no function with the same operands, by name and number of operands.
_FORMS: dict[tuple[str, int], Callable[..., Any]] = {
    ("sqrt", 1): sqrt,
    ("diff", 2): sympy.diff,
    ("shift", 2): lambda f, n: f.subs(n, n + 1),
    ("Subs", 3): lambda f, old, new: f.subs(dict(zip(old, new)), simultaneous=True),
    ("Integrate", 2): sympy.Integral,
    ("Integrate", 4): lambda f, *limits: sympy.Integral(f, limits),
    ("Gamma", 3): lambda a, _, z: sympy.lowergamma(a, z),
    ("Beta", 3): lambda z, a, b: sympy.betainc(a, b, 0, z),
    ("Hypergeometric0F1", 2): lambda b, z: hyper([], [b], z),
    ("Hypergeometric1F1", 3): lambda a, b, z: hyper([a], [b], z),
    ("Hypergeometric2F1", 4): lambda a, b, c, z: hyper([a, b], [c], z),
    ("HypergeometricPFQ", 3): hyper,
    ("HypergeometricU", 3): _confluent_u,
    ("MeijerG", 5): sympy.meijerg,
    ("StruveH", 2): functools.partial(_struve, -1),
    ("StruveL", 2): functools.partial(_struve, 1),
    ("WhittakerM", 3): functools.partial(_whittaker, lambda a, b, z: hyper([a], [b], z)),
    ("WhittakerW", 3): functools.partial(_whittaker, _confluent_u),
    ("ParabolicCylinderD", 2): _cylinder,
}


@functools.cache
def _functions() -> dict[tuple[str, int], Callable[..., Any]]:
    """The table of functions knows SymPy's names, among its spellings."""
    found: dict[tuple[str, int], Callable[..., Any]] = {}
    for spelling in sympy.functions.__all__:
        function = getattr(sympy.functions, spelling)
        if isinstance(function, FunctionClass):
            for name, count, _ in _engine.known_functions(spelling):
                if count in function.nargs:
                    found.setdefault((name, count), function)
    return found | _FORMS


def _joined(operation: Any, parts: Sequence[Any]) -> Any:
    """The sum or product of parts of which no two combine, as SymPy would make it. SymPy itself
    would ask for the sign of each part, which takes minutes for long polynomials."""
    kept = [part for part in parts if part is not operation.identity]
    return operation(*sorted(kept, key=functools.cmp_to_key(sympy.Basic.compare)), evaluate=False)


class SympyBuilder(Builder):
    def __init__(self, job: Job, values: Mapping[str, Any]) -> None:
        super().__init__(job, values)
        self._symbols = {name: symbol for name, symbol in job._symbols.items()
                         if isinstance(symbol, sympy.Symbol)}
        self._powers: dict[tuple[Any, int], Any] = {}

    def integer(self, value: int) -> Any:
        return sympy.Integer(value)

    def symbol(self, name: str) -> Any:
        return self._symbols[name] if name in self._symbols else sympy.Symbol(name)

    def constant(self, name: str) -> Any:
        return {"Pi": pi, "E": sympy.E, "I": sympy.I, "EulerGamma": sympy.EulerGamma}[name]

    def call(self, name: str, operands: list[Any]) -> Any:
        return (_functions().get((name, len(operands))) or sympy.Function(name))(*operands)

    def own(self, name: str, arguments: list[Any]) -> Any:
        return sympy.Function(name)(*arguments) if arguments else self.symbol(name)

    def sum(self, terms: list[Any]) -> Any:
        return sympy.Add(*terms)

    def product(self, factors: list[Any]) -> Any:
        return sympy.Mul(*factors)

    def polynomial(self, terms: Polynomial, generators: Sequence[Any]) -> Any:
        if not all(generator.is_Symbol for generator in generators):
            return super().polynomial(terms, generators)
        return _joined(sympy.Add, [
            _joined(sympy.Mul, [sympy.Integer(integer), *map(self._power, generators, exponents)])
            for exponents, integer in terms.items()])

    def _power(self, base: Any, exponent: int) -> Any:
        if (base, exponent) not in self._powers:
            self._powers[base, exponent] = base**exponent
        return self._powers[base, exponent]

    def times(self, polynomial: Any, value: Any) -> Any:
        if polynomial.is_Add and isinstance(value, (AppliedUndef, sympy.Derivative)):
            return _joined(sympy.Mul, [polynomial, value])
        return polynomial * value

    def unknown(self, function: Any, parameters: Sequence[str]) -> Callable[..., Any]:
        """A function of the parameters. One with arguments gives their symbols and their order."""
        if isinstance(function, str):
            function = sympy.Function(function)
        if isinstance(function, FunctionClass):
            return function  # type: ignore[no-any-return]
        if not isinstance(function, AppliedUndef):
            raise BadInput(f'the unknown is like Function("I"), not {described(function)}')
        given = {str(argument): argument for argument in function.args if argument.is_Symbol}
        wanted = [str(self.symbol(name)) for name in parameters]
        if not set(wanted) <= set(given):
            raise BadInput(f"the unknown needs the arguments {', '.join(wanted)}")
        symbols = [given[name] for name in wanted]
        self._symbols |= given | dict(zip(parameters, symbols))
        return lambda *values: function.xreplace(dict(zip(symbols, values)))

    def holonomic(self, terms: Operator, variables: Sequence[str], operators: Sequence[str],
                  index: int, start: Any, values: Any) -> Any:
        """`terms` holds only the operator of that number."""
        from sympy.holonomic import DifferentialOperator, DifferentialOperators, HolonomicFunction
        from sympy.holonomic import recurrence

        generators = self.generators(variables, operators)
        variable, others = generators[index], generators[:index] + generators[index + 1:]
        if not variable.is_Symbol:
            raise BadInput("SymPy has no holonomic sequences in q; use to_sympy")
        ring = (sympy.QQ[tuple(others)] if others else sympy.QQ).old_poly_ring(variable)
        by_order = {monomial[index]: coefficient for monomial, coefficient in terms.items()}
        coefficients = [ring.from_sympy(self.polynomial(by_order.get(order, {}), generators))
                        for order in range(max(by_order) + 1)]
        name = operators[index]
        if name[0] == "S":
            parent = recurrence.RecurrenceOperators(ring, name)[0]
            return recurrence.HolonomicSequence(
                recurrence.RecurrenceOperator(coefficients, parent), list(values or []))
        annihilator = DifferentialOperator(coefficients, DifferentialOperators(ring, name)[0])
        return HolonomicFunction(annihilator, variable, start, values)

    def matrix(self, rows: Sequence[Sequence[Any]], generators: Sequence[Any]) -> Any:
        def quotient(fraction: Sequence[Polynomial]) -> Any:
            above, below = (self.polynomial(terms, generators) for terms in fraction)
            if not (above.is_Add and below.is_Add):
                return above / below
            return _joined(sympy.Mul, [above, sympy.Pow(below, -1, evaluate=False)])

        return sympy.Matrix([list(map(quotient, row)) for row in rows])
