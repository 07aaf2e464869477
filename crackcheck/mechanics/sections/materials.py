"""Material properties, once a code has filled in what the file leaves out."""

from crackcheck.mechanics.sections.steel import Curve
from crackcheck.member.key_reads import DerivedValues


class Materials(DerivedValues):
    """The properties of the concrete and the steel, in N, mm and MPa."""

    fc: float
    Ec: float
    rupture: float  # the stress at which bending cracks the concrete
    tensile: float  # mean strength in direct tension
    fy: float
    Es: float
    n: float  # modular ratio under short-term load
    n_long: float  # the same under sustained load, where the code allows for creep in sections
    unit_weight: float
    aggregate: float
    plain: bool
    curve: Curve | None
