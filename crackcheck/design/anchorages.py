"""A member's anchorages, as its bars change."""

from math import ceil
from typing import Any

from crackcheck.analysis.member_analysis import Analysis
from crackcheck.design.choices import BarGroup
from crackcheck.design.options import Option
from crackcheck.member.field_types import length
from crackcheck.member.fields import UnitContext
from crackcheck.member.source import key_path
from crackcheck.reading.files.entry import Values
from crackcheck.result import Result
from crackcheck.units import INCH, LENGTH

_ANY_LENGTH = length(0, 1e5)


class AnchorageUpdater:
    def __init__(self, drawn: Analysis, groups: list[BarGroup]) -> None:
        self.drawn, self.groups = drawn, groups
        # An anchorage of the size of some main bars is taken to be theirs, and changes with them.
        self.owners = [
            [
                i
                for i, g in enumerate(groups)
                if g.is_main and any(bar.size == each.size for each in g.layers)
            ]
            for bar in drawn.member.anchorages
        ]

    def length(self, written: object) -> float:
        found: float = _ANY_LENGTH.read(written, UnitContext(self.drawn.member.units))
        return found

    def follow(self, values: Values, options: list[Option]) -> dict[object, set[int]]:
        """Rewrite the anchorages for these bars; give the groups that set each one's size."""
        written: list[Any] = values.get("anchorages", [])
        rewritten, deciders = [], []
        for bar, entry, owners in zip(
            self.drawn.member.anchorages, written, self.owners, strict=True
        ):
            sizes = {i: options[i].bar or bar.size for i in owners}
            size = max(sizes.values(), key=lambda each: each.diameter, default=bar.size)
            entry = entry if size == bar.size else entry | {"size": size.name}
            for i in owners:
                option, before = options[i], self.groups[i].layers[0]
                if option.bar and bar.spacing and option.spacing < bar.spacing:
                    bar = bar.model_copy(update={"spacing": option.spacing})
                    entry = entry | {
                        "spacing": self.drawn.units.show(option.spacing * 0.9999, LENGTH, 5)
                    }
                if option.bar and bar.ktr and before.count and option.number > before.count:
                    shared = bar.ktr * before.count / option.number  # more bars share the ties
                    entry = entry | {"ktr": self.drawn.units.show(shared * 0.9999, LENGTH, 5)}
            rewritten.append(entry)
            deciders.append([i for i in owners if sizes[i] == size])
        if rewritten:
            values["anchorages"] = rewritten
        return {("anchorages", i): set(own) for i, own in enumerate(deciders)}

    def lengthen(self, values: Values, result: Result) -> bool:
        """Give each short anchorage the length that it needs, rounded up."""
        units = self.drawn.units
        step, size = INCH / 2 if units.system == "US" else 10.0, units.of(LENGTH)[1]
        entries: list[Values] = list(values.get("anchorages", []))
        for check in result.checks:
            path = key_path(check.key)
            needed, short = check.value or 0, (check.value or 0) > (check.limit or 0)
            if short and path[2:] == ("available",) and isinstance(path[1], int):
                length = units.show(ceil(needed * size / step) * step, LENGTH, 6)
                entries[path[1]] = entries[path[1]] | {"available": length}
        changed: bool = entries != values.get("anchorages", [])
        if changed:
            values["anchorages"] = entries
        return changed
