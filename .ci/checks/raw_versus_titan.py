"""Compares sstc's RAW, TEXT and JSON codecs with Titan's on generated types.

Titan encodes some values of each type and decodes what it has encoded. Its answers become the
expectations of a test case for each type, which sstc runs on both engines.

    raw_versus_titan.py SSTC [--seed N] [--types N] [--keep FOLDER]
"""

import argparse
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from raw_types import Generator
from textual_types import JsonGenerator, TextGenerator

VALUES = 4
CONFIG = (
    '[LOGGING]\nLogFile := "titan.log"\nFileMask := USER | ERROR\n[EXECUTE]\nGenerated.control\n'
)
BUILD = (
    "compiler -w -b -X -O Generated.ttcn"
    " && g++ -w -O0 -DLINUX -I/usr/include/titan Generated.cc -o titan"
    " -L/usr/lib/titan -lttcn3 -lcrypto -lxml2 && ./titan titan.cfg"
)


def module(definitions: list[str], behaviour: list[str]) -> str:
    lines = ["module Generated {", *definitions, *behaviour, '} with { encode "RAW" }\n']
    return "\n".join(lines)


def ask_titan(
    folder: Path, definitions: list[str], values: dict[str, list[str]]
) -> list[tuple[str, str, str]]:
    """For each value in turn: its encoding, the status of decoding that, and the decoded value."""
    functions = [
        f"function show_{name}({name} v) {{ var {name} decoded; var bitstring bits := encvalue(v);"
        " var octetstring octets := bit2oct(bits); var integer status := decvalue(bits, decoded);"
        ' log("@", octets, "@", status, "@", decoded); }'
        for name in values
    ]
    calls = [f"show_{name}({value});" for name, each in values.items() for value in each]
    (folder / "Generated.ttcn").write_text(
        module(definitions, [*functions, "control {", *calls, "}"])
    )
    (folder / "titan.cfg").write_text(CONFIG)
    done = subprocess.run(
        BUILD, shell=True, cwd=folder, capture_output=True, text=True, check=False
    )
    log = (folder / "titan.log").read_text() if done.returncode == 0 else done.stderr
    answers = re.findall(r"@('\w*'O)[^\n]*?@(\d)@(.*)", log)
    if len(answers) != len(calls):
        sys.exit(f"{log[-3000:]}\nTitan gave {len(answers)} answers of {len(calls)}")
    return answers


def expectation(name: str, value: str, answer: tuple[str, str, str]) -> str:
    octets, status, decoded = answer
    # Titan's log explains enumerated values and printable octets in parentheses.
    decoded = re.sub(
        r"(e\d+_\d+) \(\d+\)", r"\1", re.sub(r"'O \(\"(\\.|[^\"\\])*\"\)", "'O", decoded)
    )
    decoding = f'titan := {decoded}; if (v != titan) {{ setverdict(fail, "decoded ", v, ", not ", titan); }}'
    return (
        f"v := {value}; octets := {octets};\n"
        '  if (encvalue_o(v) != octets) { setverdict(fail, v, " gives ", encvalue_o(v), ", not ", octets); }\n'
        f'  if ((decvalue_o(octets, v) == 0) != {str(status == "0").lower()}) {{ setverdict(fail, "status of ", {octets}); }}\n'
        f"  {decoding if status == '0' else ''}"
    )


def disagreements(sstc: str, source: Path, engine: str, tests: int) -> list[str]:
    command = [sstc, "run", "--format", "json", "--engine", engine, str(source)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    events = [json.loads(line) for line in done.stdout.splitlines()]
    passed = sum(event.get("verdict") == "pass" for event in events)
    faults = [
        f"{engine}: {event.get('test') or event.get('line')}: {event.get('reason') or event.get('message')}"
        for event in events
        if event["event"] == "diagnostic" or event.get("verdict", "pass") != "pass"
    ]
    return faults or (
        [] if passed == tests else [f"{engine}: {passed} of {tests} passed\n{done.stderr}"]
    )


def compare(sstc: str, folder: Path, seed: int, count: int) -> list[str]:
    generator = Generator(seed)
    generator.grow(count)
    values = {use.type: [use.value() for _ in range(VALUES)] for use in generator.types}
    definitions = generator.definitions
    for textual in (TextGenerator(seed), JsonGenerator(seed)):
        definitions.append(textual.group(count // 8))
        values |= {use.type: [use.value() for _ in range(VALUES)] for use in textual.types}
    answers = ask_titan(folder, definitions, values)
    remaining, tests = iter(answers), ["type component C {}"]
    for name, each in values.items():
        checks = "\n  ".join(expectation(name, value, next(remaining)) for value in each)
        tests.append(
            f"testcase tc_{name}() runs on C {{\n  var {name} v, titan; var octetstring octets;\n"
            f"  {checks}\n  setverdict(pass);\n}}"
        )
    source = folder / "expectations.ttcn"
    source.write_text(module(definitions, tests))
    decoded = sum(status == "0" for _, status, _ in answers)
    print(
        f"seed {seed}: {len(values)} types, {len(answers)} encodings, of which Titan decodes {decoded}"
    )
    return [
        fault
        for engine in ("interp", "jit")
        for fault in disagreements(sstc, source, engine, len(values))
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sstc")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--types", type=int, default=240)
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the sources")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        faults = compare(options.sstc, folder, options.seed, options.types)
    if faults:
        sys.exit("\n".join(faults))
    print("sstc agrees on all of them, on both engines")


if __name__ == "__main__":
    main()
