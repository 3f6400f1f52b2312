"""Runs sstc, and reads the SST values that `sstc decode` prints."""

import os
import re
import subprocess
from typing import Any

TOKEN = re.compile(r"""\w+ /\* \d+ \*/|\w+\(\d+\)|'\w*'[OHB]|"(?:[^"]|"")*"|:=|[{}]|\w+""")


def sstc(*arguments: str, text: str = "") -> subprocess.CompletedProcess[str]:
    command = [os.environ["SSTC"], *arguments]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


def parse(printed: str) -> tuple[str, str, dict[str, Any]]:
    """The standard's name for the message, the name of its type, and its fields."""
    comment, value = printed.split("\n", 1)
    type_name, fields = value.split(":", 1)
    return comment.removeprefix("// "), type_name, take(TOKEN.findall(fields)[::-1]) or {}


def take(tokens: list[str]) -> Any:
    """Pops one value. A record or union is a dict, and an enumerated value is its number."""
    token = tokens.pop()
    if token != "{":
        return literal(token)
    items, fields = [], {}
    while tokens[-1] != "}":
        if tokens[-2] == ":=":
            name, _ = tokens.pop(), tokens.pop()
            fields[name] = take(tokens)
        else:
            items.append(take(tokens))
    tokens.pop()
    return fields or items


def literal(token: str) -> int | str:
    if token[0] == '"':
        return token[1:-1]
    if token[0] == "'":
        return int(token[1:-2], 2) if token[-1] == "B" else token[1:-2].lower()
    if token in ("true", "false"):
        return int(token == "true")
    return int(re.findall(r"\d+", token)[-1])


# From TS 24.008 10.5.6.12, and on purpose not from the library's declarations.
COMPONENT_TYPES = {
    "remote_ipv4": 0x10,
    "local_ipv4": 0x11,
    "remote_ipv6": 0x20,
    "remote_ipv6_prefix": 0x21,
    "local_ipv6_prefix": 0x23,
    "protocol": 0x30,
    "local_port": 0x40,
    "local_ports": 0x41,
    "remote_port": 0x50,
    "remote_ports": 0x51,
    "spi": 0x60,
    "type_of_service": 0x70,
    "flow_label": 0x80,
}
