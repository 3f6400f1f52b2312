"""A UE's end of sstc's UE link, as docs/ue-link.md defines it. It knows nothing of NAS."""

import contextlib
import json
import select
import socket
import sys
import time
from collections.abc import Callable
from typing import Any, NoReturn

VERSION = 1
LONGEST_FRAME = 262_144
SECOND = 1_000_000_000

Frame = dict[str, Any]


class Link:
    """One connection, which is one life of the UE, and the clock that its timers run on."""

    def __init__(self, connection: socket.socket, lock_step: bool) -> None:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._connection = connection
        self._lock_step = lock_step
        self._unread = b""
        self._virtual_time = 0
        self._timers: dict[str, tuple[int, Callable[[], None]]] = {}

    def send(self, kind: str, **keys: object) -> None:
        self._connection.sendall(json.dumps({"type": kind, **keys}).encode() + b"\n")

    def start_timer(self, name: str, seconds: float, on_expiry: Callable[[], None]) -> None:
        self._timers[name] = (self._now() + round(seconds * SECOND), on_expiry)

    def stop_timer(self, name: str) -> None:
        self._timers.pop(name, None)

    def run(self, on_message: Callable[[Frame], None]) -> NoReturn:
        """Passes each message on, until sstc closes the connection: that is an EOFError."""
        while True:
            frame = self._read()
            match frame["type"]:
                case "reset":
                    self._greet(frame)
                case "clock":
                    self._virtual_time = frame["time"]
                case "sync" if self._lock_step:
                    self._expire_timers()
                    self.send("idle", id=frame["id"], next=self._next_expiry())
                case "sync":
                    self.send("idle", id=frame["id"])
                case "error":
                    raise EOFError(frame["reason"])
                case _:
                    on_message(frame)

    def _greet(self, reset: Frame) -> None:
        if reset["version"] != VERSION or reset["serial_at"]:
            raise ValueError(f"this UE needs version {VERSION}, with AT commands on the link")
        self.send("ready", version=VERSION, lock_step=self._lock_step)

    def _now(self) -> int:
        return self._virtual_time if self._lock_step else time.monotonic_ns()

    def _next_expiry(self) -> int | None:
        return min((expiry for expiry, _ in self._timers.values()), default=None)

    def _expire_timers(self) -> None:
        while (expiry := self._next_expiry()) is not None and expiry <= self._now():
            name = min(self._timers, key=lambda name: self._timers[name][0])
            _, on_expiry = self._timers.pop(name)
            on_expiry()

    def _read(self) -> Frame:
        while b"\n" not in self._unread:
            if len(self._unread) >= LONGEST_FRAME:
                raise ValueError("a frame is too long")
            if not self._lock_step:
                self._run_timers_until_readable()
            if not (octets := self._connection.recv(LONGEST_FRAME)):
                raise EOFError
            self._unread += octets
        line, self._unread = self._unread.split(b"\n", 1)
        return dict(json.loads(line))

    def _run_timers_until_readable(self) -> None:
        while True:
            self._expire_timers()
            expiry = self._next_expiry()
            limit = None if expiry is None else max(0, expiry - self._now()) / SECOND
            if select.select([self._connection], [], [], limit)[0]:
                return


def serve(
    host: str, port: int, lock_step: bool, new_ue: Callable[[Link], Callable[[Frame], None]]
) -> NoReturn:
    """Serves one connection at a time. `new_ue` gives the handler of a UE that has been reset."""
    with socket.create_server((host, port)) as server:
        print(f"listening on tcp://{host}:{server.getsockname()[1]}", flush=True)
        while True:
            with server.accept()[0] as connection:
                link = Link(connection, lock_step)
                try:
                    link.run(new_ue(link))
                except (EOFError, OSError):
                    pass
                except (ValueError, LookupError, TypeError) as fault:
                    print(f"dropping the connection: {fault!r}", file=sys.stderr)
                    with contextlib.suppress(OSError):
                        link.send("error", reason=repr(fault))
