"""A large delimited table, read by Arrow with no Python for each row."""

from typing import Any

import numpy as np
import pyarrow
from pyarrow import csv

from crackcheck.reading.exports.coded import Coded
from crackcheck.reading.exports.headers import Head
from crackcheck.reading.exports.measures import QUANTITIES
from crackcheck.reading.exports.pieces import Piece, name_of


def _table(head: Head, body: memoryview, delimiter: str, width: int, mark: str) -> Any:
    names = pyarrow.dictionary(pyarrow.int32(), pyarrow.string())
    types = {
        str(i): pyarrow.float64() if role in QUANTITIES else names
        for role, i in head.columns.items()
    }
    return csv.read_csv(
        pyarrow.py_buffer(body),
        csv.ReadOptions(column_names=list(map(str, range(width))), block_size=4 << 20),
        csv.ParseOptions(delimiter=delimiter, ignore_empty_lines=False),
        csv.ConvertOptions(
            column_types=types, include_columns=list(types), null_values=[""], decimal_point=mark
        ),
        memory_pool=pyarrow.system_memory_pool(),
    )


def _array(column: Any, kind: type) -> Any:
    """Arrow's own conversion imports pandas where that is installed, which takes half a second."""
    if column.null_count or column.offset or not len(column):
        return column.to_numpy(zero_copy_only=False)
    return np.frombuffer(column.buffers()[1], kind, len(column))


def read_bulk(head: Head, body: memoryview, first: int, delimiter: str, width: int) -> Piece | None:
    """None if anything is unusual: reading row by row will then cope, or say where the fault is."""
    if len(set(head.columns.values())) < len(head.columns):
        return None
    for mark in ".," if delimiter == ";" else ".":
        try:
            table = _table(head, body, delimiter, width, mark)
            break
        except pyarrow.ArrowInvalid:
            continue
    else:
        return None
    texts, numbers = {}, {}
    for role, i in head.columns.items():
        column = table[str(i)].combine_chunks()
        if role in QUANTITIES:
            numbers[role] = _array(column, np.float64)
            continue
        names = column.dictionary.to_pylist()
        if any('"' in name or "\n" in name for name in names):
            return None
        texts[role] = Coded(_array(column.indices, np.int32), []).renamed(list(map(name_of, names)))
    rows = np.arange(first, first + table.num_rows)
    sound = np.logical_and.reduce([abs(values) < 1e30 for values in numbers.values()])
    if not sound.all():
        filled = [~np.isnan(values) for values in numbers.values()]
        filled += [text.where(bool) for text in texts.values()]
        if (np.logical_or.reduce(filled) & ~sound).any():
            return None
        rows, numbers = rows[sound], {role: values[sound] for role, values in numbers.items()}
        texts = {role: Coded(text.codes[sound], text.names) for role, text in texts.items()}
    return Piece(head, rows, texts, numbers, [])
