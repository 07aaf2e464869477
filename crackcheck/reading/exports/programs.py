"""How each program lays out its tables of forces, and what its signs mean."""

from typing import Literal, NamedTuple

from crackcheck.member.export_keys import ColumnMap

Kind = Literal["frame", "strip", "shell", "joint"]


class ProgramFormat(NamedTuple):
    """`headings` has, for each role that a column can play, its headings without their units."""

    program: str
    kind: Kind
    headings: dict[str, tuple[str, ...]]
    needs: tuple[str, ...]  # the roles by which the table is known
    moment: int = 1  # turns its moments to sagging; 0 if the user must say
    axial: int = 1  # turns its forces to tension
    end_forces: bool = False  # those of the nodes on the member, so the start's are reversed
    edges: bool = False  # it has nothing from the middle of a panel


def _roles(**headings: str) -> dict[str, tuple[str, ...]]:
    return {role: tuple(text.split("|")) for role, text in headings.items()}


_CSI = _roles(
    story="Story",
    unique="Unique Name",
    case="Output Case|Load Case/Combo|Combo|Load",
    case_type="Case Type",
    step="Step Type",
    step_number="Step Number|StepNum",
)
_SAF = _roles(
    case="Load case",
    other_case="Load combination",
    step_number="Combination key",
    station="Section at",
    index="Index",
)
_FRAME = ("member", "case", "station", "moment", "axial")
_SHELL = ("member", "case", "mx", "my", "mxy", "nx", "ny", "nxy")
_CSI_FRAME = _CSI | _roles(station="Station", moment="M3", axial="P", torsion="T")

PRESETS = (
    ProgramFormat(
        "CSI",
        "strip",
        _CSI_FRAME | _roles(member="Strip|Strip Object", side="Location", width="CutWidth"),
        _FRAME,
    ),
    ProgramFormat(
        "CSI",
        "frame",
        _CSI_FRAME
        | _roles(member="Beam|Column|Brace|Frame", element="Element|FrameElem", moment_minor="M2"),
        _FRAME,
    ),
    ProgramFormat(
        "CSI",
        "shell",
        _CSI
        | _roles(member="Shell Object|Area", element="Shell Element|AreaElem", point="Joint")
        | _roles(mx="M11", my="M22", mxy="M12", nx="F11", ny="F22", nxy="F12"),
        (*_SHELL, "point"),
    ),
    ProgramFormat(
        "CSI",
        "joint",
        _roles(point="Element Name|JointElem|Joint", x="Global X", y="Global Y", z="Global Z"),
        ("point", "x", "y", "z"),
    ),
    ProgramFormat(
        "SAF",
        "frame",
        _SAF
        | _roles(member="Member", other_member="Member rib", axial="N")
        | _roles(moment="My", moment_minor="Mz", torsion="Mx"),
        (*_FRAME, "other_case"),
    ),
    ProgramFormat(
        "SAF",
        "shell",
        _SAF
        | _roles(member="2D member", element="Edge")
        | _roles(mx="mx", my="my", mxy="mxy", nx="nx", ny="ny", nxy="nxy"),
        (*_SHELL, "element", "station"),
        moment=0,
        edges=True,
    ),
    ProgramFormat(
        "STAAD",
        "frame",
        _roles(member="Beam", case="L/C", point="Node", axial="Fx")
        | _roles(moment="Mz", moment_minor="My", torsion="Mx"),
        ("member", "case", "point", "moment", "axial"),
        end_forces=True,
    ),
    ProgramFormat(
        "MIDAS",
        "frame",
        _roles(member="Elem", case="Load", stage="Stage", step="Step", point="Part")
        | _roles(axial="Axial", moment="Moment-y", moment_minor="Moment-z", torsion="Torsion"),
        ("member", "case", "point", "moment", "axial"),
    ),
)


def mapped(columns: ColumnMap) -> ProgramFormat:
    kind: Kind = "shell" if columns.shell else "strip" if columns.width else "frame"
    headings: dict[str, tuple[str, ...]] = {role: (h,) for role, h in columns.given.items()}
    return ProgramFormat("", kind, headings, tuple(headings))
