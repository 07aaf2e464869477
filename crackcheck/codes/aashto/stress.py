"""The cap on the steel's service stress. AASHTO 5.6.7."""

from crackcheck.codes.base import Limit
from crackcheck.codes.families.stress import share_of
from crackcheck.codes.us.stress import Uncapped
from crackcheck.result import Note


class AashtoStress9(Uncapped):
    rules = Uncapped.rules | {"steel_stress": "5.6.7: 0.6 fy"}

    def steel_stress_limit(self, stress: float) -> Limit:
        return Limit(share_of(k=0.6, f=self.materials.fy), self.clause("5.6.7"))


class AashtoStress4(Uncapped):
    rules = Uncapped.rules | {
        "steel_stress": "no cap in the code; a warning above 0.6 fy; yield fails"
    }

    def steel_stress_limit(self, stress: float) -> Limit:
        fy = self.materials.fy
        later = Note("later-edition-stress-cap", "later editions cap the service stress at 0.6 fy")
        return Limit(fy, "yield", caution=later if stress > 0.6 * fy else None)
