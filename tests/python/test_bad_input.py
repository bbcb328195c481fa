"""Bad input is an exception, with the program's message."""
import random

import pytest

import telescope
from support import EXAMPLES, LEGENDRE, PROBLEMS, program, script


@pytest.mark.parametrize("job", sorted((PROBLEMS / "refusals").glob("*.toml")),
                         ids=lambda path: path.stem)
def test_a_refusal_is_that_of_the_program(job):
    with pytest.raises(telescope.Error) as failure:
        telescope.run(job)
    status = {telescope.BadInput: 2, telescope.NoTelescoper: 3}[failure.type]
    assert str(failure.value) in program("run", job, status=status).stderr


def test_no_telescoper():
    with pytest.raises(telescope.NoTelescoper, match="no telescoper exists"):
        telescope.summation("1/(n^2+k^2)", "k", shift="n")
    with pytest.raises(telescope.NoTelescoper, match="order"):
        telescope.integrate(LEGENDRE, "x", diff="t", max_order=1)


@pytest.mark.parametrize("keywords, cause", [
    ({"diff": None}, "`t` is not declared"), ({"diff": 3}, "takes symbols or names"),
    ({"diff": "x"}, "`x`"), ({"threads": 0}, "threads takes"), ({"threads": 10**6}, "threads"),
    ({"max_order": -1}, "max_order takes"), ({"max_order": 2.5}, "max_order takes"),
    ({"seed": 2**64}, "seed takes"), ({"method": "best"}, "choose from auto"),
    ({"frame": None}, "choose from auto"), ({"store": ""}, "takes a path"),
    ({"store": True}, "takes a path"), ({"store": "a\0b"}, "takes a path"),
    ({"store": EXAMPLES / "manin.toml"}, "as a store"), ({"functions": ["F"]}, "takes a dict"),
    ({"assume": "t^2 > 0", "constants": "\ud800"}, "no character"),
    ({"constants": 'a"\n[bounds]'}, "name"), ({"system": {"Dx": 1}}, "unknowns"),
], ids=ascii)
def test_bad_keywords(keywords, cause):
    with pytest.raises(telescope.BadInput, match=cause):
        telescope.integrate(LEGENDRE, "x", **{"diff": "t"} | keywords)


@pytest.mark.parametrize("call, cause", [
    (lambda: telescope.integrate(None, "x", diff="t"), "no expression"),
    (lambda: telescope.integrate(b"x", "x", diff="t"), "no expression"),
    (lambda: telescope.integrate("x*t", ("x", 0), diff="t"), "a range"),
    (lambda: telescope.integrate("x*t", ("x", 0, float("nan")), diff="t"), "no number"),
    (lambda: telescope.integrate("exp(t*x", "x", diff="t"), "never closed"),
    (lambda: telescope.integrate("1/(x-x)", "x", diff="t"), "zero"),
    (lambda: telescope.integrate("(x+t)^(10^9)", "x", diff="t"), "exponent"),
    (lambda: telescope.integrate(EXAMPLES / "manin.toml", diff="t"), "whole job"),
    (lambda: telescope.run("missing.toml"), "missing.toml"),
    (lambda: telescope.run(3), "takes a path"),
    (lambda: telescope.Store("."), "store"),
    (lambda: telescope.Job(), "a job has"),
    (lambda: telescope.Job.from_text("integrand = "), "integral:1"),
    (lambda: telescope.terms("k", sum="k=0..n", shift="n", count=0), "count takes"),
    (lambda: telescope.estimate(EXAMPLES / "manin.toml", seconds=-1), "seconds takes"),
    (lambda: telescope.verify(EXAMPLES / "manin.toml", "{"), "JSON"),
    (lambda: telescope.verify(EXAMPLES / "manin.toml", "missing.json"), "cannot read"),
    (lambda: telescope.run(EXAMPLES / "manin.toml").text("word"), "choose from text"),
])
def test_bad_arguments(call, cause):
    with pytest.raises(telescope.BadInput, match=cause):
        call()


def test_a_misspelt_keyword_is_named():
    with pytest.raises(TypeError, match="'dif'"):
        telescope.integrate(LEGENDRE, "x", dif="t")


def test_deep_nesting_with_the_stack_limit_of_a_cluster():
    """Without a limit on the stack, new threads get only a small one."""
    done = script("""
        import telescope
        for opening, depth in [("(1+", 490), ("1/(1+", 240), ("exp(0*", 240), ("(", 100000)]:
            try:
                print(telescope.annihilate(opening * depth + "t" + ")" * depth, diff="t").rank)
            except telescope.BadInput as error:
                print("nest" in str(error))""",
                  prefix=["bash", "-c", 'ulimit -s "$(ulimit -Hs)" && exec "$@"', "bash"])
    assert done.stdout.split() == ["1", "1", "1", "True"]


def test_garbled_text_is_solved_or_refused():
    generator = random.Random(19)
    signs = [*"()[]{}+-*/^,.!=\"'\\#\n\0 0x√é", "oo", "exp", "Sum", "Dx"]
    outcomes = set()
    for _ in range(300):
        letters = list(generator.choice([LEGENDRE, "exp(-t*x)*BesselJ(0, x)", "log(x)/(x+t)"]))
        letters[generator.randrange(len(letters))] = generator.choice(signs)
        try:
            outcomes.add(type(telescope.integrate("".join(letters), "x", diff="t")))
        except telescope.BadInput as error:
            outcomes.add(type(error))
    assert outcomes == {telescope.Result, telescope.BadInput}
