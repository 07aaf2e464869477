"""The editions of AASHTO LRFD."""

from dataclasses import replace

from crackcheck.codes.aashto import (
    anchorage,
    anchorage_10,
    cracking,
    deep_beams,
    deflection,
    fatigue,
    materials,
    minimum_steel,
    spacing,
    stress,
)
from crackcheck.codes.bond_theory import BondTheory
from crackcheck.codes.declaration import Edition

AASHTO_9 = Edition(
    name="AASHTO LRFD 9",
    system="US",
    materials=materials.AashtoMaterials9,
    cracking=cracking.AashtoCracking,
    spacing=spacing.AashtoSpacing,
    stress=stress.AashtoStress9,
    minimum_steel=minimum_steel.AashtoMinimumSteel,
    deep_beams=deep_beams.AashtoDeepBeams,
    restraint=BondTheory,
    deflection=deflection.AashtoDeflection,
    fatigue=fatigue.AashtoFatigue9,
    anchorage=anchorage.AashtoAnchorage9,
)
AASHTO_10 = replace(
    AASHTO_9,
    name="AASHTO LRFD 10",
    deflection=deflection.AashtoDeflection10,
    anchorage=anchorage_10.AashtoAnchorage10,
)
AASHTO_4 = replace(
    AASHTO_9,
    name="AASHTO LRFD 4",
    materials=materials.AashtoMaterials4,
    stress=stress.AashtoStress4,
    fatigue=fatigue.AashtoFatigue4,
    anchorage=anchorage.AashtoAnchorage4,
    # The articles that the 8th edition renumbered, as the 4th has them.
    renumbered={
        "5.6.7": "5.7.3.4",
        "5.8.2.6": "5.6.3.6",
        "5.10.6": "5.10.8",
        "5.10.8.2.1": "5.11.2.1",
        "5.10.8.2.4": "5.11.2.4",
        "5.12.2.1": "5.14.4.1",
    },
)
