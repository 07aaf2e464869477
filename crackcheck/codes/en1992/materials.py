"""Materials, with the final creep and shrinkage. EN 1992-1-1 3.1 and 3.2."""

from crackcheck.codes.base import MaterialProperties
from crackcheck.codes.en1992 import concrete
from crackcheck.codes.families.materials import MaterialRules, modular_ratio
from crackcheck.codes.shapes import outline_of
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.units import DAYS, LENGTH, STRAIN, STRESS, UNIT_WEIGHT

AGEING_KEYS = tuple(
    f"concrete.{key}" for key in ("creep", "shrinkage", "humidity", "age_at_loading", "cement")
)


class EnMaterials(MaterialRules):
    strongest_concrete = 90.0
    lightweight_concrete = False
    uses = (*AGEING_KEYS, "national.creep_stress_ratio")

    def modulus(self, fcm: float) -> float:
        return concrete.modulus(f_cm=fcm)

    def tensile_strength(self, fck: float) -> float:
        return concrete.tensile_strength(fck)

    def creep(self, fcm: float, size: float) -> float:
        given = self.member.concrete
        age, cement = given.age_at_loading, given.cement
        return concrete.creep(fcm=fcm, humidity=given.humidity, size=size, age=age, cement=cement)

    def shrinkage(self, fck: float, size: float) -> float:
        given = self.member.concrete
        return concrete.shrinkage(fck=fck, humidity=given.humidity, size=size, cement=given.cement)

    def find(self) -> MaterialProperties:
        given, steel = self.member.concrete, self.member.steel
        fck = given.strength
        fcm, Es = concrete.mean_strength(f_ck=fck), self.steel_modulus(200e3)
        Ec = given.Ec or self.assume("concrete.Ec", self.modulus(fcm), STRESS)
        of_class = self.tensile_strength(fck)
        fctm = given.fct or self.assume("concrete.fct", of_class, STRESS)
        creep, shrinkage = self._ageing(fck, fcm)
        n = n_long = given.modular_ratio
        if n is None or n_long is None:
            n = modular_ratio(E_s=Es, E_c=Ec)
            lasting = concrete.effective_modulus(E_cm=Ec, varphi=creep)
            n_long = modular_ratio(E_s=Es, E_c=lasting)
        materials = Materials(
            fc=fck,
            Ec=Ec,
            rupture=fctm,
            tensile=fctm,
            fy=steel.strength,
            Es=Es,
            n=n,
            n_long=n_long,
            unit_weight=given.unit_weight
            or self.assume("concrete.unit_weight", 25e-6, UNIT_WEIGHT),
            aggregate=given.aggregate or self.assume("concrete.aggregate", 20.0, LENGTH),
            plain=self.plain(),
            curve=self.steel_curve(),
        )
        return MaterialProperties(materials, of_class, creep=creep, shrinkage=shrinkage)

    def _ageing(self, fck: float, fcm: float) -> tuple[float, float]:
        """The final creep coefficient and shrinkage strain."""
        given, section = self.member.concrete, self.member.section
        creep, shrinkage = given.creep, given.shrinkage
        if section is None or (creep is not None and shrinkage is not None):
            return creep or 0.0, shrinkage or 0.0
        outline, size = outline_of(section, self.context.system), section.depth
        if not outline.strip:
            size = concrete.notional_size(A_c=outline.area, u=outline.perimeter)
        humidity, cement, age = given.humidity, given.cement, given.age_at_loading
        if "humidity" not in given.model_fields_set:
            self.context.assumptions["concrete.humidity"] = f"{humidity:g}%"
        if "cement" not in given.model_fields_set:
            self.context.assumptions["concrete.cement"] = cement
        if creep is None:
            if "age_at_loading" not in given.model_fields_set:
                self.assume("concrete.age_at_loading", age, DAYS)
            creep = self.creep(fcm, size)
            self.assume("concrete.creep", creep)
        if shrinkage is None:
            shrinkage = self.shrinkage(fck, size)
            self.assume("concrete.shrinkage", shrinkage, STRAIN)
        return creep, shrinkage
