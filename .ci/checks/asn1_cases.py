"""Has sstc hold ASN.1 values against the octets that another codec made of them."""

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Case:
    type_name: str
    value: str
    """In TTCN-3."""
    octets: bytes
    """What sstc must encode the value as, and decode back."""
    other_form: bytes | None = None
    """Different octets, which sstc must decode too."""


def test_case(number: int, case: Case, encoding: str) -> str:
    forms = (form for form in (case.octets, case.other_form) if form is not None)
    decodings = (
        f"""octets := '{form.hex()}'O;
        if (decvalue_o(octets, decoded, "", "{encoding}") != 0) {{ setverdict(fail, "refused") }}
        if (octets != ''O or decoded != wanted) {{ setverdict(fail, match(decoded, wanted)) }}"""
        for form in forms
    )
    return f"""testcase case_{number}() runs on Tester {{
        var {case.type_name} wanted := {case.value}, decoded;
        var octetstring octets := encvalue_o(wanted, "", "{encoding}");
        if (octets != '{case.octets.hex()}'O) {{ setverdict(fail, "encoded as ", octets) }}
        {" ".join(decodings)}
        setverdict(pass)
    }}"""


def disagreements(
    sstc: str, modules: Path, module: str, encoding: str, cases: list[Case], folder: Path
) -> list[str]:
    tests = "\n".join(test_case(number, case, encoding) for number, case in enumerate(cases))
    source = folder / f"{module}_cases.ttcn"
    source.write_text(
        f"module Cases {{ import from {module} all; type component Tester {{}}\n{tests} }}"
    )
    command = [sstc, "run", "--engine", "interp", "--format", "json", str(modules), str(source)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    events = [json.loads(line) for line in done.stdout.splitlines()]
    passed = {event.get("test") for event in events if event.get("verdict") == "pass"}
    if all(f"case_{number}" in passed for number in range(len(cases))):
        return []
    faults = [f"{module}: {len(cases) - len(passed)} of {len(cases)} disagree {done.stderr}"]
    for event in events:
        if event.get("verdict") in ("fail", "error") or event.get("severity") == "error":
            faults.append(json.dumps(event)[:1500])
            if number := re.fullmatch(r"case_(\d+)", event.get("test", "")):
                case = cases[int(number[1])]
                faults.append(f"  wanted {case.octets.hex()[:800]} for {case.value[:1500]}")
    return faults[:7]
