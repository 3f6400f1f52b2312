"""Runs the TTCN-3 modules beside each given .cfg file under Titan and sstc, and compares verdicts."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

BUILD = (
    "compiler -w *.ttcn && cat *.cc | g++ -x c++ - -w -DLINUX -I. -I/usr/include/titan -o suite"
    " -L/usr/lib/titan -lttcn3-parallel -lcrypto -lxml2"
)
CONTROLLER = "\n[MAIN_CONTROLLER]\nLocalAddress := 127.0.0.1\nNumHCs := 1\n"
TITAN_ENVIRONMENT = os.environ | {"TTCN3_DIR": "/usr"}
Verdicts = list[tuple[str, str]]


def titan_verdicts(config: Path) -> Verdicts:
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(config.parent, scratch, dirs_exist_ok=True)
        Path(scratch, config.name).write_text(config.read_text() + CONTROLLER)
        subprocess.run(BUILD, shell=True, cwd=scratch, env=TITAN_ENVIRONMENT, check=True)
        log = run_under_controller(scratch, config.name)
    return re.findall(r"Test case (\w+) finished\. Verdict: (\w+)", log)


def run_under_controller(folder: str, config: str) -> str:
    """Starts Titan's main controller, and the suite once the controller has a port."""
    with subprocess.Popen(
        ["timeout", "120", "stdbuf", "-oL", "mctr_cli", config],
        cwd=folder,
        env=TITAN_ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        text=True,
    ) as controller:
        assert controller.stdout
        log = ""
        for line in controller.stdout:
            log += line
            if port := re.search(r"TCP port (\d+)", line):
                host = ["./suite", "127.0.0.1", port[1]]
                subprocess.run(host, cwd=folder, stdout=subprocess.DEVNULL, timeout=120, check=True)
        return log


def sstc_verdicts(sstc: str, config: Path, engine: str) -> Verdicts:
    options = ["--config", str(config), "--engine", engine, "--format", "json"]
    done = subprocess.run(
        [sstc, "run", str(config.parent), *options], stdout=subprocess.PIPE, text=True, check=False
    )
    events = map(json.loads, done.stdout.splitlines())
    return [(event["test"], event["verdict"]) for event in events if event["event"] == "verdict"]


def main() -> None:
    sstc, *configs = sys.argv[1:]
    for config in map(Path, configs):
        expected = titan_verdicts(config)
        for engine in ("jit", "interp"):
            actual = sstc_verdicts(sstc, config, engine)
            if not expected or actual != expected:
                sys.exit(f"{config}:\n  Titan: {expected}\n  sstc ({engine}): {actual}")
        print(f"{config}: the same verdicts: {' '.join(verdict for _, verdict in expected)}")


if __name__ == "__main__":
    main()
