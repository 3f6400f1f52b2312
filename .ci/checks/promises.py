"""What worked with the first release still works. `.ci/promises/README.md` describes the fixtures.

Usage: promises.py SSTC, in the folder of the fixtures.
"""

import html
import json
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

Event = dict[str, Any]


def require(condition: bool, complaint: str) -> None:
    if not condition:
        sys.exit(f"promises: {complaint}")


def events_of(sstc: str, arguments: list[str]) -> tuple[list[Event], int]:
    """What a command prints as JSON, and its exit status."""
    command = [sstc, *arguments, "--format", "json"]
    result = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
    return [json.loads(line) for line in result.stdout.splitlines()], result.returncode


def outcome_of(sstc: str, command: str) -> list[str]:
    """The lines that stand under a command in `verdicts.txt`. Warnings are not among them."""
    events, status = events_of(sstc, shlex.split(command))
    lines = []
    for event in events:
        if event["event"] in ("verdict", "skipped"):
            lines.append(f"{event['module']}.{event['test']} {event.get('verdict', 'skipped')}")
        elif event["event"] == "diagnostic" and event["severity"] == "error":
            lines.append(f"{event['file']}:{event['line']}: {event['message']}")
    return [*lines, f"exit {status}"]


def check_verdicts(sstc: str) -> None:
    blocks = Path("verdicts.txt").read_text().split("$ sstc ")[1:]
    require(bool(blocks), "verdicts.txt has no commands")
    broken = []
    for block in blocks:
        command, *promised = block.strip().splitlines()
        actual = outcome_of(sstc, command)
        if actual != promised:
            changes = [f"- {line}" for line in promised if line not in actual]
            changes += [f"+ {line}" for line in actual if line not in promised]
            broken.append("\n".join([f"$ sstc {command}", *(changes or ["in another order"])]))
    require(not broken, "these commands have other outcomes:\n" + "\n".join(broken))
    print(f"{len(blocks)} commands give the verdicts of the release")


def contains(whole: Any, part: Any) -> bool:
    """Whether two JSON values are equal, apart from keys that only `whole` has."""
    if isinstance(part, dict):
        return isinstance(whole, dict) and all(
            key in whole and contains(whole[key], value) for key, value in part.items()
        )
    if isinstance(part, list):
        return (
            isinstance(whole, list) and len(whole) == len(part) and all(map(contains, whole, part))
        )
    return bool(whole == part)


def stored_tests(path: Path) -> list[Event]:
    lines = map(json.loads, path.read_text().splitlines())
    return [line["test"] for line in lines if "test" in line]


def check_results(sstc: str, scratch: Path) -> None:
    copy, junit, page = scratch / "copy.jsonl", scratch / "junit.xml", scratch / "report.html"
    files = ["--results", str(copy), "--junit", str(junit), "--html", str(page)]
    events, status = events_of(sstc, ["report", "results.jsonl", *files])
    require(status == 1, f"the result file holds a failure, but the status is {status}: {events}")

    tests = stored_tests(Path("results.jsonl"))
    shown = [it for it in events if it["event"] in ("verdict", "skipped")]
    keys = ("module", "test", "verdict", "step", "reason")
    require(
        [[it.get(key) for key in keys] for it in shown] == [[it[key] for key in keys] for it in tests],
        f"the report differs from the result file: {shown}",
    )
    require(contains(stored_tests(copy), tests), "a copy of the result file has lost something")

    cases = ElementTree.parse(junit).findall(".//testcase")
    require(len(cases) == len(tests), f"the JUnit report has {len(cases)} of {len(tests)} tests")
    text = html.unescape(re.sub(r"<[^>]*>", "", page.read_text()))
    octets = [row["octets"] for test in tests for row in test["trace"] if row.get("octets")]
    missing = [it for it in [test["test"] for test in tests] + octets if it not in text]
    require(bool(octets) and not missing, f"the HTML report lacks {missing}")
    print(f"the result file opens whole, with {len(tests)} tests and {len(octets)} coded messages")


def main(sstc: str) -> None:
    check_verdicts(sstc)
    with tempfile.TemporaryDirectory() as scratch:
        check_results(sstc, Path(scratch))


if __name__ == "__main__":
    main(sys.argv[1])
