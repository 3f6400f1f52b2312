"""Has tshark, with no preferences, judge the captures of the specs.

The specs and the reference UE share one codec, so only another decoder can see its mistakes.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from nas_values import COMPONENT_TYPES, parse, sstc

# The values of each of tshark's fields in a frame, in order.
Frame = dict[str, list[Any]]

SM, TFT = "gsm_a.gm.sm.", "gsm_a.gm.sm.tft."
COMMENT_SEVERITY, WARNING_SEVERITY = 0x100000, 0x600000
# What tshark calls the parts of a component, by our names for the component and the part.
COMPONENT_FIELDS = {
    r"\w+_ipv4 network": SM + "ip4_address",
    r"\w+_ipv4 mask": SM + "ip4_mask",
    r"\w+_ipv6\w* network": SM + "ip6_address",
    r"\w+_ipv6 mask": SM + "ip6_mask",
    r"\w+_prefix bits": SM + "ip6_prefix_length",
    r"protocol ": TFT + "protocol_header",
    r"\w+_port ": TFT + "port",
    r"\w+_ports low": TFT + "port_low",
    r"\w+_ports high": TFT + "port_high",
    r"spi ": TFT + "security",
    r"type_of_service bits": TFT + "traffic_class",
    r"type_of_service mask": TFT + "traffic_mask",
    r"flow_label ": TFT + "flow_label_type",
}
COMPARED = [
    *COMPONENT_FIELDS.values(),
    *(TFT + name for name in ("op_code", "pkt_flt_dir", "pkt_flt_id")),
    TFT + "packet_evaluation_precedence",
    TFT + "packet_filter_component_type_id",
    "gsm_a.dtap.ti_flag",
    "gsm_a.dtap.tio",
    "gsm_a.dtap.tie",
    "gsm_a.gm.gmm.nsapi",
    "gsm_a.gm.gmm.cause",
    SM + "cause",
]


def dissect(capture: Path) -> list[Frame]:
    # Checksums are checked only on request; that does not change what is dissected.
    checks = ["-o", "ip.check_checksum:TRUE", "-o", "udp.check_checksum:TRUE"]
    environment = {**os.environ, "WIRESHARK_CONFIG_DIR": str(capture.parent)}
    command = ["tshark", "-n", "-r", str(capture), "-T", "pdml", *checks]
    pdml = subprocess.run(command, env=environment, capture_output=True, check=True).stdout
    return [frame_of(packet) for packet in ElementTree.fromstring(pdml)]


def frame_of(packet: ElementTree.Element) -> Frame:
    frame: Frame = defaultdict(list)
    for node in packet.iter():
        name, shown = node.get("name", ""), node.get("show", "")
        if re.fullmatch(r"gsm_a\.dtap\.msg_\w+_type", name):
            frame["title"].append(node.get("showname"))
        if name == "exported_pdu.exported_pdu":
            frame["octets"].append(node.get("value"))
        shown = {"False": "0", "True": "1"}.get(shown, shown)
        is_number = re.fullmatch(r"0x[0-9a-f]+|0|[1-9]\d*", shown)
        frame[name].append(int(shown, 0) if is_number else shown)
    return frame


def predicted(message: dict[str, Any]) -> Frame:
    """What tshark should make of a message that sstc has decoded."""
    frame: Frame = defaultdict(list)
    if ti := message.get("ti"):
        frame["gsm_a.dtap.ti_flag"] = [ti["flag"]]
        frame["gsm_a.dtap.tio"] = [min(ti["number"], 7)]
        frame["gsm_a.dtap.tie"] = [ti["number"]] if ti["number"] >= 7 else []
    if "nsapi" in message:
        frame["gsm_a.gm.gmm.nsapi"] = [message["nsapi"]]
    if "cause" in message:
        frame[SM + "cause" if ti else "gsm_a.gm.gmm.cause"] = [message["cause"]]
    for version in "46":
        if address := message.get("pdp_address", {}).get(f"ipv{version}"):
            frame[f"{SM}ip{version}_address"] = [address]
    if tft := message.get("tft"):
        frame[TFT + "op_code"] = [tft["operation"]]
        frame[TFT + "pkt_flt_id"] = list(tft.get("identifiers", []))
        for packet_filter in tft.get("filters", []):
            add_filter(frame, packet_filter)
    return frame


def add_filter(frame: Frame, packet_filter: dict[str, Any]) -> None:
    frame[TFT + "pkt_flt_dir"].append(packet_filter["direction"])
    frame[TFT + "pkt_flt_id"].append(packet_filter["identifier"])
    frame[TFT + "packet_evaluation_precedence"].append(packet_filter["precedence"])
    for component in packet_filter["components"]:
        [(kind, value)] = component.items()
        frame[TFT + "packet_filter_component_type_id"].append(COMPONENT_TYPES[kind])
        for part, number in value.items() if isinstance(value, dict) else [("", value)]:
            [name] = [b for a, b in COMPONENT_FIELDS.items() if re.fullmatch(a, f"{kind} {part}")]
            frame[name].append(number)


@cache
def decode(is_uplink: bool, octets: str) -> tuple[str, str, dict[str, Any]]:
    return parse(sstc("decode", "--uplink" if is_uplink else "--downlink", octets).stdout)


def words(title: str) -> str:
    """tshark shortens some words, and adds the direction to some names."""
    title = re.sub(r"\(.*", "", title.split(": ")[-1]).upper().strip()
    return re.sub(r"\bREJ\.?$", "REJECT", re.sub(r"\bREQ$", "REQUEST", title))


def faults(frame: Frame) -> Iterator[str]:
    if "_ws.malformed" in frame or max(frame["_ws.expert.severity"], default=0) >= WARNING_SEVERITY:
        yield f"tshark objects: {frame['_ws.expert.message']}"
    protocols = frame["frame.protocols"][0].split(":")
    if "gsm_a.dtap" not in protocols:
        if not {"udp", "icmpv6"} & set(protocols):
            yield f"it is dissected as {protocols}"
        return
    if max(frame["_ws.expert.severity"], default=0) > COMMENT_SEVERITY:
        yield f"tshark remarks: {frame['_ws.expert.message']}"
    title, _, message = decode(frame["exported_pdu.p2p_dir"] == [1], frame["octets"][0])
    if words(frame["title"][0]) != title:
        yield f"{title} is {frame['title']} to tshark"
    ours = predicted(message)
    for name in COMPARED:
        if ours[name] != frame[name]:
            yield f"{title}: {name} is {frame[name]} to tshark and {ours[name]} to sstc"


def sent(trace: str) -> list[tuple[bool, str]]:
    """Whether it is uplink, and the octets, of everything that was sent on a coded port."""
    return [
        (it["component"] != "mtc", it["octets"][2 if it["port"] == "user_plane" else 0 :].lower())
        for it in map(json.loads, trace.splitlines())
        if it["event"] == "sent" and it["octets"]
    ]


def check(pdp_type: str, folder: Path) -> bool:
    capture = folder / f"{pdp_type}.pcapng"
    options = ["--set", f"pdp_type={pdp_type}", "--pcap", str(capture), "-vv", "--format", "json"]
    run = sstc("run", "specs", *options)
    run.check_returncode()
    frames = dissect(capture)
    found = [f"{it['frame.comment']}: {fault}" for it in frames for fault in faults(it)]
    if [(it["exported_pdu.p2p_dir"] == [1], it["octets"][0]) for it in frames] != sent(run.stdout):
        found.append("the capture does not hold what the trace says was sent")
    protocols = {
        "NAS": "gsm_a.dtap",
        "with a TFT": TFT + "op_code",
        "IP": "ipv6.src" if pdp_type == "ipv6" else "ip.src",
    }
    counts = {what: sum(bool(it[name]) for it in frames) for what, name in protocols.items()}
    print(*found, f"{pdp_type}: {len(frames)} frames, {counts}, {len(found)} faults", sep="\n")
    return not found and all(counts.values())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        results = [check(pdp_type, Path(scratch)) for pdp_type in ("ipv4", "ipv6")]
    sys.exit(0 if all(results) else 1)
