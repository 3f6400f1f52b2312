"""A small UE for sstc's UE link, with pycrate as its codec.

It attaches, activates primary IPv4 contexts, and deactivates them at either side's wish.
"""

import argparse
import csv
from dataclasses import dataclass
from typing import Any

from pycrate_mobile import TS24008_GMM as gmm  # type: ignore[import, unused-ignore]
from pycrate_mobile import TS24008_SM as sm
from ue_link import Frame, Link, serve

PTMSI = {"type": 4, "ident": 0xC0000001}
ROUTING_AREA = {"PLMN": "00101", "LAC": 1, "RAC": 1}
NETWORK_CAPABILITY = bytes.fromhex("e5e0")
RADIO_CAPABILITY = bytes.fromhex("1493022a8000")
IPV4 = bytes.fromhex("0121")

# In the order of +CGEQREQ. TS 24.008 counts them from 1.
TRAFFIC_CLASSES = ["conversational", "streaming", "interactive", "background"]

REGULAR_DEACTIVATION = 36
INVALID_TI = 81
NOT_IMPLEMENTED = 97

T3380 = 30
T3390 = 8
ATTEMPTS = 5

GMM, SM = 8, 10
ATTACH_ACCEPT = 0x02
ACTIVATE_ACCEPT, ACTIVATE_REJECT = 0x42, 0x43
DEACTIVATE_REQUEST, DEACTIVATE_ACCEPT = 0x46, 0x47
SM_STATUS = 0x55


@dataclass
class Context:
    """What the user has defined for a cid, from which its TI and NSAPI follow."""

    ti: int
    traffic_class: int = TRAFFIC_CLASSES.index("background")
    state: str = "inactive"

    @property
    def nsapi(self) -> int:
        return self.ti + 5


