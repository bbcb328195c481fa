"""Small random jobs, whose numbers favour the powers of small primes."""
import json
import random
from dataclasses import dataclass


@dataclass(frozen=True)
class Job:
    integrand: str
    integrate: list[str]
    diff: list[str]
    shift: list[str]
    constants: list[str]
    is_algebraic: bool

    def text(self) -> str:
        keys = ("integrand", "integrate", "diff", "shift", "constants")
        return "".join(f"{key} = {json.dumps(getattr(self, key))}\n" for key in keys)


class Generator:
    """One seed gives one job."""

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.diff, self.shift, self.constants = (list(names) for names in self.random.choices(
            [("t", "", ""), ("", "n", ""), ("t", "n", ""), ("st", "", ""), ("t", "", "a"),
             ("", "n", "a"), ("", "mn", "")], [10, 5, 3, 1, 1, 1, 1])[0])
        self.is_wide = len(self.diff + self.shift + self.constants) > 1

    def integer(self) -> int:
        kind = self.random.random()
        if kind < 0.6:
            return self.random.randint(1, 5)
        if kind < 0.82:
            return 1 << self.random.choice([3, 6, 7, 8, 12, 16, 23, 24, 25, 32, 48, 50, 64])
        if kind < 0.96:
            return int(self.random.choice([3, 5, 6, 7, 10]) ** self.random.randint(2, 20))
        return (1 << self.random.choice([24, 31, 32, 40, 61])) + self.random.choice([-1, 1])

    def number(self) -> str:
        value = self.random.choice([1, 1, -1]) * self.integer()
        return f"({value}/{self.integer()})" if self.random.random() < 0.25 else f"({value})"

    def coefficient(self) -> str:
        names = self.diff + self.constants
        if not names or self.random.random() < 0.5:
            return self.number()
        return f"{self.number()}*{self.random.choice(names)}"

    def polynomial(self, most_degree: int) -> str:
        degree = self.random.randint(1, most_degree)
        lower = self.random.sample(range(degree), self.random.randint(1, min(degree, 2)))
        return "(" + " + ".join(f"{self.coefficient()}*x^{k}" for k in [degree, *lower]) + ")"

    def argument(self) -> str:
        return f"{self.coefficient()}*x" + self.random.choice(["", "", "", "^2", "^(-1)"])

    def index(self) -> str:
        names = self.shift + self.constants
        if names and self.random.random() < 0.8:
            multiple = self.random.choice([1, 1, 1, -1, 2, 1 if self.is_wide else 4])
            offset = self.random.choice(["", "", " + 1", " - 1/2", " + 1/128"])
            return f"({multiple}*{self.random.choice(names)}{offset})"
        return self.random.choice(["0", "1", "2", "4", "(1/2)", "(1/3)", "(3/256)", "(-1/81)"])

    def algebraic_factor(self) -> str:
        exponent = self.random.choice(["-1", "-1", "-2", "1", "1/2", "-1/2", "-3/2", "1/3", "-3/4"])
        return f"{self.polynomial(2 if self.is_wide else 3)}^({exponent})"

    def hyperexponential_factor(self) -> str:
        if self.random.random() < 0.5:
            return f"exp({self.argument()})"
        return f"{self.random.choice(['x', self.polynomial(2)])}^{self.index()}"

    def special_factor(self) -> str:
        plain = ["sin", "cosh", "log", "arctan", "erf", "Ei", "AiryAi", "EllipticK", "arcsin"]
        indexed = ["BesselJ", "BesselK", "LegendreP", "HermiteH", "ChebyshevT", "LaguerreL"]
        if self.random.random() < 0.5:
            return f"{self.random.choice(plain)}({self.argument()})"
        return f"{self.random.choice(indexed)}({self.index()}, {self.argument()})"

    def parameter_factors(self, integrand: str) -> list[str]:
        """Factors for the parameters that have no part yet."""
        letters = "".join(c if c.isalpha() else " " for c in integrand).split()
        return ([f"(x + {self.number()}*{t})^(-1)" for t in self.diff if t not in letters] +
                [f"(x + {k})^{n}" for k, n in enumerate(self.shift) if n not in letters])

    def single_integral(self) -> Job:
        kind = self.random.random()
        is_algebraic = kind < 0.4 and not self.shift
        if is_algebraic:
            factors = [self.algebraic_factor() for _ in range(self.random.randint(1, 2))]
        else:
            first = self.special_factor if kind > 0.6 else self.hyperexponential_factor
            second = self.random.choice([self.hyperexponential_factor, self.algebraic_factor])
            factors = [first(), second()]
        integrand = "*".join(factors + self.parameter_factors("*".join(factors)))
        if self.random.random() < 0.1:
            integrand += f" + {self.number()}/{self.polynomial(1)}"
        return Job(integrand, ["x"], self.diff, self.shift, self.constants, is_algebraic)

    def double_integral(self) -> Job:
        monomials = self.random.sample(["x", "y", "1/x", "1/y", "x*y", "x/y", "1/(x*y)"], 3)
        steps = " + ".join(f"{self.number()}*{monomial}" for monomial in monomials)
        if self.shift:
            return Job(f"({steps})^n/(x*y)", ["x", "y"], [], ["n"], [], False)
        return Job(f"1/(x*y*(1 - t*({steps})))", ["x", "y"], ["t"], [], [], False)

    def job(self) -> Job:
        return self.double_integral() if self.random.random() < 0.05 else self.single_integral()
