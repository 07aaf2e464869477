"""Materials, with the final creep and shrinkage. EN 1992-1-1 3.1 and 3.2."""

from crackcheck.codes.base import MaterialProperties
from crackcheck.codes.en1992 import concrete
from crackcheck.codes.families.materials import MaterialRules, modular_ratio
from crackcheck.codes.shapes import outline_of
from crackcheck.mechanics.sections.materials import Materials
from crackcheck.member.key_reads import Derived
from crackcheck.units import DAYS, STRAIN, STRESS


class EnMaterials(MaterialRules):
    """Material properties in EN 1992-1-1:2004."""

    strongest_concrete = 90.0
    lightweight_concrete = False

    def modulus(self, fcm: float) -> float:
        """Return E_cm, the secant modulus of the concrete."""
        return concrete.modulus(f_cm=fcm)

    def tensile_strength(self, fck: float) -> float:
        """Return f_ctm, the mean tensile strength of the concrete."""
        return concrete.tensile_strength(fck)

    def creep(self, fcm: float, size: float) -> float:
        """Return the final creep coefficient for this notional size."""
        given = self.member.concrete
        age, cement = given.age_at_loading, given.cement
        return concrete.creep(fcm=fcm, humidity=given.humidity, size=size, age=age, cement=cement)

    def shrinkage(self, fck: float, size: float) -> float:
        """Return the final shrinkage strain for this notional size."""
        given = self.member.concrete
        return concrete.shrinkage(fck=fck, humidity=given.humidity, size=size, cement=given.cement)

    def find(self) -> MaterialProperties:
        given, assume, fck = self.member.concrete, self.assume, self.member.concrete.strength
        fcm, Es = concrete.mean_strength(f_ck=fck), Derived(lambda: self.steel_modulus(200e3))
        Ec = Derived(lambda: given.Ec or assume("concrete.Ec", self.modulus(fcm), STRESS))
        of_class = self.tensile_strength(fck)
        fctm = Derived(lambda: given.fct or assume("concrete.fct", of_class, STRESS))
        size = Derived(self._notional_size).value  # used only for a value that is not stated
        creep = Derived(lambda: self._final_creep(fcm, size))
        shrinkage = Derived(lambda: self._final_shrinkage(fck, size))

        def long_term_ratio() -> float:
            E_eff = concrete.effective_modulus(E_cm=Ec(), varphi=creep())
            return modular_ratio(E_s=Es(), E_c=E_eff)

        n = Derived(lambda: given.modular_ratio or modular_ratio(E_s=Es(), E_c=Ec()))
        n_long = Derived(lambda: given.modular_ratio or long_term_ratio())
        shared = self.shared_properties(25e-6, 20.0)
        materials = Materials(
            fc=fck, Ec=Ec, rupture=fctm, tensile=fctm, Es=Es, n=n, n_long=n_long, **shared
        )
        return MaterialProperties(
            materials=materials, class_tensile=of_class, creep=creep, shrinkage=shrinkage
        )

    def _notional_size(self) -> float:
        """Return 0 if there is no section, or if neither creep nor shrinkage is calculated."""
        given, section = self.member.concrete, self.member.section
        if section is None or None not in (given.creep, given.shrinkage):
            return 0.0
        if "humidity" not in given.model_fields_set:
            self.context.assumptions["concrete.humidity"] = f"{given.humidity:g}%"
        if "cement" not in given.model_fields_set:
            self.context.assumptions["concrete.cement"] = given.cement
        outline = outline_of(section, self.context.system)
        if outline.strip:
            return section.depth
        return concrete.notional_size(A_c=outline.area, u=outline.perimeter)

    def _final_creep(self, fcm: float, size: float) -> float:
        given = self.member.concrete
        if given.creep is not None or not size:
            return given.creep or 0.0
        if "age_at_loading" not in given.model_fields_set:
            self.assume("concrete.age_at_loading", given.age_at_loading, DAYS)
        return self.assume("concrete.creep", self.creep(fcm, size))

    def _final_shrinkage(self, fck: float, size: float) -> float:
        if (given := self.member.concrete.shrinkage) is not None or not size:
            return given or 0.0
        return self.assume("concrete.shrinkage", self.shrinkage(fck, size), STRAIN)
