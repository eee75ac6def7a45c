"""Measuring whole processes, and the rows of a table of them."""

import json
import os
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
ALTRE = os.environ.get("ALTRE", f"{ROOT}/target/release/altre")
DICTIONARY = "/usr/share/dict/american-english-insane"


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str
    status: int = 0

    def __str__(self) -> str:
        if self.seconds < 0.001:
            return f"{self.seconds * 1e6:.0f} µs"
        time = f"{self.seconds:.2f} s" if self.seconds >= 1 else f"{self.seconds * 1000:.0f} ms"
        return f"{time}, {self.megabytes:.0f} MB"

    @property
    def json(self) -> Any:
        return json.loads(self.output)


@dataclass
class Row:
    work: str
    ours: Run
    peer: str = ""
    theirs: Run | None = None

    def __str__(self) -> str:
        ratio = f"{self.ours.seconds / self.theirs.seconds:.2g}" if self.theirs else ""
        cells = [self.work, self.ours, self.peer, self.theirs or "", ratio]
        return "| " + " | ".join(map(str, cells)) + " |"


def timed(*command: str) -> Run:
    # GNU time is a small parent. A child of this script would inherit its peak memory.
    with open("output", "w") as output:
        line = ["time", "-qf", "%M", "-o", "memory", *command]
        child = subprocess.Popen(line, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
    seconds, megabytes = usage.ru_utime + usage.ru_stime, int(Path("memory").read_text()) / 1024
    return Run(seconds, megabytes, Path("output").read_text(), os.waitstatus_to_exitcode(status))


def measure(*command: str) -> Run:
    """The least CPU time of up to ten runs, or of as many as fit two seconds."""
    runs: list[Run] = []
    while len(runs) < 10 and sum(run.seconds for run in runs) < 2:
        runs.append(timed(*command))
    return min(runs, key=lambda run: run.seconds)


def once(*arguments: str) -> Run:
    return timed(ALTRE, *arguments)


def altre_text(*arguments: str) -> Run:
    return measure(ALTRE, *arguments)


def altre(*arguments: str) -> Run:
    return altre_text(*arguments, "--json")


def public(pattern: str) -> list[Path]:
    """Published files, from the folder that the variable DATA names. Without it there are none."""
    return sorted(Path(os.environ["DATA"]).glob(pattern)) if "DATA" in os.environ else []


def python(program: str, variable: str = "PEERS") -> Run:
    """Runs a peer in the Python that an environment variable names, or else in this one."""
    return measure(os.environ.get(variable, sys.executable), "-c", program)


def agree(ours: object, theirs: object) -> None:
    if ours != theirs:
        sys.exit(f"the answers differ: altre gave {ours}, where {theirs} is expected")


def saved(name: str, lines: Iterable[str]) -> str:
    """Writes a file, and gives the argument that names it."""
    Path(name).write_text("".join(f"{line}\n" for line in lines))
    return f"@{name}"


def saved_dfa(moves: Iterable[tuple[int, str, int]], final: int) -> str:
    lines = [f"{source}\t{target}\t{letter}\t{letter}" for source, letter, target in sorted(moves)]
    return saved("dfa.att", [*lines, str(final)])
