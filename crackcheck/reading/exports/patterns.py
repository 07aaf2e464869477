"""Which members and cases a name or a pattern stands for."""

import re
from collections.abc import Sequence
from fnmatch import translate
from unicodedata import normalize

from crackcheck.member.fields import nearest, quoted


def plain(name: str) -> str:
    """With single spaces, and accents held one way."""
    return " ".join(normalize("NFC", name).split())


class NameMatcher:
    """Each may have an alias. Only * and ? are special, since names hold brackets."""

    def __init__(self, names: Sequence[str], aliases: Sequence[str] = ()) -> None:
        self.names = names
        self._exact: dict[str, list[int]] = {}
        self._folded: dict[str, list[int]] = {}
        for column in (names, aliases):
            for i, name in enumerate(column):
                if name:
                    self._exact.setdefault(name, []).append(i)
                    self._folded.setdefault(name.casefold(), []).append(i)

    def named(self, name: str) -> list[int]:
        name = plain(name)
        return sorted(set(self._exact.get(name) or self._folded.get(name.casefold(), [])))

    def matching(self, pattern: str) -> list[int]:
        if (found := self.named(pattern)) or not re.search(r"[*?]", pattern):
            return found
        test = re.compile(translate(plain(pattern).casefold().replace("[", "[[]"))).match
        return sorted({i for name, own in self._folded.items() if test(name) for i in own})

    def hint(self, wanted: str) -> str:
        if any(name.casefold().endswith(f"/{wanted.casefold()}") for name in self.names):
            return f"for that label on every story, write {quoted('*/' + wanted)}"
        close = nearest(wanted, self.names[:2000], 0.75)
        return f'did you mean "{close}"?' if close else f"it has {listed(self.names)}"


def listed(names: Sequence[str], most: int = 8) -> str:
    more = f" and {len(names) - most:,} more" if names[most:] else ""
    return ", ".join(map(quoted, names[:most])) + more
