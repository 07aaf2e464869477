"""The limit on the steel's service stress. AASHTO 5.6.7."""

from crackcheck.codes.base import Limit
from crackcheck.codes.families.stress import share_of
from crackcheck.codes.us.stress import Uncapped
from crackcheck.result import Note


class AashtoStress9(Uncapped):
    """The limit of 0.6 fy in the 9th and 10th editions."""

    rules = Uncapped.rules | {"steel_stress": "5.6.7: 0.6 fy"}

    def steel_stress_limit(self, stress: float) -> Limit:
        return Limit(share_of(k=0.6, f=self.materials.fy), self.clause("5.6.7"))


class AashtoStress4(Uncapped):
    """The 4th edition has no limit, so a stress above that of later editions gives a warning."""

    rules = Uncapped.rules | {
        "steel_stress": "no limit in the code; warns above 0.6 fy and fails above fy"
    }

    def steel_stress_limit(self, stress: float) -> Limit:
        fy = self.materials.fy
        later = Note("later-edition-stress-cap", "later editions limit service stress to 0.6 fy")
        return Limit(fy, "yield", caution=later if stress > 0.6 * fy else None)
