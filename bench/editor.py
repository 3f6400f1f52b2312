#!/usr/bin/env python3
"""Times the language server beside a cold `sstc check`, and watches its memory. Linux only.

usage: editor.py SSTC [MODULES]
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from make_suite import write_suite

Json = dict[str, Any]

COLD_RUNS = 7
SAMPLES = 100
EDITS = 1000
# Long enough for the server to start on the files that an edit may reach.
TYPING_PAUSE = 0.15


class Editor:
    """A client with one open file."""

    def __init__(self, sstc: str, path: Path) -> None:
        self.server = subprocess.Popen([sstc, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.uri, self.version, self.last_id = path.as_uri(), 1, 0
        self.lines = path.read_text().split("\n")
        self.request("initialize", {"rootUri": path.parent.as_uri(), "capabilities": {}})
        self.send({"method": "initialized", "params": {}})
        item = {"uri": self.uri, "languageId": "ttcn3", "version": 1, "text": path.read_text()}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": item}})

    def send(self, message: Json) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def wait_for(self, is_wanted: Callable[[Json], bool]) -> Json:
        assert self.server.stdout
        while True:
            length = int(self.server.stdout.readline().split(b":")[1])
            self.server.stdout.readline()
            message: Json = json.loads(self.server.stdout.read(length))
            if is_wanted(message):
                return message

    def request(self, method: str, params: Json | None) -> Any:
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": params})
        return self.wait_for(lambda message: message.get("id") == self.last_id)["result"]

    def line_of(self, text: str) -> int:
        """The middle one of the lines that hold the text."""
        return statistics.median_low(n for n, line in enumerate(self.lines) if text in line)

    def set_line(self, line: int, text: str) -> None:
        span = {"start": position(line, 0), "end": position(line, len(self.lines[line]))}
        self.lines[line] = text
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        params = {"textDocument": document, "contentChanges": [{"range": span, "text": text}]}
        self.send({"method": "textDocument/didChange", "params": params})

    def errors(self) -> list[str]:
        """The codes of the errors in the latest version."""
        message = self.wait_for(lambda it: it.get("params", {}).get("version") == self.version)
        return [it["code"] for it in message["params"]["diagnostics"] if it["severity"] == 1]

    def complete_line(self, line: int) -> list[str]:
        cursor = position(line, len(self.lines[line]))
        params = {"textDocument": {"uri": self.uri}, "position": cursor}
        return [item["label"] for item in self.request("textDocument/completion", params)]

    def settle(self) -> None:
        """Waits until the server has no work left."""
        before = None
        while before != (now := self.proc("stat").split()[13:15]):
            before = now
            time.sleep(0.5)

    def megabytes(self) -> float:
        return int(self.proc("status").split("VmRSS:")[1].split()[0]) / 1024

    def proc(self, name: str) -> str:
        return Path(f"/proc/{self.server.pid}/{name}").read_text()

    def close(self) -> None:
        self.request("shutdown", None)
        self.send({"method": "exit"})
        self.server.wait()


def position(line: int, character: int) -> Json:
    return {"line": line, "character": character}


def seconds(action: Callable[[int], object], count: int, pause: float = 0) -> list[float]:
    times = []
    for n in range(count):
        time.sleep(pause)
        start = time.perf_counter()
        action(n)
        times.append(time.perf_counter() - start)
    return times


def report_time(name: str, times: list[float], cold: float) -> None:
    median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    print(
        f"{name:<34}{median * 1000:6.1f} ms = 1/{cold / median:.0f}"
        f"   95th percentile {slow * 1000:.1f} ms = 1/{cold / slow:.0f}"
    )


def report_memory(name: str, editor: Editor, edit: Callable[[int], None]) -> None:
    sizes = []
    for n in range(EDITS + 1):
        edit(n)
        if n % (EDITS // 4) == 0:
            editor.settle()
            sizes.append(f"{editor.megabytes():.1f}")
    print(f"{name:<34}{' '.join(sizes)} MB after each {EDITS // 4} edits")


def measure(editor: Editor, cold: float) -> None:
    body, head = editor.line_of("return size;"), editor.line_of("function size")
    header = editor.lines[head]

    def edit_body(n: int) -> None:
        editor.set_line(body, f"    return size + {n}{'.0' if n % 2 else ''};")
        assert editor.errors() == ["type-mismatch"] * (n % 2)

    def complete_field(n: int) -> None:
        editor.set_line(body, f"    return {n} + pdu.")
        assert editor.complete_line(body) == ["header", "elements", "name"]

    def complete_name(n: int) -> None:
        editor.set_line(body, f"    return {n} + lengthof(")
        assert "pdu" in editor.complete_line(body)

    def edit_and_complete(n: int) -> None:
        complete_field(n)
        edit_body(n)

    def edit_name(n: int) -> None:
        editor.set_line(head, header.replace("size", f"size{n}_", 1))
        assert editor.errors() == ["unknown-name"]

    for name, action in [
        ("edit, then diagnostics", edit_body),
        ("edit, then completion of a field", complete_field),
        ("edit, then completion of any name", complete_name),
    ]:
        report_time(name, seconds(action, SAMPLES, TYPING_PAUSE), cold)
    report_memory("memory, editing a body", editor, edit_and_complete)
    report_memory("memory, editing a function's name", editor, edit_name)


def main(sstc: str, modules: str = "100") -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_suite(folder, int(modules))
        lines = sum(path.read_text().count("\n") for path in folder.iterdir())

        def check(_: int) -> None:
            subprocess.run([sstc, "check", name], check=True, capture_output=True)

        cold = statistics.median(seconds(check, COLD_RUNS))
        print(f"{f'cold check of {lines:,} lines':<34}{cold * 1000:6.1f} ms")
        editor = Editor(sstc, folder / f"part{int(modules) // 2}.ttcn")
        try:
            assert editor.errors() == []
            editor.settle()
            measure(editor, cold)
        finally:
            editor.close()


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
