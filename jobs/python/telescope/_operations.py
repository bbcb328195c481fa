"""The commands of the program, as functions."""
import dataclasses
import json
import math
import os
from fractions import Fraction
from typing import Any, Mapping, Sequence, SupportsFloat, SupportsIndex

from . import _engine
from ._calls import finish
from ._documents import Basis, Connection, Estimate, Reduction, Verification
from ._errors import BadInput
from ._expression import Expression
from ._job import Job
from ._nodes import node_of
from ._options import MOST_INT, Options, PathName, described, path_bytes, utf8, whole_number
from ._result import Result
from ._store import Store
from ._writer import Writer


def _take_options(keywords: dict[str, Any]) -> Options:
    return Options(**{name: keywords.pop(name) for name in Options.__dataclass_fields__
                      if name in keywords})


def _stated_job(source: Job | Store | PathName) -> Job:
    if isinstance(source, (Job, Store)):
        return source if isinstance(source, Job) else source.job
    is_store = os.path.isdir(path_bytes("the job", source))
    return Store(source).job if is_store else Job.from_file(source)


def _job_of(source: Any, ranges: Sequence[Any], keys: dict[str, Any], body: str = "") -> Job:
    """A Job, a Store, a path or a name that ends in `.toml` is a job; the rest are expressions."""
    keys = {key: value for key, value in keys.items() if value is not None}
    if isinstance(source, (Job, Store, os.PathLike)) or (
            isinstance(source, str) and source.endswith(".toml")):
        if ranges or keys:
            raise BadInput(f"{', '.join(keys) or 'a range'} cannot be added to a whole job")
        return _stated_job(source)
    body = body or ("summand" if "sum" in keys else "integrand")
    if ranges:
        over = "sum" if body == "summand" else "integrate"
        if over in keys:
            raise BadInput(f"the ranges are given twice; leave out `{over}`")
        is_flat = len(ranges) == 1 and isinstance(ranges[0], list)
        keys[over] = ranges[0] if is_flat else list(ranges)
    if source is None:
        raise BadInput("None is no expression")
    return Job(**{body: source}, **keys)


def _solved(job: Job, options: Options) -> Result:
    call = _engine.find_telescopers(job._native, options._settings())
    return Result(job, finish(call, options.progress))


def integrate(integrand: Any, *ranges: Any, diff: Any = None, shift: Any = None,
              **keywords: Any) -> Result:
    """The differential equations and recurrences of an integral.

    With bounds they hold for the integral itself, and without them for closed paths.

    Args:
        integrand: Text, or an expression of SymPy or Sage. It may be a whole `Integral`.
        ranges: Innermost first: `x`, `(x, 0, 1)` or `(x, "circle")`.
        diff, shift: The parameters to differentiate by, and to shift by 1.
        keywords: The other keys of a `Job`, and `Options`.

    >>> integrate("x^n*exp(-x)", ("x", 0, "oo"), shift="n").conditions
    ['n > -1']
    """
    options = _take_options(keywords)
    keywords |= {"diff": diff, "shift": shift}
    return _solved(_job_of(integrand, ranges, keywords, "integrand"), options)


def summation(summand: Any, *ranges: Any, diff: Any = None, shift: Any = None,
              **keywords: Any) -> Result:
    """The recurrences and differential equations of a sum. Both ends belong to a range.

    The arguments are those of `integrate`, and `summand` may be a whole `Sum`.

    >>> summation("binomial(n, k)", ("k", 0, "n"), shift="n").text().splitlines()[0]
    'Sn - 2'
    """
    options = _take_options(keywords)
    keywords |= {"diff": diff, "shift": shift}
    return _solved(_job_of(summand, ranges, keywords, "summand"), options)


def run(job: Job | Store | PathName, **options: Any) -> Result:
    """The equations of a `Job` or a job file, with `Options`. A store is continued."""
    if isinstance(job, Store):
        return job.run(**options)
    if not isinstance(job, Job) and os.path.isdir(path_bytes("the job", job)):
        return Store(job).run(**options)
    return _solved(_stated_job(job), Options(**options))


def annihilate(function: Any, *, diff: Any = None, shift: Any = None, **keywords: Any) -> Result:
    """The equations of a function itself, with the keys of a `Job` and `Options`.

    >>> print(annihilate("exp(t^2)", diff="t").text(), end="")
    Dt - 2*t
    """
    options = _take_options(keywords)
    job = _job_of(function, (), keywords | {"diff": diff, "shift": shift}, "function")
    return Result(job, finish(_engine.annihilate(job._native, options._settings()),
                              options.progress))


