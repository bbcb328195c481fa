"""The values of expressions of a job file, by mpmath. Nothing here knows their equations."""
import functools
import re
from typing import Any, Callable

import mpmath as mp

Number = Any
Point = dict[str, Number]


def incomplete_gamma(a: Number, *ends: Number) -> Number:
    return mp.gammainc(a, *ends) if ends else mp.gamma(a)


def beta(*operands: Number) -> Number:
    if len(operands) == 2:
        return mp.beta(*operands)
    z, a, b = operands
    return mp.betainc(a, b, 0, z)


def ferrers(function: Callable[..., Number]) -> Callable[..., Number]:
    return lambda n, *rest: function(n, *((0,) + rest)[-2:], type=2)


def spherical(function: Callable[..., Number]) -> Callable[..., Number]:
    return lambda n, z: mp.sqrt(mp.pi / 2) / mp.sqrt(z) * function(n + 0.5, z)


NAMES: dict[str, Any] = {
    **{name: getattr(mp, name) for name in
       ["sqrt", "exp", "log", "sin", "cos", "sinh", "cosh", "erf", "factorial", "binomial", "mpf"]},
    **{"arc" + name: getattr(mp, "a" + name) for name in
       ["sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "sech", "csch"]},
    "Pi": mp.pi, "I": mp.j, "EulerGamma": mp.euler, "HarmonicNumber": mp.harmonic,
    "Ei": mp.ei, "Sinc": mp.sinc, "Factorial2": mp.fac2,
    "Si": mp.si, "Ci": mp.ci, "Shi": mp.shi, "Chi": mp.chi, "ExpIntegralE": mp.expint,
    "Gamma": incomplete_gamma, "Beta": beta,
    "PolyLog": lambda k, z: mp.polylog(int(k), z), "dilog": lambda z: mp.polylog(2, 1 - z),
    "FresnelS": mp.fresnels, "FresnelC": mp.fresnelc,
    "BesselJ": mp.besselj, "BesselY": mp.bessely, "BesselI": mp.besseli, "BesselK": mp.besselk,
    "StruveH": mp.struveh, "StruveL": mp.struvel, "HankelH1": mp.hankel1, "HankelH2": mp.hankel2,
    "SphericalBesselJ": spherical(mp.besselj), "SphericalBesselY": spherical(mp.bessely),
    "Hypergeometric1F1": mp.hyp1f1, "Hypergeometric2F1": mp.hyp2f1, "HypergeometricU": mp.hyperu,
    "WhittakerM": mp.whitm, "WhittakerW": mp.whitw, "ParabolicCylinderD": mp.pcfd,
    "HermiteH": mp.hermite, "LegendreP": ferrers(mp.legenp), "LegendreQ": ferrers(mp.legenq),
    "EllipticK": mp.ellipk, "EllipticF": mp.ellipf, "EllipticE": mp.ellipe,
    "EllipticPi": mp.ellippi, "AppellF1": mp.appellf1, "MeijerG": mp.meijerg,
    "sign": mp.sign, "Heaviside": lambda z: (1 + mp.sign(z)) / 2,
    "oo": mp.inf, "E": mp.e, "abs": abs, "tan": mp.tan, "tanh": mp.tanh,
    "erfc": mp.erfc, "erfi": mp.erfi, "Hypergeometric0F1": mp.hyp0f1, "HypergeometricPFQ": mp.hyper,
    "AiryAi": mp.airyai, "AiryAiPrime": lambda z: mp.airyai(z, derivative=1),
    "AiryBi": mp.airybi, "AiryBiPrime": lambda z: mp.airybi(z, derivative=1),
    "ChebyshevT": mp.chebyt, "ChebyshevU": mp.chebyu, "GegenbauerC": mp.gegenbauer,
    "LaguerreL": mp.laguerre, "JacobiP": mp.jacobi,
}


@functools.cache
def function_of(text: str) -> Callable[[Point], Number]:
    source = re.sub(r"\b\d+\b", r"mpf(\g<0>)", text).replace("^", "**")
    code = compile(source, "<expression>", "eval")
    return lambda point: eval(code, NAMES, point)
