"""One name has one meaning, and every public name says what it is for."""

import ast
from collections import Counter
from pathlib import Path

import crackcheck

PACKAGE = Path(crackcheck.__file__).parent
MODULES = {
    path.relative_to(PACKAGE).as_posix(): ast.parse(path.read_text(encoding="utf-8"))
    for path in PACKAGE.rglob("*.py")
}


def _type_names(module):
    for node in module.body:
        if isinstance(node, ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
            name = node.targets[0].id
            if name[0].isupper() and not name.isupper():
                yield name


def _public(body):
    kinds = ast.FunctionDef, ast.ClassDef
    return [node for node in body if isinstance(node, kinds) and not node.name.startswith("_")]


def test_no_class_or_type_name_is_defined_twice():
    counts = Counter(name for module in MODULES.values() for name in _type_names(module))
    assert len(counts) > 100
    assert [name for name, count in counts.items() if count > 1] == []


def test_every_public_function_has_a_docstring():
    """A method may rely on the docstring of the one that it overrides."""
    functions = [(path, node) for path, tree in MODULES.items() for node in _public(tree.body)]
    methods = [
        (path, node)
        for path, owner in functions
        if isinstance(owner, ast.ClassDef)
        for node in _public(owner.body)
    ]
    described = {node.name for _, node in methods if ast.get_docstring(node)}
    overrides = {
        id(node)
        for _, owner in functions
        if isinstance(owner, ast.ClassDef) and any(not _is_plain(base) for base in owner.bases)
        for node in _public(owner.body)
        if node.name in described
    }
    missing = [
        f"{path}: {node.name}"
        for path, node in functions + methods
        if not ast.get_docstring(node) and id(node) not in overrides
    ]
    assert missing == []


def _is_plain(base):
    return isinstance(base, ast.Name) and base.id in ("NamedTuple", "Protocol", "Table")
