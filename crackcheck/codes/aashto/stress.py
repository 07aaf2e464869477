"""The limit on the steel's service stress. AASHTO 5.6.7."""

from crackcheck.codes.base import Limit
from crackcheck.codes.families.stress import stress_limit
from crackcheck.codes.us.stress import NoStressLimit
from crackcheck.result import Note


class AashtoStress9(NoStressLimit):
    """The limit of 0.6 fy in the 9th and 10th editions."""

    rules = NoStressLimit.rules | {"steel_stress": "5.6.7: 0.6 fy"}

    def steel_stress_limit(self, stress: float) -> Limit:
        return Limit(stress_limit(k=0.6, f=self.materials.fy), self.clause("5.6.7"))


class AashtoStress4(NoStressLimit):
    """The 4th edition has no limit, so a stress above that of later editions gives a warning."""

    rules = NoStressLimit.rules | {
        "steel_stress": "no limit in the code; warns above 0.6 fy and fails above fy"
    }

    def steel_stress_limit(self, stress: float) -> Limit:
        fy = self.materials.fy
        later = Note("later-edition-stress-cap", "later editions limit service stress to 0.6 fy")
        return Limit(fy, "yield", caution=later if stress > 0.6 * fy else None)
