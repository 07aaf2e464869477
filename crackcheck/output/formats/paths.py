"""File paths in the form that code hosts expect."""

import os
from pathlib import Path


def relative_path(file: str) -> Path:
    """Return the path relative to the working folder, or absolute if it is outside that folder."""
    path = Path(os.path.abspath(file))
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
