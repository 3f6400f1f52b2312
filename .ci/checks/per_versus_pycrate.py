"""Random values of 3GPP's top-level PDUs: sstc and pycrate must agree on octets and values.

Usage: per_versus_pycrate.py SSTC MODULES [SEED]
"""

import importlib
import random
import sys
import tempfile
from pathlib import Path
from typing import Any

from asn1_cases import Case, disagreements

VALUES_PER_SET = 120
# The folder, pycrate's name for it, the module, the ending of its PDUs' names, and the encoding.
SETS = [
    ("s1ap", "S1AP", "S1AP_PDU_Descriptions", "_PDU", "APER"),
    ("ranap", "RANAP", "RANAP_PDU_Descriptions", "_PDU", "APER"),
    ("nr_rrc", "RRCNR", "NR_RRC_Definitions", "_Message", "UPER"),
    ("utran_rrc", "RRC3G", "Class_definitions", "_Message", "UPER"),
]
# Those that 3GPP uses as names.
KEYWORDS = (
    "action activate address all alive any break call check clear complement component connect "
    "continue control deactivate default disconnect display done error except extension fail "
    "false from group halt infinity kill label length log map match message mixed mod module "
    "none not null omit on optional out override pass pattern port present procedure "
    "read receive record repeat replace reply running select self send set signature start "
    "stop subset system template timeout timer to true trigger type value variant"
)
LONG_SIZES = [127, 128, 300, 16383, 16384, 16385, 65536, 70000]


def spelt(name: str) -> str:
    return name.replace("-", "_") + "_" * (name in KEYWORDS.split())


def ranges(constraint: Any) -> list[tuple[int | None, int | None]]:
    items = constraint.root if constraint else []
    return [(it, it) if isinstance(it, int) else (it.lb, it.ub) for it in items] or [(None, None)]


def rows(component: Any) -> list[dict[str, Any]]:
    """The objects of a component's table."""
    table = component._const_tab._val if component._const_tab else None
    return [*table.root, *(table.ext or [])] if table else []


def is_makeable(ty: Any) -> bool:
    """False for what needs an object of an empty table."""
    if ty.TYPE == "SEQUENCE OF":
        return is_makeable(ty._cont)
    parts = ty._cont.values() if ty.TYPE == "SEQUENCE" else []
    return all(rows(it) if it.TYPE == "OPEN_TYPE" else it._opt or is_makeable(it) for it in parts)


class Maker:
    """Makes values in pycrate's form. `room` keeps them small."""

    def __init__(self, dice: random.Random) -> None:
        self.dice, self.room = dice, 0

    def size(self, ty: Any, usual: int) -> int:
        low, high = self.dice.choice(ranges(ty._const_sz))
        if high is None and ty.TYPE == "OCTET STRING" and self.dice.random() < 0.1:
            return self.dice.choice(LONG_SIZES)
        most = (low or 0) + (usual if self.room > 0 else 0)
        return self.dice.randint(low or 0, most if high is None else min(most, high))

    def value(self, ty: Any) -> Any:
        dice = self.dice
        self.room -= 1
        # Both codecs are to take what a string contains as mere octets.
        ty._const_cont = None
        match ty.TYPE:
            case "NULL":
                return 0
            case "BOOLEAN":
                return dice.random() < 0.5
            case "INTEGER":
                low, high = dice.choice(ranges(ty._const_val))
                low, high = -(2**70) if low is None else low, 2**70 if high is None else high
                if ty._const_val and ty._const_val.ext is not None and dice.random() < 0.2:
                    return high + dice.randint(1, 1000)
                return dice.choice([low, high, dice.randint(low, high), min(high, low + 1)])
            case "ENUMERATED":
                return dice.choice(list(ty._cont))
            case "BIT STRING":
                size = self.size(ty, 40)
                # pycrate does not drop the zeros at the end of named bits.
                return dice.getrandbits(size) | bool(ty._cont and size), size
            case "OCTET STRING":
                return dice.randbytes(self.size(ty, 12))
            case "OBJECT IDENTIFIER":
                return 1, dice.randrange(40), dice.getrandbits(20)
            case "SEQUENCE OF":
                return [self.value(ty._cont) for _ in range(self.size(ty, 3))]
            case "CHOICE":
                names = [name for name, it in ty._cont.items() if is_makeable(it)]
                # An empty record ends a message before it has begun.
                weights = [1 + 4 * bool(ty._cont[name]._cont) for name in names]
                (name,) = dice.choices(names, weights)
                return name, self.value(ty._cont[name])
            case "SEQUENCE":
                return self.record(ty)
        return "".join(dice.choices("0123456789", k=self.size(ty, 12)))

    def record(self, ty: Any) -> dict[str, Any]:
        parts, row = dict(ty._cont.items()), {}
        if opens := [it for it in parts.values() if it.TYPE == "OPEN_TYPE"]:
            field = opens[0]._const_tab_id
            row = self.dice.choice([it for it in rows(opens[0]) if field in it])
            if not is_makeable(row[field]):
                return self.record(ty)
        fields, chosen_groups = {}, dict[object, bool]()
        for name, part in parts.items():
            is_addition = name in (ty._ext or [])
            group = name if part._group is None else part._group
            if is_addition and not chosen_groups.setdefault(group, self.has_room()):
                continue
            if part.TYPE == "OPEN_TYPE":
                inner = row[part._const_tab_id]
                title = inner._typeref.called[1] if inner._typeref else inner.TYPE
                fields[name] = title, self.value(inner)
            elif row and part._const_tab:
                fields[name] = row[part._const_tab_id]
            elif not part._opt and part._def is None or is_makeable(part) and self.has_room():
                fields[name] = self.value(part)
        return fields

    def has_room(self) -> bool:
        return self.room > 0 and self.dice.random() < 0.5


