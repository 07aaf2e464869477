"""docs/reasons.md lists exactly the reasons that the source can give."""

import ast
import re
from functools import cache

from helpers import ROOT

NAME = re.compile(r"[a-z]+(-[a-z]+)*")
# The position of the reason among the arguments of each function that takes one.
POSITIONS = {"Note": 0, "Alternative": 0, "skipped": 3, "_warn_all": 1}


@cache
def source_nodes():
    texts = (path.read_text(encoding="utf-8") for path in (ROOT / "crackcheck").rglob("*.py"))
    return [node for text in texts for node in ast.walk(ast.parse(text))]


def bindings(node):
    """Yield the name and the value of everything that an assignment or a dictionary sets."""
    if isinstance(node, ast.Dict):
        for key, value in zip(node.keys, node.values, strict=True):
            yield getattr(key, "value", None), value
    elif isinstance(node, ast.Assign | ast.AnnAssign):
        target = node.targets[0] if isinstance(node, ast.Assign) else node.target
        pairs = [(target, node.value)]
        if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
            pairs = zip(target.elts, node.value.elts, strict=False)
        for name, value in pairs:
            yield getattr(name, "id", getattr(name, "attr", None)), value


def texts_of(value, constants):
    """Return the strings that an expression can be, where the source spells them out."""
    if isinstance(value, ast.IfExp):
        return texts_of(value.body, constants) | texts_of(value.orelse, constants)
    if isinstance(value, ast.Name):
        return constants.get(value.id, set())
    return {value.value} if isinstance(value, ast.Constant) and value.value else set()


def reason_arguments():
    for call in (node for node in source_nodes() if isinstance(node, ast.Call)):
        function = getattr(call.func, "id", getattr(call.func, "attr", None))
        if function in POSITIONS:
            yield from call.args[POSITIONS[function] :][:1]
            yield from (keyword.value for keyword in call.keywords if keyword.arg == "reason")


def reasons_in_source():
    bound = [pair for node in source_nodes() for pair in bindings(node)]
    constants = {}
    for name, value in bound:
        if isinstance(name, str) and name.isupper():
            constants.setdefault(name, set()).update(texts_of(value, {}))
    reasons = {text for value in reason_arguments() for text in texts_of(value, constants)}
    for value in (value for name, value in bound if name == "reason"):
        # Elsewhere a variable called `reason` holds a sentence, which is not a name.
        reasons.update(filter(NAME.fullmatch, texts_of(value, constants)))
    for function in (node for node in source_nodes() if isinstance(node, ast.FunctionDef)):
        if function.name in POSITIONS:
            for default in function.args.defaults:
                reasons |= texts_of(default, constants)
    return reasons


def test_the_page_lists_each_reason_of_the_source_once_and_no_other():
    page = (ROOT / "docs" / "reasons.md").read_text(encoding="utf-8")
    assert sorted(re.findall(r"(?m)^\| `(.*?)` \|", page)) == sorted(reasons_in_source())


def test_no_reason_is_made_from_variable_text():
    plain = ast.Constant | ast.Name | ast.Attribute | ast.IfExp
    assert [ast.unparse(arg) for arg in reason_arguments() if not isinstance(arg, plain)] == []
    assert [reason for reason in reasons_in_source() if not NAME.fullmatch(reason)] == []
