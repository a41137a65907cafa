"""The surfaces that a head can have: torispherical, ellipsoidal or flat [m]."""

from __future__ import annotations

from dataclasses import dataclass
from math import acos, asin, atanh, cos, hypot, pi, sin, sqrt


@dataclass(frozen=True)
class Dish:
    """A torispherical surface: a crown and a knuckle that meets a cylinder of `radius`."""

    radius: float
    crown_radius: float
    knuckle_radius: float

    @property
    def is_hemisphere(self) -> bool:
        return self.crown_radius - self.radius < 1e-6

    @property
    def flattest(self) -> float:
        """The largest radius of curvature, which decides buckling."""
        return self.crown_radius

    @property
    def crown_angle(self) -> float:
        """Half the angle [rad] that the crown subtends."""
        if self.is_hemisphere:
            return pi / 2
        return asin((self.radius - self.knuckle_radius) / (self.crown_radius - self.knuckle_radius))

    @property
    def crown_setback(self) -> float:
        """How far the crown's centre lies behind the tangent line."""
        return (self.crown_radius - self.knuckle_radius) * cos(self.crown_angle)

    @property
    def depth(self) -> float:
        return self.crown_radius - self.crown_setback

    @property
    def area(self) -> float:
        a, R, k, phi = self.radius, self.crown_radius, self.knuckle_radius, self.crown_angle
        return 2 * pi * (R**2 * (1 - cos(phi)) + k * ((a - k) * (pi / 2 - phi) + k * cos(phi)))

    @property
    def volume(self) -> float:
        R, k, phi = self.crown_radius, self.knuckle_radius, self.crown_angle
        c, cap, rise = self.radius - k, R * (1 - cos(phi)), k * cos(phi)
        knuckle = (c**2 + k**2) * rise - rise**3 / 3
        knuckle += c * k**2 * (pi / 2 - phi + sin(phi) * cos(phi))
        return pi * (cap**2 * (R - cap / 3) + knuckle)

    def offset(self, distance: float) -> Dish:
        """The parallel surface `distance` further out."""
        return Dish(
            self.radius + distance, self.crown_radius + distance, self.knuckle_radius + distance
        )

    def point(self, angle: float) -> tuple[float, float]:
        """Radius, and height above the tangent line, where the normal is `angle` off the axis."""
        if angle <= self.crown_angle:
            R = self.crown_radius
            return R * sin(angle), R * cos(angle) - self.crown_setback
        k = self.knuckle_radius
        return self.radius - k + k * sin(angle), k * cos(angle)

    def angle_at(self, radius: float) -> float:
        """Of the normal, at a `radius` in the crown."""
        return asin(radius / self.crown_radius)


@dataclass(frozen=True)
class Ellipsoid:
    """Half of a 2:1 ellipsoid of radius `a`, or the parallel surface `grown` further out.

    Rules that are written for a torisphere take it as the one that ASME VIII-1, UG-32, accepts in
    its place: a crown of 0.90 and a knuckle of 0.17 of the bore.
    """

    a: float
    grown: float = 0.0
    is_hemisphere = False
    crown_angle = asin(0.33 / 0.73)

    @property
    def radius(self) -> float:
        return self.a + self.grown

    @property
    def crown_radius(self) -> float:
        return 1.8 * self.a + self.grown

    @property
    def knuckle_radius(self) -> float:
        return 0.34 * self.a + self.grown

    @property
    def flattest(self) -> float:
        return 2 * self.a + self.grown

    @property
    def depth(self) -> float:
        return self.a / 2 + self.grown

    @property
    def area(self) -> float:
        """By Steiner's formula for a parallel surface, as is the volume."""
        a, d = self.a, self.grown
        return _AREA * a**2 + 2 * _CURVATURE * a * d + 2 * pi * d**2

    @property
    def volume(self) -> float:
        a, d = self.a, self.grown
        return pi * a**3 / 3 + _AREA * a**2 * d + _CURVATURE * a * d**2 + 2 * pi * d**3 / 3

    def offset(self, distance: float) -> Ellipsoid:
        return Ellipsoid(self.a, self.grown + distance)

    def point(self, angle: float) -> tuple[float, float]:
        normal = self.a / hypot(sin(angle), cos(angle) / 2)  # its length, as far as the axis
        return (normal + self.grown) * sin(angle), (normal / 4 + self.grown) * cos(angle)

    def angle_at(self, radius: float) -> float:
        low, high = 0.0, pi / 2
        for _ in range(50):
            middle = (low + high) / 2
            low, high = (middle, high) if self.point(middle)[0] < radius else (low, middle)
        return low


# Of half a 2:1 ellipsoid of unit radius: its area, and the integral of its mean curvature.
_AREA = pi * (1 + atanh(sqrt(0.75)) / (4 * sqrt(0.75)))
_CURVATURE = pi * (0.5 + acos(0.5) / sqrt(0.75))
Dished = Dish | Ellipsoid


def knuckle_for_depth(*, radius: float, crown_radius: float, depth: float) -> float:
    return (2 * crown_radius * depth - depth**2 - radius**2) / (2 * (crown_radius - radius))


def shallowest_depth(*, radius: float, crown_radius: float) -> float:
    """Depth of the plain spherical cap: a torisphere with no knuckle."""
    return crown_radius - sqrt(crown_radius**2 - radius**2)
