"""The effective second moment of area of a cracked member, by Branson or by Bischoff.

The symbols are those of ACI 318. M_a is the applied moment and M_cr the cracking moment. I_g, I_cr
and I_e are the gross, cracked and effective second moments. Cracking starts at k times M_cr.
"""

from crackcheck.equation import Inertia, Length, Moment, Number, Stress, equation


@equation("M_cr")
def cracking_moment(*, f_r: Stress, I_g: Inertia, y_t: Length) -> Moment:
    """Cracking moment.

    f_r is the modulus of rupture, and y_t the distance from the centroid to the tension face.
    Soltani's eq. 5.3 is printed upside down.
    """
    return f_r * I_g / y_t


@equation("I_e")
def branson(*, k: Number, M_cr: Moment, M_a: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment by Branson, cracking at k Mcr. Soltani eq. 5.2."""
    return min(I_cr + (I_g - I_cr) * (k * M_cr / M_a) ** 3, I_g)


@equation("I_e")
def branson_local(*, k: Number, M_cr: Moment, M_a: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment of one section, by Branson.

    The power is 4, because his power of 3 already allows for the uncracked ends of a span.
    """
    return min(I_cr + (I_g - I_cr) * (k * M_cr / M_a) ** 4, I_g)


@equation("I_e")
def bischoff(*, k: Number, M_cr: Moment, M_a: Moment, I_g: Inertia, I_cr: Inertia) -> Inertia:
    """Effective second moment by Bischoff, cracking at k Mcr. Soltani eq. 5.13."""
    return min(I_cr / (1 - (k * M_cr / M_a) ** 2 * (1 - I_cr / I_g)), I_g)


@equation("I_e")
def averaged(*, I_m: Inertia, I_l: Inertia, I_r: Inertia) -> Inertia:
    """Average of the values at midspan and at the continuous ends. ACI 318 24.2.3.6."""
    return (I_m + (I_l + I_r) / 2) / 2


METHODS = {"branson": (branson, 1.0), "bischoff": (bischoff, 2 / 3)}
"""The equation of each method, and its default factor on the cracking moment."""
