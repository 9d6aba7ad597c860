"""The engines and inputs of the benchmark, and how one run is measured."""

import importlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import ModuleType

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
WORK = ROOT / "target" / "benchmark"

Command = list[str | Path]
Engine = Callable[[Path], Command]
"""Takes the output folder, and gives the command that input files are appended to."""


@dataclass(frozen=True)
class Run:
    """One whole process: reading, layout and writing."""

    seconds: float
    """Processor time, user and system. Other work on the machine disturbs it less than the clock."""
    megabytes: float
    drawings: Path


class Bench:
    def __init__(self, shared: Path) -> None:
        self.shared = shared
        sys.path.append(str(shared / "tools"))

    def tool(self, name: str) -> ModuleType:
        return importlib.import_module(name)

    @cached_property
    def binary(self) -> Path:
        subprocess.run(["cargo", "build", "--quiet", "--release"], cwd=ROOT, check=True)
        return ROOT / "target" / "release" / "layerproof"

    def ours(self, *arguments: str) -> Engine:
        return lambda folder: [self.binary, "layout", "--jobs", "1", *arguments, "--out-dir", folder]

    @cached_property
    def elkrs(self) -> Engine:
        build: Command = ["cargo", "build", "--quiet", "--release", "--target-dir", WORK / "elkrs"]
        subprocess.run(build, cwd=HERE / "elkrs", check=True)
        return lambda folder: [WORK / "elkrs" / "release" / "elkrs-batch", folder]

    @cached_property
    def elkjs(self) -> Engine:
        subprocess.run(["npm", "install", "--silent", "--prefix", WORK, "elkjs@0.13.0"], check=True)
        script = shutil.copy(HERE / "elkjs-batch.cjs", WORK)
        return lambda folder: ["node", script, folder]

    def corpus(self, name: str) -> list[Path]:
        return sorted((self.shared / "corpus" / "ptolemy" / name).glob("*.json"))

    def generated(self, family: str, nodes: int, seed: int) -> Path:
        graph = lambda: json.dumps(self.tool("graphs").generate(family, nodes, str(seed)))
        return stored(f"{family}-{nodes}-{seed}", graph)


def stored(name: str, make: Callable[[], str]) -> Path:
    """An input file, which is made only once."""
    path = WORK / "inputs" / f"{name}.json"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(make(), encoding="utf-8")
    return path


def run(engine: Engine, inputs: Sequence[Path], name: str) -> Run:
    folder = WORK / "drawings" / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    # A child inherits its parent's peak memory, so a small process starts the engine and reports on it.
    command = [sys.executable, "-S", __file__, *engine(folder), *inputs]
    seconds, kilobytes = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.split()
    return Run(float(seconds), int(kilobytes) / 1024, folder)


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n## {title}\n")
    for row in (header, ["---"] * len(header)):
        print("|", " | ".join(row), "|")
    for row in rows:
        print("|", " | ".join(row), "|", flush=True)


if __name__ == "__main__":
    _, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
    print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
    sys.exit(os.waitstatus_to_exitcode(status))