class Ue:
    def __init__(self, link: Link) -> None:
        self.link = link
        self.is_attached = False
        self.is_connected = False
        self.contexts: dict[int, Context] = {}
        self.awaiting_service: Context | None = None

    def on_message(self, frame: Frame) -> None:
        match frame["type"]:
            case "at":
                self.on_command(frame["line"])
            case "rrc":
                self.on_primitive(frame)
            case "nas":
                self.on_nas(bytes.fromhex(frame["octets"]))

    def answer(self, result: str) -> None:
        self.link.send("at", line=result)

    def send_rrc(self, primitive: str, **fields: object) -> None:
        self.link.send("rrc", primitive=primitive, **fields)

    def send_nas(self, message: Any) -> None:
        self.link.send("nas", octets=message.to_bytes().hex())

    def connect(self, cause: str) -> None:
        if not self.is_connected:
            self.send_rrc("RrcConnectionRequest", cause=cause)
        self.is_connected = True

    # The user's commands

    def on_command(self, line: str) -> None:
        name, _, arguments = line.partition("=")
        match [name, *next(csv.reader([arguments]))]:
            case ["AT+CGAUTO", _]:
                self.answer("OK")
            case ["AT+CFUN" | "AT+CGATT", "1"]:
                self.attach()
            case ["AT+CGDCONT", "1" | "2" | "3" as cid, "IP", *_]:
                self.contexts[int(cid)] = Context(ti=int(cid) - 1)
                self.answer("OK")
            case ["AT+CGEQREQ", cid, "0" | "1" | "2" | "3" as kind] if int(cid) in self.contexts:
                self.contexts[int(cid)].traffic_class = int(kind)
                self.answer("OK")
            case ["AT+CGACT", wanted, cid] if self.is_attached and int(cid) in self.contexts:
                self.set_activation(self.contexts[int(cid)], wanted == "1")
            case _:
                self.answer("ERROR")

    def attach(self) -> None:
        self.connect("registration")
        fields = {
            "MSNetCap": NETWORK_CAPABILITY,
            "AttachType": {"Type": 1},
            "ID": PTMSI,
            "OldRAI": ROUTING_AREA,
            "MSRACap": RADIO_CAPABILITY,
        }
        self.send_nas(gmm.GMMAttachRequest(val=fields))

    def set_activation(self, context: Context, wanted: bool) -> None:
        if wanted == (context.state == "active"):
            self.answer("OK")
            return
        context.state = "activating" if wanted else "deactivating"
        if self.is_connected:
            self.request(context)
        else:
            self.awaiting_service = context
            self.connect(f"originating_{TRAFFIC_CLASSES[context.traffic_class]}_call")
            self.send_nas(gmm.GMMServiceRequest(val={"ServiceType": 0, "PTMSI": PTMSI}))

    # RRC

    def on_primitive(self, frame: Frame) -> None:
        match frame["primitive"]:
            case "SecurityModeCommand":
                self.send_rrc("SecurityModeComplete")
                if context := self.awaiting_service:
                    self.awaiting_service = None
                    self.request(context)
            case "RadioBearerSetup":
                known = {it.nsapi for it in self.contexts.values() if it.state != "inactive"}
                if unknown := {rab["nsapi"] for rab in frame["rabs"]} - known:
                    self.send_rrc("RadioBearerSetupFailure", nsapi=min(unknown))
                else:
                    self.send_rrc("RadioBearerSetupComplete")
            case "RadioBearerRelease":
                self.send_rrc("RadioBearerReleaseComplete")
            case "RrcConnectionRelease":
                self.send_rrc("RrcConnectionReleaseComplete")
                self.is_connected = False

    # GMM and SM

    def on_nas(self, octets: bytes) -> None:
        header = sm.SMHeader() if octets[0] & 0x0F == SM else gmm.GMMHeader()
        header.from_bytes(octets)
        if isinstance(header, sm.SMHeader):
            ti = header["TIPD"]
            self.on_session_message(header["Type"](), 1 - ti["TIFlag"](), ti["TI"]())
        elif (header["ProtDisc"](), header["Type"]()) == (GMM, ATTACH_ACCEPT):
            accept = gmm.GMMAttachAccept()
            accept.from_bytes(octets)
            if not accept["AllocPTMSI"].get_trans():
                self.send_nas(gmm.GMMAttachComplete())
            self.is_attached = True
            self.answer("OK")

    def on_session_message(self, kind: int, flag: int, ti: int) -> None:
        """The flag is as this UE writes it."""
        header = {"SMHeader": {"TIPD": {"TIFlag": flag, "TI": ti}}}
        context = self.contexts.get(ti + 1) if flag == 0 else None
        if kind == SM_STATUS:
            return
        if context is None or context.state == "inactive":
            self.send_nas(sm.SMStatus(val={**header, "SMCause": INVALID_TI}))
        elif (kind, context.state) == (ACTIVATE_ACCEPT, "activating"):
            self.settle(context, "active", "OK")
        elif (kind, context.state) == (ACTIVATE_REJECT, "activating"):
            self.settle(context, "inactive", "ERROR")
        elif (kind, context.state) == (DEACTIVATE_ACCEPT, "deactivating"):
            self.settle(context, "inactive", "OK")
        elif (kind, context.state) == (DEACTIVATE_REQUEST, "active"):
            context.state = "inactive"
            self.send_nas(sm.SMDeactivatePDPContextAccept(val=header))
        else:
            self.send_nas(sm.SMStatus(val={**header, "SMCause": NOT_IMPLEMENTED}))

    def request(self, context: Context, attempt: int = 1) -> None:
        """Sends the request that the context's state calls for, until it is answered."""
        if attempt > ATTEMPTS:
            self.settle(context, "inactive", "ERROR")
            return
        fields: dict[str, object] = {"SMHeader": {"TIPD": {"TIFlag": 0, "TI": context.ti}}}
        if context.state == "activating":
            fields["NSAPI"] = {"Value": context.nsapi}
            fields["LLC_SAPI"] = {"Value": 3}
            fields["QoS"] = {"TrafficClass": context.traffic_class + 1}
            fields["PDPAddr"] = IPV4
            message, patience = sm.SMActivatePDPContextRequest(val=fields), T3380
        else:
            fields["SMCause"] = REGULAR_DEACTIVATION
            message, patience = sm.SMDeactivatePDPContextRequest(val=fields), T3390
        self.send_nas(message)
        timer = f"TI {context.ti}"
        self.link.start_timer(timer, patience, lambda: self.request(context, attempt + 1))

    def settle(self, context: Context, state: str, result: str) -> None:
        self.link.stop_timer(f"TI {context.ti}")
        context.state = state
        self.answer(result)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--host", default="127.0.0.1")
    parser.add_argument("--port", type=int, default=0, help="by default the system chooses")
    parser.add_argument("--real-time", action="store_true", help="do not offer lock-step")
    options = parser.parse_args()
    serve(options.host, options.port, not options.real_time, lambda link: Ue(link).on_message)


if __name__ == "__main__":
    main()
