"""One slab or wall of an export, under the rows that can govern it."""

from typing import NamedTuple

import numpy as np

from crackcheck.alternatives import Alternative, exceeds
from crackcheck.analysis.actions import Action
from crackcheck.analysis.member_analysis import Analysis
from crackcheck.analysis.shells.mesh import Loaded, Mesh, sheared
from crackcheck.member.export_forces import ExportRow, LoadPair, load_names
from crackcheck.member.tables import Member

_CRACKED = Alternative(
    "near-cracking",
    "the section is at its cracking load; if it cracks,",
    "crack_width.assume_cracked",
    "add steel, or enlarge the section",
)


class Twisted(NamedTuple):
    """A row with twist or in-plane shear."""

    origin: ExportRow
    column: int  # of the panel's `loaded`
    cracks: bool  # whether it is a load under which the code checks cracks


def _action(name: str, demand: LoadPair, strip: float) -> Action:
    service, sustained = ((strip * each.forces[1], strip * each.forces[4]) for each in demand[:2])
    return Action(name, None, *service, *sustained, demand=demand)


class Panel(Analysis):
    """As an `Analysis`, it is the strip of the x bars."""

    def __init__(self, member: Member) -> None:
        super().__init__(member)
        imported, self.mesh = member.imported, Mesh(self)
        assert imported is not None
        names = load_names(imported.across, "the y strip of ")
        self.mesh.strips[1].take(
            [_action(*each, self.strip) for each in zip(names, imported.across, strict=True)]
        )
        lasting, cracks = self.code.cracking.under_sustained_load, dict[ExportRow, bool]()
        for service, sustained, _ in imported.twisted + imported.skewed:
            cracks[service] = cracks.get(service, False) or not lasting
            cracks[sustained] = cracks.get(sustained, False) or lasting
        origins = [each for each in cracks if sheared(np.array(each.forces))]
        self.twisted = [Twisted(each, i, cracks[each]) for i, each in enumerate(origins)]
        self.skewed = {each.sustained if lasting else each.service for each in imported.skewed}
        self.loaded_plate: Loaded | None = None
        self.skew_cracked = True
        if origins:
            forces = np.array([each.forces for each in origins]).T
            self.loaded_plate = self.mesh.under(forces)
            if not cracked_anyway(member):
                ratio = float(self.mesh.cracking_ratio(forces).max())
                self.skew_cracked = exceeds(ratio, 1.0, _CRACKED)


def cracked_anyway(member: Member) -> bool:
    restrained = member.restraint is not None and member.restraint.kind != "none"
    return member.crack_width.assume_cracked or restrained
