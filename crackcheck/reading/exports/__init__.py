"""Reads the tables of forces that analysis programs export.

Importing this package does not load numpy or any of the file readers.
"""

from crackcheck.reading.exports.cache import ExportCache, UncheckedMembers

__all__ = ["ExportCache", "UncheckedMembers"]
