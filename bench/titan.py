"""Building and running a folder of TTCN-3 with Debian's eclipse-titan."""

import os
import re
from pathlib import Path

from measure import Cost, run

LOGGING = "[LOGGING]\nFileMask := LOG_NOTHING\nConsoleMask := TESTCASE | ERROR | VERDICTOP_FINAL\n"
CONTROLLER = "[MAIN_CONTROLLER]\nLocalAddress := 127.0.0.1\nNumHCs := 1\n"
# Starts the main controller, waits for its port, and joins it.
RUN_PARALLEL = (
    ": >mc.log; stdbuf -oL mctr_cli run.cfg >mc.log 2>&1 & for i in $(seq 500); do "
    "port=$(sed -n 's/.*TCP port \\([0-9]*\\).*/\\1/p' mc.log); "
    '[ -n "$port" ] && break; sleep 0.01; done; ./suite 127.0.0.1 $port; wait; cat mc.log'
)


def shell(command: str, folder: Path) -> tuple[Cost, str]:
    return run(f"export TTCN3_DIR=/usr; {command}", folder)


def has_components(folder: Path) -> bool:
    return any(".create" in source.read_text() for source in folder.glob("*.ttcn"))


def check(folder: Path) -> Cost:
    return shell("compiler -s -w *.ttcn", folder)[0]


def build(folder: Path, optimise: str) -> Cost:
    library = "ttcn3-parallel" if has_components(folder) else "ttcn3"
    compile_each = f"xargs -P{os.cpu_count()} -n1 g++ -c -w {optimise} -DLINUX -I/usr/include/titan"
    link = f"g++ *.o -o suite -L/usr/lib/titan -l{library} -lcrypto -lxml2"
    return shell(f"compiler -w *.ttcn && ls *.cc | {compile_each} && {link}", folder)[0]


def execute(folder: Path, modules: list[str]) -> Cost:
    """Runs the control parts of a built folder, whose tests must all pass."""
    parallel = has_components(folder)
    controls = "[EXECUTE]\n" + "".join(f"{module}.control\n" for module in modules)
    (folder / "run.cfg").write_text(LOGGING + controls + (CONTROLLER if parallel else ""))
    cost, log = shell(RUN_PARALLEL if parallel else "./suite run.cfg", folder)
    if set(re.findall(r"finished\. Verdict: (\w+)", log)) != {"pass"}:
        raise SystemExit(f"{log[-2000:]}\nTitan did not pass {folder.name}")
    return cost
