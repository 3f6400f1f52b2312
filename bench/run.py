#!/usr/bin/env python3
"""Times sstc beside Eclipse Titan, its own interpreter and plain Rust. See docs/performance.md."""

import argparse
import hashlib
import re
import shlex
import shutil
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path

import titan
from make_suite import GROUPS, write_suite
from measure import Cost, Job, medians, run

BENCH = Path(__file__).resolve().parent
# Titan's finished binaries are kept here from run to run.
WORK = BENCH.parent / "target" / "bench"
TOOLS = {"compiler": "eclipse-titan", "g++": "g++", "/usr/bin/time": "time"}


def heading(title: str, first: str, second: str) -> None:
    print(f"\n{title:<32}{first:>20}{second:>22}{'ratio':>9}")


def row(name: str, costs: list[Cost], target: str = "", met: bool = True) -> None:
    first, second = costs
    verdict = f"   {'met' if met else 'MISSED'}: {target}" if target else ""
    print(f"{name:<32}{first}  {second} {first.seconds / second.seconds:8.1f}{verdict}", flush=True)


def workloads() -> list[Path]:
    return sorted((BENCH / "workloads").glob("*.ttcn"))


def suite(modules: int) -> Path:
    """A fresh folder with about a thousand lines for each module."""
    folder = WORK / f"suite-{modules}"
    shutil.rmtree(folder, ignore_errors=True)
    write_suite(folder, modules)
    return folder


def built_by_titan(source: Path) -> Path:
    folder = WORK / f"{source.stem}-{hashlib.sha256(source.read_bytes()).hexdigest()[:12]}"
    if not (folder / "suite").exists():
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, folder)
        titan.build(folder, "-O2")
    return folder


class Benchmark:
    def __init__(self, sstc: Path, runs: int) -> None:
        self.sstc, self.runs = shlex.quote(str(sstc.resolve())), runs

    def check(self, folder: Path) -> Job:
        return lambda: run(f"{self.sstc} check .", folder)[0]

    def run(self, path: Path, options: str = "", tests: int = 1) -> Job:
        """All of `sstc run`, in which so many tests must pass."""

        def job() -> Cost:
            cost, log = run(f"{self.sstc} run --format json {options} {path.name}", path.parent)
            if re.findall(r'"verdict":\s*"(\w+)"', log) != ["pass"] * tests:
                raise SystemExit(f"{log[-2000:]}\nsstc did not pass {tests} test(s) of {path.name}")
            return cost

        return job

    def execution(self) -> None:
        heading("Running", "Titan's -O2 binary", "sstc run")
        for source in workloads():
            binary = partial(titan.execute, built_by_titan(source), [source.stem])
            theirs, ours = medians(self.runs, binary, self.run(source))
            row(source.stem, [theirs, ours], "10", theirs.seconds >= 10 * ours.seconds)

    def checking(self) -> None:
        heading("Checking", "compiler -s", "sstc check")
        folder = suite(100)
        theirs, ours = medians(self.runs, partial(titan.check, folder), self.check(folder))
        met = theirs.seconds >= 2 * ours.seconds and theirs.mebibytes >= ours.mebibytes
        row("100,000 lines", [theirs, ours], "2, in no more memory", met)

        heading("One test of a suite", "sstc run --test", "sstc check")
        one_test = self.run(folder, "--test test50x14")
        running, checking = medians(self.runs, one_test, self.check(folder))
        met = running.seconds <= 1.3 * checking.seconds
        row("100,000 lines", [running, checking], "at most 1.3", met)

    def turnaround(self) -> None:
        modules = 4

        def by_titan() -> Cost:
            folder = suite(modules)
            building = titan.build(folder, "-O0")
            running = titan.execute(folder, [f"part{m}" for m in range(modules)])
            return Cost(building.seconds + running.seconds, building.mebibytes)

        heading("Source to verdict", "Titan at -O0", "sstc run")
        by_sstc = self.run(suite(modules), tests=modules * GROUPS)
        theirs, ours = medians(min(self.runs, 3), by_titan, by_sstc)
        row("4,000 lines", [theirs, ours], "100", theirs.seconds >= 100 * ours.seconds)

    def scaling(self) -> None:
        def sized(name: str, size: int) -> Job:
            return self.run(BENCH / "scaling" / f"{name}.ttcn", f"--set size={size}")

        def compare(name: str, large: Job, small: Job, memory: float = 12) -> None:
            more, less = medians(self.runs, large, small)
            met = more.seconds <= 12 * less.seconds and more.mebibytes <= memory * less.mebibytes
            row(name, [more, less], f"at most 12, and {memory} in memory", met)

        heading("Scaling", "in full", "a tenth")
        large, small = suite(100), suite(10)
        compare("checking 100,000 lines", self.check(large), self.check(small))
        all_tests = self.run(large, tests=100 * GROUPS), self.run(small, tests=10 * GROUPS)
        compare("running 100,000 lines", *all_tests)
        compare("10,000 live components", sized("crowd", 10_000), sized("crowd", 1_000))
        messages = sized("flood", 10_000_000), sized("flood", 1_000_000)
        compare("10,000,000 messages", *messages, memory=1.1)

    def engines(self) -> None:
        heading("Engines", "interpreter", "JIT")
        for source in workloads():
            interpreted = self.run(source, "--engine interp")
            row(source.stem, medians(self.runs, interpreted, self.run(source)))

    def plain(self) -> None:
        def binary(name: str) -> Job:
            return lambda: run(f"./{name}", WORK)[0]

        heading("The limit", "sstc run", "plain Rust")
        for source in sorted((BENCH / "plain").glob("*.rs")):
            run(f"rustc --edition 2024 -C opt-level=3 {shlex.quote(str(source))}", WORK)
            workload = self.run(BENCH / "workloads" / f"{source.stem}.ttcn")
            row(source.stem, medians(self.runs, workload, binary(source.stem)))


PARTS: dict[str, Callable[[Benchmark], None]] = {
    "execution": Benchmark.execution,
    "checking": Benchmark.checking,
    "turnaround": Benchmark.turnaround,
    "scaling": Benchmark.scaling,
    "engines": Benchmark.engines,
    "plain": Benchmark.plain,
}


def release_build() -> Path:
    subprocess.run(["cargo", "build", "--release", "-p", "sstc"], cwd=BENCH.parent, check=True)
    return BENCH.parent / "target" / "release" / "sstc"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sstc", nargs="?", type=Path, help="a release build; by default one is made")
    parser.add_argument("--runs", type=int, default=5, choices=range(1, 100), metavar="N",
                        help="how many runs each median is of (default: 5)")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    args = parser.parse_args()
    if missing := [package for tool, package in TOOLS.items() if not shutil.which(tool)]:
        parser.error(f"it needs: apt-get install {' '.join(missing)}")
    if args.sstc and not args.sstc.is_file():
        parser.error(f"there is no file {args.sstc}")
    WORK.mkdir(parents=True, exist_ok=True)
    benchmark = Benchmark(args.sstc or release_build(), args.runs)
    for part in args.only:
        PARTS[part](benchmark)


if __name__ == "__main__":
    main()
