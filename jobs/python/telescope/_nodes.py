"""Input of any system as one kind of tree, on its way to the text of a job."""
import decimal
import math
import numbers
from typing import Any, Iterator, NamedTuple

from ._errors import BadInput
from ._options import described

# A float with more digits than this was probably meant as a fraction.
_MOST_FLOAT_DIGITS = 12


class Node(NamedTuple):
    """A part of an expression. Its kind says what its value is.

    text: what the user typed, or a word of the job's syntax
    integer: an int
    symbol: the name and the system's object
    constant: `Pi`, `E`, `I` or `EulerGamma`
    call: the name of one of the system's functions, if the table knows it with that meaning
    undefined: the name of a function without a definition, and how often it is differentiated in
        each argument
    over: `Integral` or `Sum`, of the first operand over the lists that follow
    operator: `D` or `S`, for its operand
    relation: a sign such as `<=`
    list, sum, product, power: nothing
    """

    kind: str
    value: Any = None
    operands: tuple[Any, ...] = ()


def parts_of(node: Node) -> Iterator[Node]:
    """The node and all below it, in the written order."""
    waiting = [node]
    while waiting:
        part = waiting.pop()
        yield part
        waiting.extend(reversed(part.operands))


def system_of(value: object) -> str:
    """`sympy`, `sage` or nothing, found without importing either."""
    packages = {str(base.__module__).partition(".")[0] for base in type(value).__mro__}
    return next((system for system in ("sympy", "sage") if system in packages), "")


def power(base: Node, exponent: int) -> Node:
    return Node("power", None, (base, Node("integer", exponent)))


def rational(numerator: int, denominator: int) -> Node:
    if denominator == 1:
        return Node("integer", numerator)
    return Node("product", None,
                (Node("integer", numerator), power(Node("integer", denominator), -1)))


def floating(digits: str) -> Node:
    """A floating-point number, which stands for the decimal fraction that it prints as."""
    number = decimal.Decimal(digits)
    if not number.is_finite() or abs(number.adjusted()) > 9999:
        raise BadInput(f"{digits} is no number that a job can hold")
    if len("".join(map(str, number.as_tuple().digits)).rstrip("0")) > _MOST_FLOAT_DIGITS:
        raise BadInput(f"{digits} is a rounded number, and a job is exact; write a fraction, as "
                       "in Rational(1, 3), or a constant such as pi")
    return rational(*number.as_integer_ratio())


def node_of(value: object) -> Node:
    if isinstance(value, str):
        return Node("text", value)
    system = system_of(value)
    if system == "sympy":
        from ._from_sympy import read_sympy
        return read_sympy(value)
    if system == "sage":
        from ._from_sage import read_sage
        return read_sage(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return rational(int(value.numerator), int(value.denominator))
    if isinstance(value, float):
        if math.isinf(value):
            return Node("text", "oo" if value > 0 else "-oo")
        return floating(repr(float(value)))
    raise BadInput(f"{described(value)} is no expression; give text, a number, or an expression "
                   "of SymPy or Sage")
