"""Formats copies of TTCN-3 files, and judges the result with a tokenizer that is not sstc's.

Usage: format_conformance.py SSTC FOLDER
"""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

# On bytes, so that a change of encoding shows too.
TOKEN = re.compile(
    rb"""
      //[^\r\n]* | /\*.*?\*/ | \#[^\r\n]*
    | "(?:\\["\\]|""|[^"])*" | '[^']*'\w*
    | \d+(?:\.\d+)?(?:[eE][-+]?\d+)?\w* | [@%]?\w+
    | := | \.\. | -> | => | [=!<>]= | << | >> | <@ | @> | \+\+ | --
    | \S
    """,
    re.VERBOSE | re.DOTALL,
)


def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, check=False)


def with_syntax_errors(sstc: str, folder: Path) -> set[Path]:
    events = map(json.loads, run(sstc, "check", "--format", "json", folder).stdout.splitlines())
    return {Path(event["file"]) for event in events if event.get("code") == "syntax"}


def faults_of_formatting(sstc: str, folder: Path) -> list[str]:
    before = {path: path.read_bytes() for path in sorted(folder.rglob("*.ttcn"))}
    broken = with_syntax_errors(sstc, folder)
    sound = [path for path in before if path not in broken]
    if not sound:
        return ["no file parses"]

    faults = []
    if (first := run(sstc, "fmt", *sound)).returncode != 0:
        faults.append(f"files that parse were refused:\n{first.stderr}")
    if (second := run(sstc, "fmt", "--check", *sound)).returncode != 0:
        faults.append(f"a second formatting would change:\n{second.stdout}")
    if broken and run(sstc, "fmt", *broken).returncode != 2:
        faults.append("files that do not parse were accepted")

    changed = [path for path in before if path.read_bytes() != before[path]]
    if not changed:
        faults.append("no file changed, so nothing was tested")
    for path in changed:
        if path in broken:
            faults.append(f"{path.name} does not parse, but was changed")
        elif TOKEN.findall(path.read_bytes()) != TOKEN.findall(before[path]):
            faults.append(f"{path.name}: a token or a comment changed")
    print(f"{len(sound)} of {len(before)} files parse, {len(changed)} changed, {len(faults)} faults")
    return faults


def main() -> None:
    sstc, cases = sys.argv[1:]
    with tempfile.TemporaryDirectory() as scratch:
        # Without the permissions: the originals may be read-only.
        copy = shutil.copytree(cases, Path(scratch, "cases"), copy_function=shutil.copyfile)
        for folder in [copy, *copy.rglob("*/")]:
            folder.chmod(0o700)
        faults = faults_of_formatting(sstc, copy)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
