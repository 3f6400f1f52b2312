"""Random ASN.1 types: sstc must encode values as Titan does in DER, and decode its DER and CER.

Usage: ber_versus_titan.py SSTC [SEED]
"""

import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from asn1_cases import Case, disagreements

TYPES_PER_MODULE = 2
TAGGINGS = ["EXPLICIT", "IMPLICIT", "AUTOMATIC"]
CONFIG = '[LOGGING]\nLogFile := "titan.log"\nFileMask := USER\n[EXECUTE]\nMain.control\n'
BUILD = (
    "compiler -q -w -r -x -X -j -O Main.ttcn *.asn"
    " && g++ -w -O0 -DLINUX -I/usr/include/titan Main.cc Gen*.cc -o titan"
    " -L/usr/lib/titan -lttcn3 -lcrypto -lxml2 && ./titan titan.cfg"
)


def simple(dice: random.Random) -> tuple[str, str]:
    """A type in ASN.1, and a value of it in TTCN-3."""
    number = dice.getrandbits(dice.choice([1, 7, 8, 16, 30, 64])) * dice.choice([1, -1])
    bits = "".join(dice.choices("01", k=dice.randrange(20)))
    return dice.choice(
        [
            ("INTEGER", str(number)),
            ("BOOLEAN", dice.choice(["true", "false"])),
            ("NULL", "NULL"),
            ("ENUMERATED { a, b(0), c(300), ..., d }", dice.choice("abcd")),
            ("BIT STRING", f"'{bits}'B"),
            ("OCTET STRING", f"'{dice.randbytes(dice.choice([0, 3, 130, 1100])).hex()}'O"),
            ("OBJECT IDENTIFIER", f"objid {{ 1 3 {dice.getrandbits(20)} }}"),
            ("IA5String", '"some text"'),
            ("UTF8String", '"x" & char(0, 0, 32, 172)'),
            ("BMPString", '"y" & char(0, 0, 4, 20)'),
        ]
    )


def structured(dice: random.Random, depth: int, is_automatic: bool) -> tuple[str, str]:
    def part() -> tuple[str, str]:
        is_leaf = depth == 0 or dice.random() < 0.9
        return simple(dice) if is_leaf else structured(dice, depth - 1, is_automatic)

    kind = dice.choice(["SEQUENCE", "SEQUENCE", "SET", "CHOICE", "SEQUENCE OF"])
    if kind == "SEQUENCE OF":
        ty, value = part()
        return f"{kind} {ty}", f"{{ {', '.join([value] * dice.randrange(3))} }}"
    components, values = [], []
    for index, number in enumerate(dice.sample([0, 1, 2, 5, 30, 31, 127, 128, 20000], 7)):
        ty, value = part()
        modes = ["", "EXPLICIT"] + ["IMPLICIT"] * (not ty.startswith("CHOICE"))
        tag = f"[{dice.choice(['', 'APPLICATION', 'PRIVATE'])} {number}] {dice.choice(modes)}"
        is_optional = kind != "CHOICE" and dice.random() < 0.3
        components.append(f"f{index} {tag * (not is_automatic)} {ty} {'OPTIONAL' * is_optional}")
        values.append(f"f{index} := {'omit' if is_optional and dice.random() < 0.5 else value}")
    values = [dice.choice(values)] if kind == "CHOICE" else values
    return f"{kind} {{ {', '.join(components)} }}", f"{{ {', '.join(values)} }}"


def titan_module(values: dict[str, str]) -> str:
    functions, logs = [], []
    for name, value in values.items():
        for rules in ["DER", "CER"]:
            functions.append(
                f"external function {rules}_{name}(in {name} x) return octetstring"
                f' with {{ extension "prototype(convert) encode(BER:BER_ENCODE_{rules})" }}'
            )
            logs.append(f"log({rules}_{name}({value}));")
    imports = [f"import from Gen{tagging} all;" for tagging in TAGGINGS]
    return "\n".join(["module Main {", *imports, *functions, "control {", *logs, "} }"])


def main() -> int:
    sstc, dice = sys.argv[1], random.Random(int(sys.argv[2]) if sys.argv[2:] else 1)
    with tempfile.TemporaryDirectory() as scratch:
        folder, values, faults = Path(scratch), {}, []
        for tagging in TAGGINGS:
            lines = [f"Gen{tagging} DEFINITIONS {tagging} TAGS ::= BEGIN"]
            for name in (f"{tagging[0]}{number}" for number in range(TYPES_PER_MODULE)):
                ty, values[name] = structured(dice, 1, tagging == "AUTOMATIC")
                lines.append(f"{name} ::= {ty}")
            (folder / f"Gen{tagging}.asn").write_text("\n".join([*lines, "END\n"]))
        (folder / "Main.ttcn").write_text(titan_module(values))
        (folder / "titan.cfg").write_text(CONFIG)
        subprocess.run(BUILD, shell=True, cwd=folder, check=True, stdout=subprocess.DEVNULL)
        logged = re.findall(r"'([0-9A-F]*)'O", (folder / "titan.log").read_text())
        octets = [bytes.fromhex(digits) for digits in logged]
        forms = zip(values.items(), octets[::2], octets[1::2], strict=True)
        cases = [Case(name, value, der, cer) for (name, value), der, cer in forms]
        for tagging in TAGGINGS:
            module, own = f"Gen{tagging}", [it for it in cases if it.type_name[0] == tagging[0]]
            faults += disagreements(sstc, folder / f"{module}.asn", module, "BER", own, folder)
    print("\n".join(faults) or f"{len(cases)} types agree with Titan")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
