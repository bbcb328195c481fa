"""SymPy's expressions and operators as nodes. Most of its functions are in the engine's table."""
from typing import Any, Callable

import sympy
from sympy.core.function import AppliedUndef, UndefinedFunction

from ._errors import BadInput
from ._nodes import Node, floating, power, rational

_ATOMS = {
    sympy.pi: Node("constant", "Pi"),
    sympy.E: Node("constant", "E"),
    sympy.I: Node("constant", "I"),
    sympy.EulerGamma: Node("constant", "EulerGamma"),
    sympy.oo: Node("text", "oo"),
    -sympy.oo: Node("text", "-oo"),
}
_KINDS = {sympy.Add: "sum", sympy.Mul: "product", sympy.Pow: "power", sympy.Tuple: "list"}
# What the table lacks, in functions that it has.
_REWRITTEN: dict[str, Callable[..., Any]] = {
    "FallingFactorial": lambda a, k: sympy.RisingFactorial(a - k + 1, k, evaluate=False),
    "catalan": lambda n: sympy.binomial(2 * n, n) / (n + 1),
    "erf2": lambda a, b: sympy.erf(b) - sympy.erf(a),
    "betainc_regularized": lambda a, b, *ends: sympy.betainc(a, b, *ends) / sympy.beta(a, b),
    "hn1": lambda n, z: sympy.jn(n, z) + sympy.I * sympy.yn(n, z),
    "hn2": lambda n, z: sympy.jn(n, z) - sympy.I * sympy.yn(n, z),
    "GoldenRatio": lambda: (1 + sympy.sqrt(5)) / 2,
    "UnevaluatedExpr": lambda inside: inside,
}


def read_sympy(value: Any) -> Node:
    if isinstance(value, UndefinedFunction):
        return Node("undefined", (value.__name__, ()))
    if isinstance(value, sympy.Poly):
        return _read(value.as_expr())
    if isinstance(value, sympy.Basic):
        return _read(value)
    if isinstance(value, sympy.holonomic.HolonomicFunction):
        return _operator(value.annihilator)
    if isinstance(value, sympy.holonomic.DifferentialOperator):
        return _operator(value)
    raise BadInput(f"this {type(value).__name__} of SymPy is no expression")


def facts_in_sympy(symbol: Any) -> tuple[bool, list[Node]]:
    """Whether the symbol is declared an integer, and what is declared of its sign."""
    signs = [(symbol.is_positive, ">"), (symbol.is_negative, "<"),
             (symbol.is_nonnegative, ">="), (symbol.is_nonpositive, "<=")]
    sides = (_read(symbol), Node("integer", 0))
    relations = [Node("relation", sign, sides) for holds, sign in signs if holds]
    return bool(symbol.is_integer), relations[:1]


def _all(values: Any) -> tuple[Node, ...]:
    return tuple(map(_read, values))


def _read(value: Any) -> Node:
    if value.is_Symbol and isinstance(value, sympy.Symbol):
        return Node("symbol", (value.name, value))
    if value.is_Rational:
        return rational(int(value.p), int(value.q))
    if value.is_Float:
        return floating(str(value))
    if value.is_Atom and value in _ATOMS:
        return _ATOMS[value]
    for base, kind in _KINDS.items():
        if isinstance(value, base):
            return Node(kind, None, _all(value.args))
    if isinstance(value, (sympy.Integral, sympy.Sum)):
        return Node("over", "Sum" if isinstance(value, sympy.Sum) else "Integral", _all(value.args))
    if isinstance(value, sympy.Derivative):
        return Node("call", "diff", _all(value.args))
    if isinstance(value, sympy.Subs):
        return _substituted(value)
    if value.is_Relational:
        return Node("relation", value.rel_op, _all(value.args))
    if isinstance(value, sympy.And):
        return Node("list", None, _all(value.args))
    if value is sympy.true:  # An assumption that the symbol's own make true.
        return Node("list")
    return _function(value)


def _function(value: Any) -> Node:
    name = type(value).__name__
    if isinstance(value, AppliedUndef) or (
            value.is_Function and not type(value).__module__.startswith("sympy.")):
        return Node("undefined", (name, ()), _all(value.args))
    if name in _REWRITTEN:
        return _read(_REWRITTEN[name](*value.args))
    if name == "betainc" and value.args[2] != 0:
        a, b, lower, upper = value.args
        return _read(sympy.betainc(a, b, 0, upper) - sympy.betainc(a, b, 0, lower))
    if name in ("Heaviside", "ceiling"):  # The first also has its value at 0 as an argument.
        return Node("call", "ceil" if name == "ceiling" else name, _all(value.args[:1]))
    if not value.is_Function or name == "Piecewise":
        raise BadInput(f"SymPy's {name} cannot stand in a job")
    return Node("call", name, _all(value.args))


def _substituted(value: Any) -> Node:
    """SymPy writes F'(x*t) as a derivative in a dummy, at a point."""
    inside, points = value.expr, dict(zip(value.variables, value.point))
    if isinstance(inside, sympy.Derivative) and isinstance(inside.expr, AppliedUndef):
        arguments = inside.expr.args
        if all(arguments.count(variable) == 1 for variable in inside.variables):
            orders = tuple(inside.variables.count(argument) for argument in arguments)
            return Node("undefined", (type(inside.expr).__name__, orders),
                        _all(argument.xreplace(points) for argument in arguments))
    if inside.has(sympy.Derivative, sympy.Integral):
        return Node("call", "Subs", _all(value.args))
    return _read(inside.xreplace(points))


def _operator(value: Any) -> Node:
    ring = value.parent.base
    derivation = Node("operator", "D", (_read(ring.gens[0]),))
    return Node("sum", None, tuple(
        Node("product", None, (_read(ring.to_sympy(coefficient)), power(derivation, order)))
        for order, coefficient in enumerate(value.listofpoly)))
