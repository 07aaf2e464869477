"""Eurocode 2's nationally determined values: a data file for each edition, and for each annex.

A file has the table `values`, in N, mm and MPa. An annex names the file that it is `based_on`, and
holds only what differs. Its optional table `rules` rewords what `crackcheck rules` says of a check.
"""

from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from crackcheck.member.national_values import National

_EDITIONS = "recommended-2004", "recommended-2023"


class Annex(NamedTuple):
    """The contents of a data file, together with those of the file that it is based on."""

    values: dict[str, float]
    rules: dict[str, str]


@cache
def load_annex(name: str) -> Annex:
    """Return the annex with this file name. The empty name gives an empty annex."""
    if not name:
        return Annex({}, {})
    import tomli

    data = tomli.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))
    base = load_annex(data.get("based_on", ""))
    return Annex(base.values | data["values"], base.rules | data.get("rules", {}))


class NationalValues(Mapping[str, float]):
    """The values of one annex, with a member's [national] table overriding them.

    A crack model or a fatigue method may be used under a code that is not its own. It then gets
    the recommended value for any name that the code does not have.
    """

    def __init__(self, annex: str = "", overrides: National | None = None) -> None:
        self._values, self._overrides = load_annex(annex).values, overrides

    def __contains__(self, name: object) -> bool:
        return name in self._values or self._is_overridden(name)

    def _is_overridden(self, name: object) -> bool:
        return self._overrides is not None and name in self._overrides.model_fields_set

    def __getitem__(self, name: str) -> float:
        if self._is_overridden(name):
            return float(getattr(self._overrides, name))
        if name in self._values:
            return self._values[name]
        for edition in _EDITIONS:
            if name in (recommended := load_annex(edition).values):
                return recommended[name]
        raise KeyError(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)
