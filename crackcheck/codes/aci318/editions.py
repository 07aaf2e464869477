"""The editions of ACI 318."""

from dataclasses import replace

from crackcheck.codes.aci318 import (
    anchorage,
    cracking,
    deep_beams,
    deflection,
    fatigue,
    materials,
    minimum_steel,
    spacing,
)
from crackcheck.codes.bond_theory import BondTheory
from crackcheck.codes.declaration import Edition
from crackcheck.codes.us.stress import NoStressLimit

ACI_318_14 = Edition(
    name="ACI 318-14",
    system="US",
    materials=materials.AciMaterials14,
    cracking=cracking.AciCracking,
    spacing=spacing.AciSpacing,
    stress=NoStressLimit,
    minimum_steel=minimum_steel.AciMinimumSteel14,
    deep_beams=deep_beams.AciDeepBeams,
    restraint=BondTheory,
    deflection=deflection.AciDeflection14,
    fatigue=fatigue.AciFatigue,
    anchorage=anchorage.AciAnchorage14,
)
ACI_318_19 = replace(
    ACI_318_14,
    name="ACI 318-19",
    materials=materials.AciMaterials,
    minimum_steel=minimum_steel.AciMinimumSteel19,
    deflection=deflection.AciDeflection19,
    anchorage=anchorage.AciAnchorage19,
)
ACI_318M_14 = replace(ACI_318_14, name="ACI 318M-14", system="SI")
ACI_318M_19 = replace(ACI_318_19, name="ACI 318M-19", system="SI")
ACI_318_25 = replace(ACI_318_19, name="ACI 318-25", anchorage=anchorage.AciAnchorage25)
ACI_318M_25 = replace(ACI_318_25, name="ACI 318M-25", system="SI")
