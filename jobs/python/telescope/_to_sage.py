"""Results as the objects of Sage and ore_algebra."""
import functools
from typing import Any, Callable, Sequence

from sage import all as sage

from . import _engine
from ._builder import Builder, Operator, Polynomial
from ._errors import BadInput


@functools.cache
def _function(name: str, count: int) -> Callable[..., Any]:
    """The table's own code for Sage. It holds nothing of the user's."""
    code = next(code for _, operands, code in _engine.known_functions(name) if operands == count)
    parameters = ", ".join(f"_{i + 1}" for i in range(count))
    function: Callable[..., Any] = sage.sage_eval(f"lambda {parameters}: {code}")
    return function


class SageBuilder(Builder):
    def integer(self, value: int) -> Any:
        return sage.SR(sage.ZZ(value))

    def symbol(self, name: str) -> Any:
        known = self.job._symbols.get(name)
        return known if isinstance(known, sage.Expression) else sage.SR.symbol(name)

    def constant(self, name: str) -> Any:
        return sage.SR({"Pi": sage.pi, "E": sage.e, "I": sage.I,
                        "EulerGamma": sage.euler_gamma}[name])

    def call(self, name: str, operands: list[Any]) -> Any:
        return sage.SR(_function(name, len(operands))(*operands))

    def own(self, name: str, arguments: list[Any]) -> Any:
        return sage.function(name)(*arguments) if arguments else self.symbol(name)

    def sum(self, terms: list[Any]) -> Any:
        return self.integer(0).add(*terms)

    def product(self, factors: list[Any]) -> Any:
        return self.integer(1).mul(*factors)

    def unknown(self, function: Any) -> Any:
        return sage.function(function) if isinstance(function, str) else function


def polynomial_ring(variables: Sequence[str], operators: Sequence[str], base: str) -> Any:
    """Over the rationals. In a q-sum the generator `qn` stands for q^n."""
    names: list[str] = []
    for variable in variables:
        name = base + variable if base and f"S{variable}" in operators else variable
        name = name if name[0].isalpha() else "v" + name
        while name != variable and name in [*variables, *names]:
            name += "0"
        names.append(name)
    return sage.PolynomialRing(sage.QQ, names)


def _element(ring: Any, terms: Polynomial) -> Any:
    if ring.ngens() == 1:
        return ring({exponents[0]: sage.ZZ(value) for exponents, value in terms.items()})
    return ring({exponents: sage.ZZ(value) for exponents, value in terms.items()})


def matrix_over(ring: Any, rows: Sequence[Sequence[tuple[Polynomial, Polynomial]]]) -> Any:
    entries = [[_element(ring, above) / _element(ring, below) for above, below in row]
               for row in rows]
    return sage.matrix(ring.fraction_field(), entries)


def _algebra(ring: Any, operators: Sequence[str], is_q_sum: bool) -> Any:
    """With one operator its ring is univariate over a field, as most of ore_algebra requires."""
    try:
        from ore_algebra import OreAlgebra
    except ImportError as error:
        raise ImportError("this needs the package ore_algebra in Sage") from error
    names = ring.variable_names()
    if len(operators) == 1 and len(names) > 1:
        ring = sage.PolynomialRing(sage.QQ, names[1:]).fraction_field()[names[0]]
    generators: list[Any] = []
    for operator, variable in zip(operators, ring.gens()):
        if operator[0] == "D":
            generators.append((operator, {}, {variable: ring.one()}))
        elif is_q_sum:
            base = (ring.base_ring() if ring.ngens() == 1 else ring).gens()[-1]
            generators.append((operator, {variable: base * variable}, {}))
        else:
            generators.append((operator, {variable: variable + 1}, {}))
    return OreAlgebra(ring, *generators)


def ore_operators(operators_of_result: Sequence[Operator], ring: Any, operators: Sequence[str],
                  is_q_sum: bool, target: Any) -> list[Any]:
    algebra = _algebra(ring, operators, is_q_sum)
    converted = []
    for terms in operators_of_result:
        coefficients = {monomial: _coefficient(algebra.base_ring(), ring, polynomial)
                        for monomial, polynomial in terms.items()}
        if len(operators) == 1:
            order = max(coefficients)[0]
            converted.append(algebra([coefficients.get((i,), 0) for i in range(order + 1)]))
        else:
            converted.append(algebra(coefficients))
    try:
        return converted if target is None else [target(operator) for operator in converted]
    except (TypeError, ValueError, NotImplementedError) as error:
        raise BadInput(f"the operators lie in {algebra}, which does not fit: {error}") from None


def _coefficient(tower: Any, ring: Any, terms: Polynomial) -> Any:
    if tower.ngens() == ring.ngens():
        return _element(tower, terms)
    by_degree: dict[int, Polynomial] = {}
    for exponents, value in terms.items():
        by_degree.setdefault(exponents[0], {})[exponents[1:]] = value
    constants = tower.base_ring().ring()
    return tower({degree: _element(constants, part) for degree, part in by_degree.items()})
