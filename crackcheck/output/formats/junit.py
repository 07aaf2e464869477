"""JUnit XML: a suite for each member, and a case for each check."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from xml.etree.ElementTree import Element, SubElement, tostring

from crackcheck.output import wording
from crackcheck.output.formats import identity
from crackcheck.output.summary import Screen, Summary
from crackcheck.output.wording import for_log
from crackcheck.result import Problem, Result

SuiteXml = tuple[str, str, Counter[str]]  # the suite's name, its XML and its totals
# A placeholder for the suffix, such as " #2", of a repeated name. It is known only after the run.
_SUFFIX = "\0"  # `for_log` escapes this character in the user's text
_TOTALS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def _suite(name: str, result: Result | None, problems: Sequence[Problem]) -> SuiteXml:
    suite = Element("testsuite", name=name + _SUFFIX)

    def case(title: str, file: str, line: int | None) -> Element:
        place = {"file": for_log(file)} | ({"line": str(line)} if line else {})
        return SubElement(suite, "testcase", place, name=title, classname=name + _SUFFIX)

    names = identity.UniqueNames()
    for problem in problems:
        title = names.unique(identity.problem_name(problem))
        text = for_log(str(problem))
        SubElement(case(title, problem.file, problem.line), "error", message=text).text = text
    checks = zip(result.checks, identity.check_names(result), strict=True) if result else ()
    for check, title in checks:
        assert result is not None
        element = case(title, result.file, check.line or result.line)
        text = for_log(wording.finding(check))
        if check.status == "fail":
            place = for_log(f"{result.file}:{check.line}")
            SubElement(element, "failure", message=text, type=check.id).text = f"{place}: {text}"
        elif check.status == "skip":
            SubElement(element, "skipped", message=text)
        else:
            SubElement(element, "system-out").text = f"{check.status}: {text}"
    counts = Counter({total: len(suite.findall(f".//{tag}")) for total, tag in _TOTALS.items()})
    suite.attrib |= {total: str(counts[total]) for total in _TOTALS}
    return name, tostring(suite, encoding="us-ascii").decode() + "\n", counts


def member(result: Result, **_: bool) -> SuiteXml:
    """Return the test suite of one member."""
    return _suite(identity.member_name(result), result, result.errors)


def document(summary: Summary, fragments: Iterable[SuiteXml], _: Screen) -> Iterator[str]:
    """Yield the XML, with a suite for each member and each path that could not be checked."""
    errors = summary.path_errors
    paths = [_suite(for_log(f"path ({error.file})"), None, [error]) for error in errors]
    counts: Counter[str] = Counter()
    for _name, _text, suite_counts in chain(fragments, paths):
        counts.update(suite_counts)
    totals = " ".join(f'{total}="{counts[total]}"' for total in _TOTALS)
    yield f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="crackcheck" {totals}>\n'
    names = identity.UniqueNames()
    for name, text, _counts in chain(fragments, paths):
        yield text.replace(_SUFFIX, names.suffix(name))
    yield "</testsuites>\n"
