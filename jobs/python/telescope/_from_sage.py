"""Sage's expressions and polynomials, and ore_algebra's operators, as nodes."""
import operator
import sys
from typing import Any

from sage import all as sage
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.symbolic.function import Function, SymbolicFunction
from sage.symbolic.operators import FDerivativeOperator, add_vararg, mul_vararg

from ._errors import BadInput
from ._nodes import Node, floating, power, rational

_CONSTANTS = {"pi": "Pi", "euler_gamma": "EulerGamma"}
_KINDS = {add_vararg: "sum", mul_vararg: "product", operator.pow: "power", tuple: "list"}
_SIGNS = {operator.lt: "<", operator.le: "<=", operator.gt: ">", operator.ge: ">=",
          operator.eq: "==", operator.ne: "!="}


def read_sage(value: Any) -> Node:
    if isinstance(value, (sage.Integer, sage.Rational)):
        return rational(int(value.numerator()), int(value.denominator()))
    if isinstance(value, sage.Expression):
        return _expression(value)
    if isinstance(value, SymbolicFunction):
        return Node("undefined", (value.name(), ()))
    if isinstance(value, (Polynomial, MPolynomial)):
        return _polynomial(value, [_symbol(name) for name in value.parent().variable_names()])
    if isinstance(value, FractionFieldElement):
        return Node("product", None,
                    (read_sage(value.numerator()), power(read_sage(value.denominator()), -1)))
    if isinstance(value, getattr(sys.modules.get("ore_algebra.ore_operator"), "OreOperator", ())):
        return _operator(value)
    return _number(value)


def facts_in_sage(symbol: Any, parameters: set[str]) -> tuple[bool, list[Node]]:
    """Whether `assume` has made the symbol an integer, and its linear inequalities."""
    def is_usable(fact: Any) -> bool:
        if not isinstance(fact, sage.Expression) or fact.operator() in (operator.eq, operator.ne):
            return False
        variables, difference = fact.variables(), fact.lhs() - fact.rhs()
        return ({str(variable) for variable in variables} <= parameters
                and all(difference.diff(variable) in sage.QQ for variable in variables)
                and difference.subs({variable: 0 for variable in variables}) in sage.QQ)

    facts = sage.assumptions(symbol)
    return (any(str(fact) == f"{symbol} is integer" for fact in facts),
            [_expression(fact) for fact in facts if is_usable(fact)])


def _symbol(name: str) -> Node:
    return Node("symbol", (name, sage.SR.symbol(name)))


def _expression(value: Any) -> Node:
    head = value.operator()
    if head is None:
        return _atom(value)
    operands = tuple(map(_expression, value.operands()))
    if isinstance(head, FDerivativeOperator):
        orders = tuple(list(head.parameter_set()).count(i) for i in range(len(operands)))
        return Node("undefined", (head.function().name(), orders), operands)
    if isinstance(head, SymbolicFunction):
        return Node("undefined", (head.name(), ()), operands)
    if isinstance(head, Function):
        return _call(head.name(), operands)
    if head in _SIGNS:
        return Node("relation", _SIGNS[head], operands)
    if head not in _KINDS:
        raise BadInput(f"Sage's {head} cannot stand in a job")
    return Node(_KINDS[head], None, operands)


def _call(name: str, operands: tuple[Node, ...]) -> Node:
    if name in ("integrate", "sum"):
        return Node("over", "Sum" if name == "sum" else "Integral",
                    (operands[0], Node("list", None, operands[1:])))
    if name == "dilog":  # The table's is Maple's.
        return Node("call", "polylog", (Node("integer", 2), *operands))
    return Node("call", name, operands)


def _atom(value: Any) -> Node:
    if value.is_symbol():
        return Node("symbol", (str(value), value))
    if value.is_positive_infinity() or value.is_negative_infinity():
        return Node("text", "oo" if value.is_positive_infinity() else "-oo")
    if value.is_numeric():
        number = value.pyobject()
        return Node("integer", number) if isinstance(number, int) else read_sage(number)
    if str(value) == "golden_ratio":
        return _expression((1 + sage.sqrt(5)) / 2)
    if str(value) not in _CONSTANTS:
        raise BadInput(f"Sage's {value} cannot stand in a job")
    return Node("constant", _CONSTANTS[str(value)])


def _number(value: Any) -> Node:
    """Infinity, a floating-point number, or an algebraic one."""
    ring = sage.parent(value)
    if ring is sage.InfinityRing:
        return _expression(sage.SR(value))
    if isinstance(value, float) or ring is sage.RDF or isinstance(ring, type(sage.RR)):
        return floating(str(value))
    if ring is sage.I.parent():
        real, imaginary = map(read_sage, value.list())
        return Node("sum", None, (real, Node("product", None, (imaginary, Node("constant", "I")))))
    if ring in (sage.QQbar, sage.AA) or ring in sage.NumberFields():
        radicals = sage.QQbar(value).radical_expression() if sage.QQbar.has_coerce_map_from(
            ring) else None
        if isinstance(radicals, (sage.Expression, sage.Integer, sage.Rational)):
            return read_sage(radicals)
    raise BadInput(f"this {type(value).__name__} of Sage cannot stand in a job")


def _polynomial(value: Any, generators: list[Node]) -> Node:
    """Its coefficients are on the left, as those of an operator must be."""
    terms = []
    for monomial, coefficient in value.dict().items():
        exponents = [monomial] if len(generators) == 1 and monomial in sage.ZZ else list(monomial)
        powers = [power(generator, int(exponent))
                  for generator, exponent in zip(generators, exponents) if exponent != 0]
        terms.append(Node("product", None, (read_sage(coefficient), *powers)))
    return Node("sum", None, tuple(terms))


def _operator(value: Any) -> Node:
    algebra = value.parent()
    if algebra.ngens() == 1 and algebra.is_T():
        return _operator(value.to_D(f"D{algebra.is_T()}"))
    if algebra.ngens() == 1 and algebra.is_F():
        return _operator(value.to_S(f"S{algebra.is_F()}"))
    generators = []
    for index, name in enumerate(algebra.variable_names()):
        derived, shifted = algebra.is_D(index), algebra.is_S(index)
        if derived is False and shifted is False:
            raise BadInput(f"the operator {name} is neither a derivation nor a shift")
        letter, variable = ("S", shifted) if derived is False else ("D", derived)
        generators.append(Node("operator", letter, (_symbol(str(variable)),)))
    return _polynomial(value.polynomial() if algebra.ngens() == 1 else value, generators)
