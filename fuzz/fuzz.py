#!/usr/bin/env python3
"""Seeds a fuzz target from the project's own files, and runs it."""

import argparse
import re
import shutil
import socket
import subprocess
import sys
import threading
import zlib
from collections.abc import Iterator
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
ROOT = FUZZ.parent
LONGEST_INPUT = 6000


def files(*patterns: str) -> Iterator[bytes]:
    names = subprocess.check_output(["git", "ls-files", "-z", *patterns], cwd=ROOT, text=True)
    return ((ROOT / name).read_bytes() for name in names.split("\0") if name)


def source() -> Iterator[bytes]:
    """The target reads an input of odd length as SST, and any other as TTCN-3."""
    for parity, pattern in enumerate(["*.ttcn", "*.sst"]):
        yield from (text + b"\n" * ((len(text) + parity) % 2) for text in files(pattern))


def codecs() -> Iterator[bytes]:
    """Whatever looks like octets in the tests and the manual, for each codec."""
    text = b"\n".join(files("compiler/sstc/tests/*", "runtime/src/tests/*", "docs/*"))
    for index, digits in enumerate(sorted(set(re.findall(rb"\b(?:[0-9A-Fa-f]{2}){3,}\b", text)))):
        octets = bytes.fromhex(digits.decode())
        yield from (start + octets for start in [b"u", b"d", b"p"])
        yield from (start + bytes([index % 256]) + octets for start in [b"n", b"i", b"r"])
        yield b"t" + bytes([len(octets) % 256]) + octets + b"\0\x45\0\0\x14" + bytes(16)


def asn1() -> Iterator[bytes]:
    return files("*.asn")


def per() -> Iterator[bytes]:
    """Whatever looks like octets in the tests of ASN.1, for each variant and type."""
    text = b"\n".join(files("compiler/sstc/tests/asn1/*", "compiler/sstc/tests/*/asn1.rs"))
    for digits in set(re.findall(rb"\b(?:[0-9A-Fa-f]{2}){3,}\b", text)):
        octets = bytes.fromhex(digits.decode())
        yield from (bytes([variant, ty]) + octets for variant in range(3) for ty in range(8))


def ber() -> Iterator[bytes]:
    return per()


def text() -> Iterator[bytes]:
    return quoted_in("compiler/sstc/tests/programs/text/*")


def json() -> Iterator[bytes]:
    return quoted_in("compiler/sstc/tests/programs/json/*")


def quoted_in(pattern: str) -> Iterator[bytes]:
    """Each text in these tests and their snapshots, after a byte that picks the type."""
    for quoted in set(re.findall(rb'"((?:[^"\\]|\\.|"")*)"', b"\n".join(files(pattern)))):
        plain = re.sub(rb'\\"|""', b'"', quoted).replace(rb"\r", b"\r").replace(rb"\n", b"\n")
        yield from (bytes([ty]) + plain for ty in range(16))


def config() -> Iterator[bytes]:
    return files("*.cfg")


def tables() -> Iterator[bytes]:
    """The sample clauses, and each Markdown table by itself: as it is, with tabs and as Word's XML."""
    for text in files("examples/clauses/*.txt", "compiler/sstc/tests/clauses/*"):
        yield text
        for table in re.findall(rb"(?m)(?:^\|.*\n)+", text):
            rows = [line.split(b"|")[1:-1] for line in table.splitlines()]
            yield table
            yield b"\n".join(b"\t".join(row) for row in rows)
            yield word_table(rows)


def word_table(rows: list[list[bytes]]) -> bytes:
    cell = b"<w:tc><w:tcPr><w:gridSpan w:val='1'/></w:tcPr><w:p><w:r><w:t>%s</w:t></w:r></w:p></w:tc>"
    cells = (b"".join(cell % text.replace(b"<", b"&lt;") for text in row) for row in rows)
    table = b"".join(b"<w:tr>%s</w:tr>" % row for row in cells)
    return b"<w:document xmlns:w='urn:w'><w:body><w:tbl>%s</w:tbl></w:body></w:document>" % table


def link() -> Iterator[bytes]:
    """Both sides of a real session, recorded between `sstc run` and `sstc ue`."""
    subprocess.run(["cargo", "build", "--quiet"], cwd=ROOT, check=True)
    yield from record_session(ROOT / "target/debug/sstc")


def record_session(sstc: Path) -> list[bytes]:
    sides: list[bytes] = []

    def relay(origin: socket.socket, destination: socket.socket) -> None:
        heard = b""
        while chunk := origin.recv(65536):
            heard += chunk
            destination.sendall(chunk)
        destination.shutdown(socket.SHUT_WR)
        sides.append(heard)

    ue = subprocess.Popen([sstc, "ue", "--listen", "127.0.0.1:0"], stdout=subprocess.PIPE)
    try:
        assert ue.stdout
        port = int(ue.stdout.readline().rsplit(b":", 1)[1])
        with socket.create_server(("127.0.0.1", 0)) as listener:
            url = f"tcp://127.0.0.1:{listener.getsockname()[1]}"
            run = [str(sstc), "run", "specs/deactivation.sst", "--test", "tc_11_3_1", "--ue", url]
            with subprocess.Popen(run, cwd=ROOT):
                ends = listener.accept()[0], socket.create_connection(("127.0.0.1", port))
                back = threading.Thread(target=relay, args=ends[::-1])
                back.start()
                relay(*ends)
                back.join()
    finally:
        ue.kill()
    return sides


TARGETS = {
    it.__name__: it for it in [source, codecs, asn1, per, ber, text, json, config, link, tables]
}


def seed(target: str, inputs: Iterator[bytes]) -> None:
    corpus = FUZZ / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    for octets in inputs:
        (corpus / f"seed-{zlib.crc32(octets):08x}").write_bytes(octets)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("seconds", type=int, nargs="?", default=300)
    arguments = parser.parse_args()
    seed(arguments.target, TARGETS[arguments.target]())
    # The versions that sstc itself is built with.
    shutil.copy(ROOT / "Cargo.lock", FUZZ)
    run = ["cargo", "fuzz", "run", "--sanitizer=none", "--codegen-units=16", arguments.target]
    limits = [f"-max_total_time={arguments.seconds}", f"-max_len={LONGEST_INPUT}", "-timeout=10"]
    return subprocess.run([*run, "--", *limits], cwd=ROOT, check=False).returncode


if __name__ == "__main__":
    sys.exit(main())
