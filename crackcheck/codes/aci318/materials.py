"""Moduli of concrete. ACI 318 19.2."""

from crackcheck.codes.aci318.printings import printing
from crackcheck.codes.us.materials import ByAggregate, UsMaterials


class AciMaterials(UsMaterials):
    """Concrete in ACI 318-19 and later."""

    def concrete_modulus(self, fc: float, weight: float | None) -> float:
        printed = printing(self.context)
        normal: float = printed.modulus(f_c=fc)
        if weight is None:
            return normal
        by_weight: float = printed.modulus_by_weight(w_c=weight / printed.DENSITY, f_c=fc)
        return min(normal, by_weight)

    def rupture_modulus(self, fc: float, lam: float) -> float:
        return float(printing(self.context).rupture(lam=lam, f_c=fc))


class AciMaterials14(ByAggregate, AciMaterials):
    """Concrete in ACI 318-14, where the lightweight factor depends on the aggregate."""
