"""Bars and loads in a few characters, as on a drawing: 4#8, 3H20, #5@6, H12-150, A393."""

import re
from typing import Any

from crackcheck.member.bars import METRIC_MARK
from crackcheck.member.fabric import BRITISH, fabric
from crackcheck.member.fields import Unread, quoted
from crackcheck.member.numerals import fold, tidy
from crackcheck.member.source import KeyPath
from crackcheck.member.tables import BarInput
from crackcheck.reading.files.entry import Values
from crackcheck.reading.hints import hint_in_table
from crackcheck.reading.keys import keys_of

_SIZE = rf"(?:#|no\.?) ?\d{{1,2}}|{METRIC_MARK} ?\d{{1,2}}(?: ?mm)?|\d[05] ?M(?!m)|\d{{1,2}} ?mm"
_COUNTED = re.compile(
    rf"\(?(\d{{1,3}})\)?(?: ?[-x×] ?| (?:no\.? |of )(?=\D)| |(?=\D))({_SIZE})(?: bars?)?", re.I
)
_SPACED = re.compile(rf"({_SIZE}) ?(?:@|-|/| at ) ?(\d.*?)(?: ?(?:c/c|o\.?c\.?|ctrs|crs))?", re.I)
BAR_KEYS = ("bottom", "top", "side", "transverse")
_ACROSS = {"direction": "transverse"}
LOAD_KEYS = ("dead", "live", "sustained")
_HOW = (
    "write bars as 4#8, 3H20, 4Ø20, #5@6 or H12-150; join sizes in a layer with + and layers with ;"
)
_HOW_FABRIC = f"write welded fabric as 6x6-W2.9xW2.9, or as one of {', '.join(BRITISH)}"

Expanded = list[tuple[KeyPath, Any]]  # each entry, with where it was written


def _group(text: str) -> Values | Unread:
    if match := _COUNTED.fullmatch(text):
        return {"count": int(match[1]), "size": match[2]}
    if match := _SPACED.fullmatch(text):
        size, spacing = match[1], match[2]
        if spacing.isdigit() and int(spacing) >= 50:
            spacing += " mm"  # no slab has bars 50 in apart
        elif re.fullmatch(r"[1-4]?\d(?:[.,]\d+)?", spacing) and not re.match("(?i)#|no", size):
            return Unread(f'{quoted(text)} needs a unit for its spacing, as in "{text} cm"')
        return {"size": size, "spacing": spacing}
    if fabric(text):
        return {"size": text}
    how = _HOW_FABRIC if re.search(r"(?i)^[A-D] ?\d{2,4}$|mesh|fabric|ww[fr]|W\d", text) else _HOW
    return Unread(f"{quoted(text)} is not understood; {how}")


def are_bars(text: str) -> bool:
    return isinstance(_group(re.split("[;+]", text)[0].strip()), dict)


def _unknown(table: str, name: str, known: tuple[str, ...]) -> Unread:
    return Unread(f"{quoted(name)} is an unknown key; {hint_in_table(table, name, known).text}")


def _is_by_face(value: Values) -> bool:
    """Rather than one set of bars in full."""
    return value.keys().isdisjoint(keys_of(BarInput))


def _layers(text: str, taken: int, numbered: bool = True) -> list[Any]:
    entries: list[Any] = []
    layers = [layer for layer in re.split(r"[;\n]", text[:500]) if layer.strip()]
    for number, layer in enumerate(layers, taken + 1):
        groups = [_group(tidy(part)) for part in layer.split("+")]
        if len(groups) > 1 and numbered:
            groups = [g | {"layer": number} if isinstance(g, dict) else g for g in groups]
        entries += groups
    return entries or [Unread(f"is empty; {_HOW}")]


def _expand_bars(value: Any, path: KeyPath, into: Expanded, where: Values) -> None:
    if isinstance(value, list) and len(path) < 3 and not isinstance(path[-1], int):
        for index, item in enumerate(value):
            _expand_bars(item, (*path, index), into, where)
    elif isinstance(value, dict) and len(path) == 1 and _is_by_face(value):
        for face, item in value.items():
            keys = {"direction": face} if face == "transverse" else {"face": face}
            _expand_bars(
                item if face in BAR_KEYS else _unknown("bars", face, BAR_KEYS),
                (*path, face),
                into,
                keys,
            )
    elif (
        isinstance(value, dict)
        and isinstance(value.get("size"), str)
        and len(found := _layers(value["size"], 0)) == 1
        and isinstance(found[0], dict)
        and not {"count", "spacing"} & set(value)
    ):
        into.append((path, where | value | found[0]))
    elif isinstance(value, str):
        same = [e for _, e in into if isinstance(e, dict) and e.get("face") == where.get("face")]
        # A number would put transverse bars outside the main ones, which + does not say.
        entries = _layers(value, len(same), numbered="direction" not in where)
        into += [(path, where | e if isinstance(e, dict) else e) for e in entries]
    else:
        into.append((path, where | value if isinstance(value, dict) else value))


def _with_wires(entry: Any) -> list[Any]:
    """An entry as it is; or, if it names a fabric, its main wires and its cross wires."""
    if not isinstance(entry, dict) or "count" in entry or "spacing" in entry:
        return [entry]
    if not (isinstance(name := entry.get("size"), str) and (wires := fabric(tidy(name)))):
        return [entry]
    main, cross = entry | wires[0]._asdict(), wires[1]._asdict()
    if fold(str(entry.get("direction", "main"))) != "main":  # the sheet is turned
        return [main, cross | {k: entry[k] for k in ("face", "span", "support") if k in entry}]
    if "span" in entry or "support" in entry:
        return [main]  # transverse bars count only if they run throughout
    return [main, cross | {k: entry[k] for k in ("face",) if k in entry} | _ACROSS]


def _expand_loads(value: Values) -> Expanded:
    loads: Expanded = []
    for case in ("dead", "live"):
        if case in value:
            load = {"case": case, "uniform": value[case]}
            if case == "live" and "sustained" in value:
                load["sustained"] = value["sustained"]
            loads.append((("loads", case), load))
    return loads + [
        (("loads", key), _unknown("loads", key, LOAD_KEYS)) for key in value if key not in LOAD_KEYS
    ]


def expand(values: Values) -> dict[KeyPath, KeyPath]:
    """Rewrite shorthand, in place, as lists of tables. Gives where each new entry was written."""
    moved: dict[str, Expanded] = {}
    bars, loads = values.get("bars"), values.get("loads")
    in_full = isinstance(bars, list) and all(
        isinstance(bar, dict) and ("count" in bar or "spacing" in bar) for bar in bars
    )
    if bars is not None and not in_full:
        written: Expanded = []
        _expand_bars(bars, ("bars",), written, {})
        moved["bars"] = [(path, each) for path, entry in written for each in _with_wires(entry)]
    if isinstance(loads, dict) and ("dead" in loads or "live" in loads):
        moved["loads"] = _expand_loads(loads)
    for name in ("loads", "forces", "anchorages", "waivers"):
        if name not in moved and isinstance(values.get(name), dict):
            moved[name] = [((name,), values[name])]
    origins: dict[KeyPath, KeyPath] = {}
    for name, entries in moved.items():
        values[name] = [entry for _, entry in entries]
        origins |= {(name, index): path for index, (path, _) in enumerate(entries)}
    return origins
