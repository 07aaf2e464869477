"""The editions of EN 1992-1-1."""

from crackcheck.codes.declaration import Edition
from crackcheck.codes.en1992 import (
    anchorage,
    cracking,
    deep_beams,
    deflection,
    fatigue,
    materials,
    minimum_steel,
    restraint,
    spacing,
    stress,
)

EN_1992_2004 = Edition(
    name="EN 1992-1-1:2004",
    system="SI",
    materials=materials.EnMaterials,
    cracking=cracking.EnCracking,
    spacing=spacing.EnSpacing,
    stress=stress.EnStress,
    minimum_steel=minimum_steel.EnMinimumSteel,
    deep_beams=deep_beams.EnDeepBeams,
    restraint=restraint.EnRestraint,
    deflection=deflection.EnDeflection,
    fatigue=fatigue.EnFatigue,
    anchorage=anchorage.EnAnchorage,
    sustained_live_fraction=0.3,
    annex="recommended-2004",
)