def terms(source: Any, *ranges: Any, count: SupportsIndex = 10,
          **keywords: Any) -> list[int | Fraction | Expression]:
    """The first values of a sum, or coefficients of an integral over circles, exactly.

    Args:
        source: A `Job` or a job file; or an expression, with the arguments of `integrate`. A
            summand has its ranges under `sum`.

    >>> terms("binomial(n, k)^2", sum=("k", 0, "n"), shift="n", count=4)
    [1, 2, 6, 20]
    """
    options = _take_options(keywords)
    job = _job_of(source, ranges, keywords)
    call = _engine.first_terms(job._native, whole_number("count", count, 1, MOST_INT),
                               options._settings())
    values = [Expression._of(text, job) for text in finish(call, options.progress)]
    return [value if (number := value._number()) is None else number for value in values]


def reduce(source: Any, *ranges: Any, modulo: Any = None, own_form: bool = False,
           **keywords: Any) -> Reduction:
    """Writes an integrand as `dG/dx + R`, or a summand as a difference plus R.

    Args:
        source: As for `terms`.
        modulo: An operator M, as text or of ore_algebra, to write a rational f as `M(G) + R`.
        own_form: Give the remainder as the method's paper defines it.

    >>> reduce("x*exp(x)", "x").primitive
    '(x - 1)*exp(x)'
    """
    options = _take_options(keywords)
    job = _job_of(source, ranges, keywords)
    if modulo is None:
        function = _engine.reduce_in_own_form if own_form else _engine.reduce_integrand
        call = function(job._native, options._settings())
    elif own_form:
        raise BadInput("give either `modulo` or `own_form`")
    else:
        call = _engine.reduce_modulo(job._native, _operator_text(modulo, job), options._settings())
    return Reduction(job, finish(call, options.progress))


def _operator_text(operator: Any, job: Job) -> bytes:
    node = node_of(operator)
    writer = Writer([node])
    for name in writer.symbols:
        if name.startswith("D") and name not in job._symbols:
            raise BadInput(f"the symbol {name} commutes, so it cannot stand for an operator; give "
                           "`modulo` as text")
    return utf8("modulo", writer.text(node))


def basis(source: Any, *ranges: Any, **keywords: Any) -> Basis:
    """An integral basis of the module that the integrand's functions span; see `terms`."""
    options = _take_options(keywords)
    job = _job_of(source, ranges, keywords)
    return Basis(job, finish(_engine.find_integral_basis(job._native, options._settings()),
                             options.progress))


def connection(source: Any, *ranges: Any, **keywords: Any) -> Connection:
    """The system of first order of an integral, without its telescopers; see `terms`."""
    options = _take_options(keywords)
    job = _job_of(source, ranges, keywords)
    return Connection(job, finish(_engine.find_connection(job._native, options._settings()),
                                  options.progress))


def estimate(source: Any, *ranges: Any, seconds: SupportsFloat | None = None,
             **keywords: Any) -> Estimate:
    """The order, size, CPU time and memory to expect.

    Args:
        source: As for `terms`.
        seconds: Give up on what is not known after so long.
    """
    options = _take_options(keywords)
    job = _job_of(source, ranges, keywords)
    if seconds is not None and not (isinstance(seconds, SupportsFloat)
                                    and 0 <= float(seconds) < math.inf):
        raise BadInput(f"seconds takes a number from 0, not {described(seconds)}")
    call = _engine.estimate_cost(job._native, None if seconds is None else float(seconds),
                                 options._settings())
    text, written = finish(call, options.progress)
    figures = json.loads(written) | {"_text": text}
    return Estimate(*(figures.get(field.name) for field in dataclasses.fields(Estimate)))


def verify(job: Result | Job | Store | PathName,
           result: Result | Mapping[str, Any] | PathName | None = None,
           **options: Any) -> Verification:
    """Proves a result by its certificates, or else checks it at new random primes.

    Args:
        job: A `Job`, a job file or a store; or a `Result`, to check it against its own job.
        result: A `Result`; or one in JSON, as text, as a dict or in a file.
        options: `Options`.

    >>> verify(integrate("exp(-t*x^2)", "x", diff="t", certificate=True)).kind
    'proved'
    """
    chosen = Options(**options)
    if isinstance(job, Result):
        result = job if result is None else result
        job = job.job
    elif isinstance(job, Store) and result is None:
        result = job.result()
    call = _engine.verify_telescopers(_stated_job(job)._native, _json_of(result),
                                      chosen._settings())
    return Verification(*finish(call, chosen.progress))


def _json_of(result: Any) -> bytes:
    if isinstance(result, Result):
        return result.text("json").encode()
    if isinstance(result, str) and result.lstrip().startswith("{"):
        return utf8("the result", result)
    try:
        if isinstance(result, Mapping):
            return json.dumps(result).encode()
        with open(path_bytes("the result", result), "rb") as file:
            return file.read()
    except (OSError, TypeError) as error:
        raise BadInput(f"cannot read the result: {error}") from None
