"""Reads the tables of forces that analysis programs export.

Importing this package does not load numpy or any of the file readers.
"""

from crackcheck.reading.exports.library import Exports, Unchecked

__all__ = ["Exports", "Unchecked"]
