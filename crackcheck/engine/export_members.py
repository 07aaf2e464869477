"""From a file's member and its export, to one member for each of the export's."""

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.member.export_forces import FRAME, SHELL, ExportMember, ForceTable, load_names
from crackcheck.member.tables import ForcesInput, Member


def imports(member: Member, table: ForceTable) -> list[ExportMember]:
    """Raises Impossible, as checking the member would."""
    from crackcheck.engine.cut_offs import blind_ends
    from crackcheck.engine.screening import screen
    from crackcheck.engine.shell_screening import Kept, screen_shells

    analysis, blind, found = Analysis(member), blind_ends(member, table), []
    kept = screen_shells(analysis, table) if table.shell else map(Kept, screen(analysis, table))
    for i, (name, (own, *others)) in enumerate(zip(table.names, kept, strict=True)):
        cautions = *table.cautions.get(i, ()), *blind.get(i, ())
        found.append(
            ExportMember(member.name, name, own, cautions, analysis.strip, i, table, *others)
        )
    return found


def under(member: Member, imported: ExportMember) -> Member:
    """As if the rows that can govern had been typed under `forces`."""
    typed, strip = ForcesInput.model_construct(), imported.strip
    axial = SHELL.index("nx") if imported.shell else FRAME.index("axial")
    names = load_names(imported.demands, "the x strip of " * imported.shell)
    forces = [
        typed.model_copy(
            update={
                "name": name,
                "moment": strip * service.forces[0],
                "axial": strip * service.forces[axial],
                "sustained_moment": strip * sustained.forces[0],
                "sustained_axial": strip * sustained.forces[axial],
            }
        )
        for name, (service, sustained, _) in zip(names, imported.demands, strict=True)
    ]
    return member.changed({"name": imported.name, "forces": tuple(forces)}, imported)


def members_of(member: Member, table: ForceTable) -> list[Member]:
    return [under(member, each) for each in imports(member, table)]
