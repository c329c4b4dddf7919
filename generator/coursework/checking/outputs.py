"""Findings as a terminal and CI systems take them."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from coursework.checking.findings import Finding, shown_path, spans
from coursework.checking.run import STAGES, Checked


def summary(result: Checked) -> str:
    errors = sum(finding.severity == "error" for finding in result.findings)
    counts = f"{result.course}: errors: {errors}; warnings: {len(result.findings) - errors}"
    if left := STAGES[len(result.stages) + 1 :]:
        return f"{counts}; {' and '.join(left)} are checked once the errors are mended"
    return f"{counts}; variants: {spans(result.variants)}; languages: {', '.join(result.languages)}"


def annotation(finding: Finding) -> str:
    """A workflow command of GitHub Actions."""

    def escaped(text: str, signs: str) -> str:
        return "".join(f"%{ord(char):02X}" if char in f"%\r\n{signs}" else char for char in text)

    place = f"file={escaped(shown_path(finding.file), ':,')}" + f",line={finding.line}" * bool(finding.line)
    return f"::{finding.severity} {place}::{escaped(finding.text, '')}"


def junit(results: Sequence[Checked], strict: bool) -> bytes:
    """A suite for each course, with a test for each finding and for each stage that has none to blame."""
    root = Element("testsuites", name="coursework check")
    for result in results:
        suite = SubElement(root, "testsuite", name=result.course)
        for index, stage in enumerate(STAGES):
            if index != len(result.stages):
                case = SubElement(suite, "testcase", classname=result.course, name=stage)
                if index > len(result.stages):
                    SubElement(case, "skipped", message="an earlier stage found errors")
        for finding in result.findings:
            line = str(finding)
            place = {"file": line.partition(f": {finding.severity}: ")[0].removesuffix(f":{finding.line}")}
            place |= {"line": str(finding.line)} if finding.line else {}
            case = SubElement(
                suite, "testcase", place, classname=f"{result.course}.{finding.area}", name=line[:250]
            )
            if strict or finding.severity == "error":
                SubElement(case, "failure", message=finding.text, type=finding.severity).text = line
            else:
                SubElement(case, "system-out").text = line
    for group in [*root, root]:
        for count, tag in (
            ("tests", "testcase"),
            ("failures", "failure"),
            ("errors", "error"),
            ("skipped", "skipped"),
        ):
            group.set(count, str(len(group.findall(f".//{tag}"))))
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"
