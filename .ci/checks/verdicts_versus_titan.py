"""Runs suites under Titan and sstc, and compares their verdicts.

Each .cfg file with an [EXECUTE] section, at any depth in the given folders, is run with the modules
beside it. A file `flags` there holds the -D options for .ttcnpp files. Titan builds each folder
once, which takes most of the time, so a new suite is cheapest beside others.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BUILD = (
    "compiler -w *.ttcn && cat *.cc | g++ -x c++ - -w -DLINUX -I. -I/usr/include/titan -o suite"
    " -L/usr/lib/titan -lttcn3-parallel -lcrypto -lxml2"
)
CONTROLLER = "\n[MAIN_CONTROLLER]\nLocalAddress := 127.0.0.1\nNumHCs := 1\n"
TITAN_ENVIRONMENT = os.environ | {"TTCN3_DIR": "/usr"}
Verdicts = list[tuple[str, str]]


def flags(folder: Path) -> list[str]:
    file = folder / "flags"
    return file.read_text().split() if file.exists() else []


def titan_verdicts(configs: list[Path]) -> list[Verdicts]:
    """For each of the configurations, which are in one folder."""
    folder, verdicts = configs[0].parent, []
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(folder, scratch, dirs_exist_ok=True)
        for source in folder.glob("*.ttcnpp"):
            options = ["-x", "c", "-nostdinc", "-I.", *flags(folder)]
            cpp = ["cpp", *options, source.name, f"{source.stem}.ttcn"]
            subprocess.run(cpp, cwd=scratch, check=True)
        subprocess.run(BUILD, shell=True, cwd=scratch, env=TITAN_ENVIRONMENT, check=True)
        for config in configs:
            Path(scratch, config.name).write_text(config.read_text() + CONTROLLER)
            log = run_under_controller(scratch, config.name)
            verdicts.append(re.findall(r"Test case (\w+) finished\. Verdict: (\w+)", log))
    return verdicts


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
    sources = [str(path) for path in sorted(config.parent.glob("*.ttcn*"))]
    options = ["--config", str(config), "--engine", engine, "--format", "json"]
    command = [sstc, "run", *sources, *options, *flags(config.parent)]
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    events = map(json.loads, done.stdout.splitlines())
    return [(event["test"], event["verdict"]) for event in events if event["event"] == "verdict"]


def suites(root: Path) -> list[list[Path]]:
    """The configurations that execute something, by folder."""
    configs = [it for it in sorted(root.rglob("*.cfg")) if "[EXECUTE]" in it.read_text()]
    if not configs:
        sys.exit(f"{root}: no .cfg file executes anything")
    folders = dict.fromkeys(config.parent for config in configs)
    return [[config for config in configs if config.parent == folder] for folder in folders]


def compare(sstc: str, config: Path, expected: Verdicts) -> None:
    for engine in ("jit", "interp"):
        actual = sstc_verdicts(sstc, config, engine)
        if not expected or actual != expected:
            sys.exit(f"{config}:\n  Titan: {expected}\n  sstc ({engine}): {actual}")
    print(f"{config}: the same verdicts: {' '.join(verdict for _, verdict in expected)}")


def main() -> None:
    sstc, *roots = sys.argv[1:]
    folders = [configs for root in roots for configs in suites(Path(root))]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for configs, verdicts in zip(folders, pool.map(titan_verdicts, folders), strict=True):
            for config, expected in zip(configs, verdicts, strict=True):
                compare(sstc, config, expected)


if __name__ == "__main__":
    main()
