"""A schedule's Depth is taken for the overall height, but may be the effective depth."""

from crackcheck.alternatives import Alternative
from crackcheck.member.tables import Member

DEPTH = Alternative(
    "depth-heading-ambiguous",
    "if Depth is the effective depth",
    "section.height",
    'head the column "Overall depth", or map it to section.height under [columns]',
)


def deepened(member: Member) -> Member:
    """The member whose outer bars lie at the depth that this one has for its height."""
    section = member.section
    if section is None or section.height is None:
        return member
    bar = max((layer.size.diameter for layer in member.bars if layer.is_main), default=0.0)
    link = section.stirrup.diameter if section.stirrup else 0.0
    height = section.height + section.cover + link + bar / 2
    return member.changed({"section": section.model_copy(update={"height": height})})
