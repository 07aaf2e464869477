"""Splits delimited text, such as CSV, into rows of cells."""

import csv
import re
from collections.abc import Iterator

from crackcheck.reading.files.text import input_error


def split_lines(text: str) -> Iterator[str]:
    """Yield the lines of the text one at a time, each with its line ending."""
    return (match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text))


def delimited_rows(file: str, text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Yield the cells of each row, with the number of the line on which the row starts.

    Parsing is strict, so that a quote that is never closed cannot hide the rows after it.
    """
    reader = csv.reader(split_lines(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    start = 1
    try:
        for cells in reader:
            yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise input_error(file, f"is not valid CSV ({error}); check its quotes", start) from None
