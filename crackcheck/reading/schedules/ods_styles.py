"""Reads the styles of an OpenDocument spreadsheet, with number formats in Excel's notation."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

_NAMESPACE = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}"
OFFICE, TABLE, TEXT, STYLE, NUMBER = (
    _NAMESPACE % name for name in ("office", "table", "text", "style", "datastyle")
)
_MAX_INHERITANCE = 20  # styles may inherit from each other in a loop


def _excel_format(style: Element) -> str:
    if style.tag in (NUMBER + "date-style", NUMBER + "time-style"):
        return "d"
    code = ""
    for part in style:
        kind = part.tag.rpartition("}")[2]
        if kind in ("number", "scientific-number", "fraction"):
            factor = float(part.get(NUMBER + "display-factor", 1))
            code += "0" * min(max(int(part.get(NUMBER + "min-integer-digits", 1)), 1), 20)
            thousands = next((n for n in range(6) if factor == 1000**n), None)
            # Text among the digits, or a scale that Excel lacks, becomes a format that is refused.
            code += '"?"0' if thousands is None or len(part) else "," * thousands
        elif kind == "text-content":
            code += "@"
        elif kind in ("text", "currency-symbol"):
            percent = "%" if style.tag == NUMBER + "percentage-style" else ""
            code += "".join(char if char == percent else "\\" + char for char in part.text or "")
    return code


class Styles:
    """The styles of one spreadsheet, by family and name."""

    def __init__(self) -> None:
        self._styles: dict[tuple[str, str], Element] = {}

    def add(self, styles: Element) -> None:
        """Add all the styles that an XML element holds."""
        for style in styles:
            family = "number" if style.tag.startswith(NUMBER) else style.get(STYLE + "family", "")
            self._styles[family, style.get(STYLE + "name", "")] = style

    def _with_parents(self, family: str, name: str | None) -> Iterator[Element]:
        """Yield the named style, then its parent, and so on."""
        for _ in range(_MAX_INHERITANCE):
            if not name or (style := self._styles.get((family, name))) is None:
                return
            yield style
            name = style.get(STYLE + "parent-style-name")

    def _property(self, family: str, name: str | None, key: str) -> str | None:
        parts = (part for style in self._with_parents(family, name) for part in (style, *style))
        return next((part.get(key) for part in parts if key in part.attrib), None)

    def is_struck(self, family: str, name: str | None, default: bool = False) -> bool:
        """Whether the style strikes out text. `default` applies if the style does not say."""
        line = self._property(family, name, STYLE + "text-line-through-style")
        return default if line is None else line != "none"

    def _number_style(self, name: str | None) -> Element | None:
        return next(self._with_parents("number", name), None)

    def number_format(self, cell_style: str | None) -> str:
        """Return the number format of a cell style, in Excel's notation, or "" if it has none."""
        name = self._property("table-cell", cell_style, STYLE + "data-style-name")
        if (style := self._number_style(name)) is None:
            return ""
        sections = []
        for rule in style.iterfind(STYLE + "map"):
            if (other := self._number_style(rule.get(STYLE + "apply-style-name"))) is not None:
                condition = re.sub(r"value\(\)| ", "", rule.get(STYLE + "condition", ""))
                sections.append(f"[{condition.replace('!=', '<>')}]{_excel_format(other)}")
        return ";".join([*sections, _excel_format(style)])

    def conditional_formats(self, cell_style: str | None) -> list[str]:
        """Return the number formats that conditional rules may use in place of the cell's own."""
        return [
            code
            for style in self._with_parents("table-cell", cell_style)
            for rule in style.iterfind(STYLE + "map")
            if (code := self.number_format(rule.get(STYLE + "apply-style-name")))
        ]
