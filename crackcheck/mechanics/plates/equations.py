"""Closed-form equations for one point of a plate. Angles are in radians from the x bars."""

from math import cos, sin, sqrt

from crackcheck.equation import Force, Length, Moment, Number, Strain, Stress, equation


@equation("m_star")
def wood_armer(*, m: Moment, m_t: Moment, m_xy: Moment) -> Moment:
    """Wood-Armer moment for the bars in one direction; m acts along them and m_t across them.

    m and m_t are positive when they put the bars' face in tension. m_xy is the twisting moment.
    """
    return max(m + m_xy**2 / max(abs(m_xy), -m_t, 1e-30), 0)


@equation("sigma")
def face_stress(*, N: Force, M: Moment, b: Length, h: Length) -> Stress:
    """Stress at a face of the uncracked plate.

    N and M are the axial force and the moment on a strip of width b and thickness h.
    """
    return N / (b * h) + 6 * M / (b * h**2)


@equation("eps_1")
def principal_strain(*, eps_x: Strain, eps_y: Strain, gamma: Strain) -> Strain:
    """Major principal strain.

    eps_x and eps_y are the strains along the two sets of bars, and gamma is the shear strain.
    """
    return (eps_x + eps_y) / 2 + sqrt((eps_x - eps_y) ** 2 + gamma**2) / 2


@equation("eps")
def strain_along(*, eps_x: Strain, eps_y: Strain, gamma: Strain, theta: Number) -> Strain:
    """Strain normal to the cracks.

    eps_x and eps_y are the strains along the two sets of bars, and gamma is the shear strain. theta
    is the angle from the x bars to that normal.
    """
    return eps_x * cos(theta) ** 2 + eps_y * sin(theta) ** 2 + gamma * sin(theta) * cos(theta)


@equation("s_r")
def skew_spacing(*, s_x: Length, s_y: Length, theta: Number) -> Length:
    """Spacing of skew cracks, from the spacing for each set of bars alone. EN 1992-1-1 eq. 7.15.

    s_x and s_y are those two spacings. theta is the angle from the x bars to the cracks' normal.
    """
    return 1 / (cos(theta) / s_x + sin(theta) / s_y)
