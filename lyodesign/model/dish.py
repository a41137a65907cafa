"""The curved surfaces that a dished head can have: torispherical or ellipsoidal.

Lengths are in metres and angles in radians. A point on a surface is found by the angle between its
normal and the axis, which is zero at the pole and π/2 at the tangent line.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import acos, asin, atanh, cos, hypot, pi, sin, sqrt

# Half of a 2:1 ellipsoid of unit radius has this area, and this integral of its mean curvature.
_UNIT_AREA = pi * (1 + atanh(sqrt(0.75)) / (4 * sqrt(0.75)))
_UNIT_CURVATURE = pi * (0.5 + acos(0.5) / sqrt(0.75))
_BISECTIONS = 50  # enough to reach the precision of a float


@dataclass(frozen=True)
class Dish:
    """A torispherical surface: a spherical crown, and a knuckle that meets a cylinder of `radius`.

    >>> hemisphere = Dish(radius=1.0, crown_radius=1.0, knuckle_radius=1.0)
    >>> round(hemisphere.area / pi, 9), round(hemisphere.volume / pi, 4)
    (2.0, 0.6667)
    """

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

    @cached_property
    def crown_angle(self) -> float:
        """The angle at which the crown meets the knuckle."""
        if self.is_hemisphere:
            return pi / 2
        return asin((self.radius - self.knuckle_radius) / (self.crown_radius - self.knuckle_radius))

    @property
    def crown_setback(self) -> float:
        """How far the crown's centre of curvature lies behind the tangent line."""
        return (self.crown_radius - self.knuckle_radius) * cos(self.crown_angle)

    @property
    def depth(self) -> float:
        """The distance from the tangent line to the pole."""
        return self.crown_radius - self.crown_setback

    @property
    def area(self) -> float:
        R = self.crown_radius
        k = self.knuckle_radius
        phi = self.crown_angle
        crown = R**2 * (1 - cos(phi))
        knuckle = k * ((self.radius - k) * (pi / 2 - phi) + k * cos(phi))
        return 2 * pi * (crown + knuckle)

    @property
    def volume(self) -> float:
        """The volume between the surface and the plane of its tangent line."""
        R = self.crown_radius
        k = self.knuckle_radius
        phi = self.crown_angle
        crown_height = R * (1 - cos(phi))
        crown = crown_height**2 * (R - crown_height / 3)

        c = self.radius - k  # from the axis to the knuckle's centre of curvature
        knuckle_height = k * cos(phi)
        knuckle = (c**2 + k**2) * knuckle_height - knuckle_height**3 / 3
        knuckle += c * k**2 * (pi / 2 - phi + sin(phi) * cos(phi))
        return pi * (crown + knuckle)

    def offset(self, distance: float) -> Dish:
        """The parallel surface that lies `distance` further out."""
        return Dish(
            self.radius + distance, self.crown_radius + distance, self.knuckle_radius + distance
        )

    def point(self, angle: float) -> tuple[float, float]:
        """The radius of the point at `angle`, and its height above the tangent line."""
        if angle <= self.crown_angle:
            R = self.crown_radius
            return R * sin(angle), R * cos(angle) - self.crown_setback
        k = self.knuckle_radius
        return self.radius - k + k * sin(angle), k * cos(angle)

    def angle_at(self, radius: float) -> float:
        """The angle of the point at this `radius`."""
        if radius <= self.crown_radius * sin(self.crown_angle):
            return asin(radius / self.crown_radius)
        return asin(1 - (self.radius - radius) / self.knuckle_radius)


@dataclass(frozen=True)
class Ellipsoid:
    """Half of a 2:1 ellipsoid of radius `a`, or the parallel surface that lies `grown` further out.

    It has the same members as `Dish`. Rules that are written for a torisphere take it as the one
    that ASME VIII-1, UG-32, accepts in its place, with radii of 0.90 and 0.17 of the bore.
    """

    a: float
    grown: float = 0.0

    @property
    def is_hemisphere(self) -> bool:
        return False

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
    def crown_angle(self) -> float:
        """The angle at which the crown of that torisphere meets its knuckle."""
        return asin(0.33 / 0.73)  # (0.5 − 0.17) / (0.90 − 0.17)

    @property
    def flattest(self) -> float:
        """The true radius of curvature at the pole, which decides buckling."""
        return 2 * self.a + self.grown

    @property
    def depth(self) -> float:
        return self.a / 2 + self.grown

    @property
    def area(self) -> float:
        """The area, by Steiner's formula for a parallel surface."""
        a = self.a
        d = self.grown
        return _UNIT_AREA * a**2 + 2 * _UNIT_CURVATURE * a * d + 2 * pi * d**2

    @property
    def volume(self) -> float:
        """The volume beyond the tangent line, by Steiner's formula for a parallel surface."""
        a = self.a
        d = self.grown
        core = pi * a**3 / 3
        return core + _UNIT_AREA * a**2 * d + _UNIT_CURVATURE * a * d**2 + 2 * pi * d**3 / 3

    def offset(self, distance: float) -> Ellipsoid:
        """The parallel surface that lies `distance` further out."""
        return Ellipsoid(self.a, self.grown + distance)

    def point(self, angle: float) -> tuple[float, float]:
        """The radius of the point at `angle`, and its height above the tangent line."""
        normal = self.a / hypot(sin(angle), cos(angle) / 2)  # its length, as far as the axis
        return (normal + self.grown) * sin(angle), (normal / 4 + self.grown) * cos(angle)

    def angle_at(self, radius: float) -> float:
        """The angle of the point at this `radius`. There is no closed form, so it bisects."""

        def is_short_of_it(angle: float) -> bool:
            radius_there, _height = self.point(angle)
            return radius_there < radius

        return _last_angle(is_short_of_it)


Dished = Dish | Ellipsoid


def angle_at_height(dish: Dished, height: float) -> float:
    """The angle of the point at this `height` above the tangent line."""

    def is_above_it(angle: float) -> bool:
        _radius, height_there = dish.point(angle)
        return height_there > height

    return _last_angle(is_above_it)


def _last_angle(is_before: Callable[[float], bool]) -> float:
    """The angle at which a test that holds from the pole onwards ceases to, by bisection."""
    low = 0.0
    high = pi / 2
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        if is_before(middle):
            low = middle
        else:
            high = middle
    return low


def knuckle_for_depth(*, radius: float, crown_radius: float, depth: float) -> float:
    """The knuckle radius that gives a torisphere this `depth`."""
    return (2 * crown_radius * depth - depth**2 - radius**2) / (2 * (crown_radius - radius))


def shallowest_depth(*, radius: float, crown_radius: float) -> float:
    """The depth of a torisphere with no knuckle, which is a plain spherical cap."""
    return crown_radius - sqrt(crown_radius**2 - radius**2)
