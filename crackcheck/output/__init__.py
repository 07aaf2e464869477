"""Tables, documents and drawings that are made from results. No engineering is done here.

A format for `run` is a module with two functions. `member` turns one result into a fragment of the
document, and may run in a worker process. `document` joins the fragments, and may read them more
than once.
"""

from importlib import import_module
from types import ModuleType

# For each format: its module, and the file endings that select it.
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
    """Return the module that writes the format of this name."""
    return import_module(f"{__name__}.{FORMATS[name][0]}")


def format_for(file: str) -> str:
    """Return the name of the format that a file's ending selects. The default is the table."""
    names = (name for name, (_, *ends) in FORMATS.items() if file.lower().endswith(tuple(ends)))
    return next(names, "table")
