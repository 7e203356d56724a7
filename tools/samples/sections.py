"""Materials and cross-sections, in mm and MPa."""

from dataclasses import dataclass
from math import pi, sqrt


@dataclass(frozen=True)
class Concrete:
    name: str
    fc: float
    poisson = 0.2
    unit_weight = 24.0  # kN/m³

    @property
    def modulus(self) -> float:
        return 4700 * sqrt(self.fc)


@dataclass(frozen=True)
class Steel:
    """Structural steel or reinforcement. `ry` and `rt` turn specified into expected strengths."""

    name: str
    fy: float
    fu: float
    ry: float = 1.1
    rt: float = 1.1
    poisson = 0.3
    unit_weight = 77.0
    modulus = 200_000.0

    @property
    def strengths(self) -> list[float]:
        """Fy, Fu, Fye and Fue."""
        return [self.fy, self.fu, round(self.ry * self.fy, 6), round(self.rt * self.fu, 6)]


GRADE_400 = Steel("BjTS 400", 400, 570)
BAR_DIAMETERS = 10, 13, 16, 19, 20, 22, 25, 29, 32


@dataclass(frozen=True)
class Rectangle:
    name: str
    material: Concrete
    depth: float
    width: float
    bars: Steel = GRADE_400
    ties: Steel = GRADE_400

    @property
    def area(self) -> float:
        return self.depth * self.width

    @property
    def i33(self) -> float:
        return self.width * self.depth**3 / 12

    @property
    def i22(self) -> float:
        return self.depth * self.width**3 / 12

    @property
    def z33(self) -> float:
        return self.area * self.depth / 4

    @property
    def z22(self) -> float:
        return self.area * self.width / 4

    @property
    def torsion_constant(self) -> float:
        short, long = sorted((self.depth, self.width))
        aspect = short / long
        return long * short**3 * (1 / 3 - 0.21 * aspect * (1 - aspect**4 / 12))


@dataclass(frozen=True)
class IShape:
    """A rolled shape. As in Indonesian steel tables, the fillets count in the area but not in Z."""

    name: str
    material: Steel
    depth: float
    width: float
    web: float
    flange: float
    fillet: float

    @property
    def web_depth(self) -> float:
        return self.depth - 2 * self.flange

    @property
    def area(self) -> float:
        return 2 * self.width * self.flange + self.web_depth * self.web + (4 - pi) * self.fillet**2

    @property
    def i33(self) -> float:
        return (self.width * self.depth**3 - (self.width - self.web) * self.web_depth**3) / 12

    @property
    def i22(self) -> float:
        return (2 * self.flange * self.width**3 + self.web_depth * self.web**3) / 12

    @property
    def z33(self) -> float:
        return self.width * self.flange * (self.depth - self.flange) + self.web * self.web_depth**2 / 4

    @property
    def z22(self) -> float:
        return self.flange * self.width**2 / 2 + self.web_depth * self.web**2 / 4

    @property
    def torsion_constant(self) -> float:
        return (2 * self.width * self.flange**3 + self.web_depth * self.web**3) / 3


Section = Rectangle | IShape


def cracked_share(is_column: bool) -> float:
    """The share of a concrete member's gross inertia that the analysis uses."""
    return 0.70 if is_column else 0.35
