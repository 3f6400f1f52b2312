"""Puts the reference messages and routing cases through `sstc decode`, `encode` and `tft`."""

import json
import os
import re
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from nas_values import COMPONENT_TYPES, parse, sstc

Fields = dict[str, Any]

# Where each key of a vector's `fields` may be in a message. The first path that exists counts.
PATHS = {
    "ti_flag": "ti.flag",
    "ti": "ti.number",
    "linked_ti_flag": "linked_ti.flag",
    "linked_ti": "linked_ti.number",
    "nsapi": "nsapi linked_nsapi enhanced_nsapi",
    "pfi": "packet_flow",
    "sm_cause": "cause",
    "gmm_cause": "cause",
    "delay_class": "qos.delay_class",
    "traffic_class": "qos.traffic_class",
    "mbr_ul_kbps": "qos.max_uplink_rate",
    "mbr_dl_kbps": "qos.max_downlink_rate",
    "gbr_ul_kbps": "qos.guaranteed_uplink_rate",
    "gbr_dl_kbps": "qos.guaranteed_downlink_rate",
    "ipv4": "pdp_address.ipv4 multicast_address.ipv4",
    "ipv6": "pdp_address.ipv6 multicast_address.ipv6",
    "tft_op": "tft.operation",
    "attach_type": "attach_type.kind",
    "attach_result": "result.kind",
    "update_type": "update_type.kind",
    "update_result": "result.kind",
    "detach_type": "detach_type.kind detach_type",
    "follow_on": "attach_type.follow_on_request update_type.follow_on_request "
    "result.follow_on_proceed",
    "power_off": "detach_type.power_off",
    "ac_ref": "reference_number",
    "ptmsi": "identity.tmsi ptmsi.tmsi allocated_ptmsi.tmsi",
    "imsi": "identity.imsi",
    "imei": "identity.imei",
    "imeisv": "identity.imeisv imeisv.imeisv",
    "mcc": "rai.plmn.mcc old_rai.plmn.mcc",
    "mnc": "rai.plmn.mnc old_rai.plmn.mnc",
    "lac": "rai.lac old_rai.lac",
    "rac": "rai.rac old_rai.rac",
    "active_nsapis": "active_contexts",
}
PDP_TYPES = {0x001: "PPP", 0x121: "IPv4", 0x157: "IPv6", 0x18D: "IPv4v6"}
PARAMETERS = {"authorization_token": 1, "flow": 2, "filters": 3}
LIBRARY = "".join(path.read_text() for path in Path("stdlib/nas").glob("*_messages.sst"))


def find(message: Fields, paths: str) -> Any:
    for path in paths.split():
        value: Any = message
        for name in path.split("."):
            value = value.get(name) if isinstance(value, dict) else None
        if value is not None:
            return value
    return None


def qos_length(qos: Fields) -> int:
    if "rate_octets" in qos:
        return 12 + len(qos["rate_octets"]) // 2 - 4 if "source_statistics" in qos else 11
    up, down = (
        max(qos.get(f"{kind}_{link}_rate", 0) for kind in ("max", "guaranteed"))
        for link in ("uplink", "downlink")
    )
    needs = {
        20: up > 256_000,
        18: down > 256_000,
        16: up > 8640,
        14: down > 8640,
        12: "source_statistics" in qos,
        11: "traffic_class" in qos,
        3: True,
    }
    return next(length for length, is_needed in needs.items() if is_needed)


def optional_ieis(type_name: str, message: Fields) -> list[str]:
    declaration = LIBRARY.split(f"type record {type_name} {{")[1].split("}")[0]
    ieis = dict(re.findall(r'(\w+) optional +as "T\S* (\w[\w-])', declaration))
    return [ieis[name] for name in message if name in ieis]


def of_filters(message: Fields, field: str) -> list[Any]:
    return [each[field] for each in message["tft"].get("filters", [])]


DERIVED: dict[str, Callable[[Fields], Any]] = {
    "qos_len": lambda it: qos_length(it["qos"]),
    "pdp_type": lambda it: PDP_TYPES[find(it, "pdp_address.pdp_type multicast_address.pdp_type")],
    "pco_ids": lambda it: [item["identifier"] for item in it["pco"]["items"]],
    "loop_mode": lambda it: it["mode"] + 1,
    "tft_ids": lambda it: it["tft"].get("identifiers") or of_filters(it, "identifier"),
    "tft_directions": lambda it: of_filters(it, "direction"),
    "tft_precedences": lambda it: of_filters(it, "precedence"),
    "tft_components": lambda it: [
        [COMPONENT_TYPES[kind] for component in components for kind in component]
        for components in of_filters(it, "components")
    ],
    "tft_parameters": lambda it: [
        PARAMETERS[kind] for parameter in it["tft"]["parameters"] for kind in parameter
    ],
}


def field(key: str, type_name: str, message: Fields) -> Any:
    if key == "optional_ieis":
        return optional_ieis(type_name, message)
    return DERIVED[key](message) if key in DERIVED else find(message, PATHS.get(key, key))


def message_faults(vector: Fields) -> Iterator[str]:
    link = "--uplink" if vector["dir"] == "ul" else "--downlink"
    decoded = sstc("decode", link, vector["hex"])
    if vector["expect"] == "error":
        complaint = rf"cannot decode {vector['message']}: \w+\.\w+.* at offset \d+"
        if decoded.returncode != 1 or decoded.stdout or not re.search(complaint, decoded.stderr):
            yield f"exit {decoded.returncode}: {decoded.stdout}{decoded.stderr}"
        return
    if decoded.returncode != 0:
        yield decoded.stderr
        return
    if bool(decoded.stderr) != (vector["expect"] == "ignore-ie"):
        yield f"the warnings are {decoded.stderr!r}"
    title, type_name, message = parse(decoded.stdout)
    if title != vector["message"]:
        yield f"it is named {title}"
    for key, expected in vector["fields"].items():
        if (found := field(key, type_name, message)) != expected:
            yield f"{key} is {found}, not {expected}"
    if "same_as" in vector and sstc("decode", link, vector["same_as"]).stdout != decoded.stdout:
        yield "it does not decode as `same_as` does"
    encoded = sstc("encode", link, text=decoded.stdout)
    if encoded.stdout.strip() != vector.get("same_as", vector["hex"]):
        yield f"it encodes as {encoded.stdout}{encoded.stderr}"


def routing_faults(case: Fields) -> Iterator[str]:
    contexts = [
        f"--context={it['nsapi']}" + (f"={it['tft']}" if it["tft"] else "")
        for it in case["contexts"]
    ]
    routed = sstc("tft", *contexts, case["packet"])
    answer, _, reasons = routed.stdout.partition("\n")
    if routed.returncode != 0 or answer != str(case["uplink_nsapi"] or "discard") or not reasons:
        yield f"expected {case['uplink_nsapi']}, got {routed.stdout}{routed.stderr}"


def check(name: str, faults_of: Callable[[Fields], Iterator[str]]) -> bool:
    lines = Path(os.environ["SHARED"], "nas", name).read_text().splitlines()
    cases = [json.loads(line) for line in lines]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faults = list(pool.map(lambda case: list(faults_of(case)), cases))
    for case, found in zip(cases, faults, strict=True):
        for fault in found:
            print(f"{case['id']}: {fault}")
    print(f"{name}: {faults.count([])} of {len(cases)} as marked")
    return bool(cases) and not any(faults)


if __name__ == "__main__":
    results = [check("vectors.jsonl", message_faults), check("tft.jsonl", routing_faults)]
    sys.exit(0 if all(results) else 1)
