"""How each analysis program lays out its tables of forces, and what its signs mean."""

from typing import Literal, NamedTuple

from crackcheck.member.export_keys import ColumnMap

TableKind = Literal["frame", "strip", "shell", "joint"]


class ProgramFormat(NamedTuple):
    """One kind of table from one program.

    `headings` gives the possible headings, without units, for each role that a column can have.
    """

    program: str
    kind: TableKind
    headings: dict[str, tuple[str, ...]]
    required_roles: tuple[str, ...]  # the roles that a table must have to be recognised
    moment: int = 1  # the factor that makes sagging positive; 0 if the user must state it
    end_forces: bool = False  # the forces act on the member's ends, so those at its start reverse
    edges_only: bool = False  # the table has forces along the edges of a panel only


def _headings(**headings: str) -> dict[str, tuple[str, ...]]:
    return {role: tuple(text.split("|")) for role, text in headings.items()}


_CSI = _headings(
    story="Story",
    unique="Unique Name",
    case="Output Case|Load Case/Combo|Combo|Load",
    case_type="Case Type",
    step="Step Type",
    step_number="Step Number|StepNum",
)
_SAF = _headings(
    case="Load case",
    other_case="Load combination",
    step_number="Combination key",
    station="Section at",
    index="Index",
)
_FRAME_ROLES = ("member", "case", "station", "moment", "axial")
_SHELL_ROLES = ("member", "case", "mx", "my", "mxy", "nx", "ny", "nxy")
_CSI_FRAME = _CSI | _headings(station="Station", moment="M3", axial="P", torsion="T")

PRESETS = (
    ProgramFormat(
        "CSI",
        "strip",
        _CSI_FRAME | _headings(member="Strip|Strip Object", side="Location", width="CutWidth"),
        _FRAME_ROLES,
    ),
    ProgramFormat(
        "CSI",
        "frame",
        _CSI_FRAME
        | _headings(member="Beam|Column|Brace|Frame", element="Element|FrameElem")
        | _headings(moment_minor="M2"),
        _FRAME_ROLES,
    ),
    ProgramFormat(
        "CSI",
        "shell",
        _CSI
        | _headings(member="Shell Object|Area", element="Shell Element|AreaElem", point="Joint")
        | _headings(mx="M11", my="M22", mxy="M12", nx="F11", ny="F22", nxy="F12"),
        (*_SHELL_ROLES, "point"),
    ),
    ProgramFormat(
        "CSI",
        "joint",
        _headings(point="Element Name|JointElem|Joint", x="Global X", y="Global Y", z="Global Z"),
        ("point", "x", "y", "z"),
    ),
    ProgramFormat(
        "SAF",
        "frame",
        _SAF
        | _headings(member="Member", other_member="Member rib", axial="N")
        | _headings(moment="My", moment_minor="Mz", torsion="Mx"),
        (*_FRAME_ROLES, "other_case"),
    ),
    ProgramFormat(
        "SAF",
        "shell",
        _SAF
        | _headings(member="2D member", element="Edge")
        | _headings(mx="mx", my="my", mxy="mxy", nx="nx", ny="ny", nxy="nxy"),
        (*_SHELL_ROLES, "element", "station"),
        moment=0,
        edges_only=True,
    ),
    ProgramFormat(
        "STAAD",
        "frame",
        _headings(member="Beam", case="L/C", point="Node", axial="Fx")
        | _headings(moment="Mz", moment_minor="My", torsion="Mx"),
        ("member", "case", "point", "moment", "axial"),
        end_forces=True,
    ),
    ProgramFormat(
        "MIDAS",
        "frame",
        _headings(member="Elem", case="Load", stage="Stage", step="Step", point="Part")
        | _headings(axial="Axial", moment="Moment-y", moment_minor="Moment-z", torsion="Torsion"),
        ("member", "case", "point", "moment", "axial"),
    ),
)


def format_from_columns(columns: ColumnMap) -> ProgramFormat:
    """Return the format that the user describes in `analysis.columns`."""
    kind: TableKind = "shell" if columns.shell else "strip" if columns.width else "frame"
    headings: dict[str, tuple[str, ...]] = {role: (h,) for role, h in columns.given.items()}
    return ProgramFormat("", kind, headings, tuple(headings))
