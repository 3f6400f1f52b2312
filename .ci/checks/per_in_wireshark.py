"""tshark must find our values, and nothing malformed, in messages that `sstc encode` made.

Usage: per_in_wireshark.py SSTC MODULES
"""

import struct
import subprocess
import sys
import tempfile
from pathlib import Path

# The link type in which each packet names its dissector.
EXPORTED_PDU = 252
DISSECTOR_TAG = 12

S1_SETUP = """{ initiatingMessage := { 17, reject, { S1SetupRequest := { protocolIEs := {
  { 59, reject, { Global_ENB_ID := {
    pLMNidentity := '00F110'O, eNB_ID := { macroENB_ID := int2bit(411, 20) } } } },
  { 60, ignore, { ENBname := "cell under test" } },
  { 64, reject, { SupportedTAs := {
    { tAC := '0007'O, broadcastPLMNs := { '00F110'O, '99F999'O } } } } },
  { 137, ignore, { PagingDRX := v128 } } } } } } }"""
NR_SETUP = """{ message_ := { c1 := { rrcSetupRequest := { {
  { randomValue := int2bit(77, 39) }, mo_Signalling, '0'B } } } } }"""
UTRAN_REQUEST = """{ message_ := { rrcConnectionRequest := {
  initialUE_Identity := { imsi := { 0, 0, 1, 0, 1, 2, 3, 4, 5, 6 } },
  establishmentCause := detach, protocolErrorIndicator := noError } } }"""

# The folder, type, encoding and value; the dissector, and what it must print.
MESSAGES = [
    ("s1ap", "S1AP-PDU-Descriptions.S1AP-PDU", "aper", S1_SETUP, "s1ap", "cell under test"),
    (
        "nr_rrc",
        "NR-RRC-Definitions.UL-CCCH-Message",
        "uper",
        NR_SETUP,
        "nr-rrc.ul.ccch",
        "establishmentCause: mo-Signalling",
    ),
    (
        "utran_rrc",
        "Class-definitions.UL-CCCH-Message",
        "uper",
        UTRAN_REQUEST,
        "rrc.ul.ccch",
        "establishmentCause: detach",
    ),
]


def main() -> int:
    sstc, modules = sys.argv[1], Path(sys.argv[2])
    capture = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, EXPORTED_PDU)
    for folder, ty, encoding, value, dissector, _ in MESSAGES:
        options = ["--from", str(modules / folder), "--type", ty, "--encoding", encoding]
        digits = subprocess.check_output([sstc, "encode", *options], input=value, text=True)
        packet = struct.pack(">HH16sI", DISSECTOR_TAG, 16, dissector.encode(), 0)
        packet += bytes.fromhex(digits)
        capture += struct.pack("<IIII", 0, 0, len(packet), len(packet)) + packet
    with tempfile.NamedTemporaryFile(suffix=".pcap") as file:
        Path(file.name).write_bytes(capture)
        command = ["tshark", "-n", "-V", "-r", file.name]
        printed = subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL)
    is_right = "Malformed" not in printed and all(it[-1] in printed for it in MESSAGES)
    print(f"tshark reads {len(MESSAGES)} messages" if is_right else printed)
    return not is_right


if __name__ == "__main__":
    sys.exit(main())
