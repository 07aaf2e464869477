"""From results to tables, documents and drawings. No engineering is done here.

A format for `run` is a module with two functions. `member` turns one result into a fragment, and
may run in a worker process; `document` joins the fragments, which it may read more than once.
"""

from importlib import import_module
from types import ModuleType

# Format: its module, and the file endings that stand for it.
FORMATS = {
    "table": ("terminal.table", ".txt"),
    "json": ("formats.json_format", ".json"),
    "csv": ("formats.csv_format", ".csv"),
    "markdown": ("formats.markdown", ".md"),
    "junit": ("formats.junit", ".xml"),
    "sarif": ("formats.sarif", ".sarif"),
    "github": ("formats.github",),
    "gitlab": ("formats.gitlab",),
}


def formatter(name: str) -> ModuleType:
    return import_module(f"{__name__}.{FORMATS[name][0]}")


def format_for(file: str) -> str:
    names = (name for name, (_, *ends) in FORMATS.items() if file.lower().endswith(tuple(ends)))
    return next(names, "table")