def shown(ty: Any, value: Any) -> str:
    """A value in TTCN-3."""
    match ty.TYPE:
        case "NULL":
            return "NULL"
        case "BOOLEAN" | "INTEGER":
            return str(value).lower()
        case "ENUMERATED":
            return spelt(value)
        case "BIT STRING":
            return f"'{value[0]:0{value[1]}b}'B" if value[1] else "''B"
        case "OCTET STRING":
            return f"'{value.hex()}'O"
        case "OBJECT IDENTIFIER":
            return f"objid {{ {' '.join(map(str, value))} }}"
        case "SEQUENCE OF":
            return f"{{ {', '.join(shown(ty._cont, item) for item in value)} }}"
        case "CHOICE":
            return f"{{ {spelt(value[0])} := {shown(ty._cont[value[0]], value[1])} }}"
        case "OPEN_TYPE":
            name = spelt(value[0][0].lower() + value[0][1:].replace(" ", "-"))
            return f"{{ {name} := {shown(ty._get_val_obj(value[0]), value[1])} }}"
        case "SEQUENCE":
            fields = [(name, it, value.get(name, it._def)) for name, it in ty._cont.items()]
            texts = (f"{spelt(n)} := {'omit' if v is None else shown(t, v)}" for n, t, v in fields)
            return f"{{ {', '.join(texts)} }}"
    return f'"{value}"'


def main() -> int:
    sstc, modules = sys.argv[1], Path(sys.argv[2])
    maker = Maker(random.Random(int(sys.argv[3]) if sys.argv[3:] else 1))
    faults = []
    for folder, package, module, ending, encoding in SETS:
        definitions = getattr(importlib.import_module(f"pycrate_asn1dir.{package}"), module)
        names = [name for name in vars(definitions) if name.endswith(ending) and name[0].isupper()]
        cases = []
        for number in range(VALUES_PER_SET):
            name, maker.room = names[number % len(names)], 150
            pdu = getattr(definitions, name)
            value = maker.value(pdu)
            text = shown(pdu, value)
            pdu.set_val(value)
            octets = getattr(pdu, f"to_{encoding.lower()}")()
            getattr(pdu, f"from_{encoding.lower()}")(octets)
            # pycrate leaves the items of some lists as octets.
            if "_unk_" not in repr(pdu.get_val()) and shown(pdu, pdu.get_val()) != text:
                faults.append(f"pycrate decodes {octets.hex()[:200]} to another {name}")
            cases.append(Case(name, text, octets))
        with tempfile.TemporaryDirectory() as scratch:
            faults += disagreements(sstc, modules / folder, module, encoding, cases, Path(scratch))
    print("\n".join(faults) or f"{VALUES_PER_SET * len(SETS)} values agree with pycrate")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
