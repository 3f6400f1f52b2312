"""Ports the clauses of TS 34.123-1, and runs the result against the reference UE and its faults."""

import csv
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

# The figures of docs/port.md.
TESTS = 10
LEAST_SHARE_OF_ROWS = 0.89
LEAST_PASSES = 8

# Between them, the first two select every test.
SETTINGS = [
    "network_activation=true",
    "network_activation=false",
    "auto_attach=false",
    "pdp_type=ipv6",
    "pdp_type=ipv4v6",
    "max_contexts=7",
]


def require(condition: bool, complaint: str) -> None:
    if not condition:
        sys.exit(f"port: {complaint}")


def port(sstc: str, files: list[Path], out: Path) -> str:
    command = [sstc, "port", *map(str, files), "--out", str(out)]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def verdicts(sstc: str, out: Path, *options: str) -> dict[str, tuple[str, str | None]]:
    """The verdict and the step of each test that ran."""
    command = [sstc, "run", str(out), "--format", "json", *options]
    result = subprocess.run(command, check=False, stdout=subprocess.PIPE, text=True)
    require(result.returncode in (0, 1), f"the modules do not run:\n{result.stdout}")
    events = map(json.loads, result.stdout.splitlines())
    return {it["test"]: (it["verdict"], it["step"]) for it in events if it["event"] == "verdict"}


def check_rows(report: str) -> None:
    total = re.search(r"^total: (\d+) of (\d+) rows", report, re.MULTILINE)
    share = int(total[1]) / int(total[2]) if total else 0
    require(share >= LEAST_SHARE_OF_ROWS, f"only {share:.0%} of the rows are ported")


def passing_tests(sstc: str, out: Path) -> set[str]:
    runs = {setting: verdicts(sstc, out, "--set", setting) for setting in SETTINGS}
    for setting, run in runs.items():
        for test, (verdict, step) in run.items():
            require(verdict in ("pass", "inconc"), f"{test}, {setting}: {verdict} at step {step}")
    every = runs[SETTINGS[1]] | runs[SETTINGS[0]]
    passing = {test for test, (verdict, _) in every.items() if verdict == "pass"}
    require(len(every) == TESTS, f"{len(every)} tests ran, not {TESTS}")
    require(len(passing) >= LEAST_PASSES, f"only {len(passing)} tests pass")
    print(f"{len(passing)} tests pass, and {TESTS - len(passing)} are inconclusive")
    return passing


def check_faults(sstc: str, out: Path, table: Path, passing: set[str]) -> None:
    rows = csv.DictReader(table.read_text().splitlines(), delimiter="\t")
    faults = [row for row in rows if row["test"] in passing]
    for row in faults:
        fault, test = row["fault"], row["test"]
        verdict, step = verdicts(sstc, out, "--test", test, "--set", f"fault={fault}")[test]
        is_caught = verdict == "fail" and step in row["steps"].split(",")
        require(is_caught, f"{test} with {fault}: {verdict} at step {step}")
    print(f"they fail on all {len(faults)} of their faults, each at its step")


def modules(folder: Path) -> dict[str, bytes]:
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def check_encodings(sstc: str, files: list[Path], out: Path) -> None:
    for encoding in ("utf-16", "cp1252"):
        folder = out.with_name(encoding)
        folder.mkdir()
        for file in files:
            text = file.read_text(encoding="utf-8").replace(" ", "\u00a0")
            (folder / file.name).write_text(text, encoding=encoding, newline="\r\n")
        port(sstc, [folder / file.name for file in files], folder / "out")
        require(modules(folder / "out") == modules(out), f"{encoding} gives other modules")
    print("UTF-16 and Windows-1252, with CRLF and no-break spaces, give the same modules")


def main(sstc: str, clauses: Path) -> None:
    files = sorted(clauses.glob("*.txt"))
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch) / "out"
        report = port(sstc, files, out)
        print(report, end="")
        check_rows(report)
        check_faults(sstc, out, clauses / "faults.tsv", passing_tests(sstc, out))
        check_encodings(sstc, files, out)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
