"""Calls that a result may hold, and their values by mpmath."""
import sys
from fractions import Fraction

import mpmath

import telescope
from support import ROOT

sys.path.append(str(ROOT / "tests/functions"))
from mpmath_values import function_of  # noqa: E402

POINT = {"x": Fraction(3, 8), "a": Fraction(2, 7), "b": Fraction(17, 13)}
CALLS = """
    arccot(x) arccoth(1+x) arcsech(x) Sinc(x) erfi(x) Ei(x) Chi(x) FresnelS(x) dilog(x) PolyLog(3,x)
    Gamma(a) Gamma(a,x) Gamma(a,0,x) Beta(a,b) Beta(x,a,b) ExpIntegralE(a,x) BesselY(a,x)
    HankelH2(a,x) SphericalBesselJ(2,x) SphericalBesselY(2,x) StruveH(a,x) StruveL(a,x)
    AiryBiPrime(x) HypergeometricU(a,b,x) WhittakerM(a,b,x) WhittakerW(a,b,x) LegendreP(a,x)
    LegendreP(3,1,x) ParabolicCylinderD(a,x) HermiteH(3,x)
    ChebyshevT(a,x) ChebyshevU(a,x) GegenbauerC(3,b,x) LaguerreL(3,b,x) JacobiP(a,b,2,x)
    Hypergeometric1F1(a,b,x) Hypergeometric2F1(a,b,2,x) HypergeometricPFQ([a],[b,2],x) EllipticK(x)
    EllipticE(x) EllipticE(x,a) EllipticF(x,a) EllipticPi(a,x) EllipticPi(a,x,b) HarmonicNumber(a)
    AppellF1(a,b,2,3,x,x/2) MeijerG([[a],[]],[[b],[2]],x) EulerGamma*Pi*I""".split()


def expression_of(call):
    return telescope.Expression._of(call, telescope.Job("1", "x", constants="a b"))


def value_of(call):
    return complex(function_of(call)({name: mpmath.mpf(float(v)) for name, v in POINT.items()}))
