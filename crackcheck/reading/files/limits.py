"""Limits on the size of input: far above real use, but low enough to refuse a file quickly."""

from crackcheck.member.field_types import MAX_ENTRIES
from crackcheck.member.source import KeyPath

MEGABYTE = 1 << 20
MAX_DOCUMENT_BYTES = 16 * MEGABYTE  # TOML and YAML
MAX_SCHEDULE_BYTES = 64 * MEGABYTE  # CSV and workbooks
MAX_UNZIPPED_BYTES = 256 * MEGABYTE  # an XLSX or ODS file after it is unzipped
MAX_NESTING = 20  # levels of tables and lists
MAX_VALUES = 2_000_000  # in a YAML file, with its aliases expanded
MAX_MEMBERS = 50_000  # in a TOML or YAML file
MAX_ROWS = 200_000
MAX_COLUMNS = 500
MAX_CELLS = 10_000_000  # in one sheet
MAX_EXPORT_BYTES = 512 * MEGABYTE  # an export of forces from an analysis program
MAX_EXPORT_ROWS = 3_000_000
MAX_EXPORT_MEMBERS = 200_000
MAX_EXPORT_LOADS = 8_000_000  # rows for one member file, after sums and envelopes are expanded
MAX_PROBLEMS = 100  # shown for one member


def length_error(path: KeyPath, count: int, *, is_list: bool) -> str:
    """Return an error message if a list or table has too many entries, or else "".

    A list of members has a higher limit. A whole YAML file may be such a list.
    """
    limit = MAX_MEMBERS if is_list and path in ((), ("members",)) else MAX_ENTRIES
    return f"holds more than {limit} entries" if count > limit else ""
