"""Welded fabric by name: the size and spacing of its main wires and of its cross wires."""

import re
from typing import NamedTuple


class Wires(NamedTuple):
    """The wires that run one way in a fabric, written as in a member file."""

    size: str
    spacing: str


# BS 4483: diameter and spacing of the main wires, then of the cross wires, in mm.
BRITISH = {
    "A393": ((10, 200), (10, 200)),
    "A252": ((8, 200), (8, 200)),
    "A193": ((7, 200), (7, 200)),
    "A142": ((6, 200), (6, 200)),
    "B1131": ((12, 100), (8, 200)),
    "B785": ((10, 100), (8, 200)),
    "B503": ((8, 100), (8, 200)),
    "B385": ((7, 100), (7, 200)),
    "B283": ((6, 100), (7, 200)),
}
# Compiled on first use: most members have no fabric.
_WORD = r"(?:MESH|FABRIC|WWF|WWR)"
_NUMBER = r"(\d{1,2}(?:\.\d)?)"
_AMERICAN = rf"{_NUMBER}X{_NUMBER}-?([WD]){_NUMBER}[X/]([WD]){_NUMBER}"


def fabric(text: str) -> tuple[Wires, Wires] | None:
    """Return the main wires and the cross wires, or None if the text does not name a fabric."""
    name = re.sub(rf"^{_WORD}|{_WORD}$", "", text[:60].upper().replace(" ", "").replace("×", "X"))
    if name in BRITISH:
        main, cross = (Wires(f"{size} mm wire", f"{pitch} mm") for size, pitch in BRITISH[name])
        return main, cross
    if match := re.fullmatch(_AMERICAN, name):  # ASTM A1064: both spacings, then both wires
        main, cross = (
            Wires(f"{match[kind]}{match[kind + 1]} wire", f"{match[pitch]} in")
            for pitch, kind in ((1, 3), (2, 5))
        )
        return main, cross
    return None
