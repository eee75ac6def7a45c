#!/usr/bin/env python3
"""Looks for ordinary inputs that are slow: runs every command on many regexes and large DFAs.

Prints a Markdown row for each command, with its slowest inputs. Build altre first.
"""

import argparse
import os
import random
import resource
import shlex
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from harness import ALTRE

SLOW_SECONDS = 0.2

# The arguments of each question. Z is the language, and W is another one that is much like it.
QUESTIONS = [
    "check Z",
    "check Z --all",
    "check Z --only complete,overlap-free,solid,semaphore",
    "decode Z abab01",
    "sync Z",
    "prune Z",
    "hull Z",
    "extend Z",
    "distance Z",
    "overlap Z W",
    "ambiguity Z",
    "fields Z W",
    "factor Z",
    "pair Z W",
    "divide Z --left W",
    "decompose Z",
    "composition Z",
    "classify Z",
    "measure Z",
    "monoid Z",
    "dot Z",
    "show Z",
    "compare Z W",
    "op union Z W",
]

# In a shape, N is a small count, M is a larger one, and C is a class of characters.
SHAPES = r"""
    [0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])
    ([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,N})?)?
    ((25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])
    ([0-9a-f]{1,4}:){7}[0-9a-f]{1,4}|([0-9a-f]{1,4}:){1,N}:
    [0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}
    ([0-9A-F]{2}:){N}[0-9A-F]{2}
    C+@C+\.[a-z]{2,M}
    ([a-z0-9]([a-z0-9-]{0,M}[a-z0-9])?\.)+[a-z]{2,N}
    https?://C+(\.C+)+(:[0-9]{1,5})?(/C*)*
    \+?[0-9]{1,3}[-.]?\(?[0-9]{3}\)?[-.]?[0-9]{N}
    [-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,N})?
    v?[0-9]+\.[0-9]+\.[0-9]+(-C+(\.C+)*)?
    "([^"\\]|\\.){0,M}"
    '[^']*'|"[^"]*"
    /\*([^*]|\*+[^*/])*\*+/
    [A-Za-z_]C{0,M}
    C{N,M}
    C{N}-C{N}
    C+(,C+){0,N}
    C{1,M};
    (?=.*[0-9])(?=.*[a-z])C{N,M}
    (C{4})*(C{2}==|C{3}=)?
    <C+(\sC+="[^"]*")*/?>
    (GET|POST|PUT|DELETE)\s/C{1,M}
    \[(INFO|WARN|ERROR)\]\s.{0,M}
    .*\.(jpe?g|png|gif|C{N})
    \$[0-9]{1,3}(,[0-9]{3})*(\.[0-9]{N})?
    #([0-9a-f]{3}){1,2}
    X{0,3}(IX|IV|V?I{0,3})
"""

CLASSES = r"[a-z] [A-Z] [0-9] [a-z0-9] [A-Za-z0-9_] [A-Za-z0-9._-] [0-9a-f] [ACGT] [01] \w \d \S"


@dataclass
class Trial:
    seconds: float
    is_open: bool
    subject: str


def written_regexes(count: int) -> Iterator[tuple[str, str, str]]:
    """Each regex, another of the same shape, and a name for it. A third join two shapes."""
    rng = random.Random(1)

    def filled(shape: str) -> str:
        for hole, choices in [
            ("N}", [f"{n}}}" for n in range(2, 9)]),
            ("{N", [f"{{{n}" for n in range(2, 9)]),
            ("M}", [f"{n}}}" for n in (8, 12, 16, 20, 32, 61, 64, 100, 255)]),
        ]:
            shape = shape.replace(hole, rng.choice(choices))
        for sign in "+*{":
            shape = shape.replace(f"C{sign}", rng.choice(CLASSES.split()) + sign)
        return shape

    for _ in range(count):
        shape = rng.choice(SHAPES.split())
        if rng.random() < 1 / 3:
            shape = f"({shape}){rng.choice(['|', ':', ';', '='])}({rng.choice(SHAPES.split())})"
        regex = filled(shape)
        yield regex, filled(shape), f"`{regex}`"


def large_dfas() -> Iterator[tuple[str, str, str]]:
    """Each random DFA, one that differs from it in a transition, and a name for it."""
    rng = random.Random(1)
    for states in (1000, 10_000):
        for letters in ("ab", "abcdefghijklmnopqrst"):
            for is_prefix_code in (False, True):
                finals = [states - 1] if is_prefix_code else rng.sample(range(states), states // 3)
                sources = range(states - is_prefix_code)
                moves = [(s, rng.randrange(states), x) for s in sources for x in letters]
                changed = [*moves[:5], (moves[5][0], 0, moves[5][2]), *moves[6:]]
                for name, table in (("z.att", moves), ("w.att", changed)):
                    lines = [f"{source}\t{target}\t{x}\t{x}" for source, target, x in table]
                    Path(name).write_text("\n".join([*lines, *map(str, finals), ""]))
                kind = "a prefix code" if is_prefix_code else "a DFA"
                yield "@z.att", "@w.att", f"{kind} of {states:,} states over {len(letters)} letters"


def run(arguments: list[str], stop_after: int, subject: str) -> Trial:
    limit: Callable[[], None] = partial(
        resource.setrlimit, resource.RLIMIT_CPU, (stop_after, stop_after)
    )
    quiet = subprocess.DEVNULL
    child = subprocess.Popen([ALTRE, *arguments], stdout=quiet, stderr=quiet, preexec_fn=limit)
    _, status, usage = os.wait4(child.pid, 0)
    is_open = os.waitstatus_to_exitcode(status) not in (0, 1, 2)
    return Trial(usage.ru_utime + usage.ru_stime, is_open, subject)


def row(question: str, trials: list[Trial], shown: int) -> str:
    slow = [trial for trial in trials if trial.seconds > SLOW_SECONDS]
    slowest = sorted(slow, key=lambda trial: -trial.seconds)[:shown]
    cells = [
        f"`{question}`",
        f"{statistics.median(trial.seconds for trial in trials) * 1000:.0f} ms",
        str(len(slow)),
        str(sum(trial.is_open for trial in trials)),
        "; ".join(f"{trial.seconds:.1f} s for {trial.subject}" for trial in slowest),
    ]
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commands", nargs="*", help="the commands to run; by default all")
    parser.add_argument("--regexes", type=int, default=2000, help="how many regexes to try")
    parser.add_argument("--dfas", action="store_true", help="try the large DFAs instead")
    parser.add_argument("--stop-after", type=int, default=1, help="CPU seconds for each run")
    parser.add_argument("--shown", type=int, default=1, help="how many slow inputs to show")
    options = parser.parse_args()
    print(f"| Question | Median | Over {SLOW_SECONDS} s | Open or stopped | Slowest |")
    print("|---|---|---|---|---|")
    for question in QUESTIONS:
        words = shlex.split(question)
        if options.commands and words[0] not in options.commands:
            continue
        trials = []
        for z, w, subject in large_dfas() if options.dfas else written_regexes(options.regexes):
            arguments = [{"Z": z, "W": w}.get(word, word) for word in words]
            trials.append(run(arguments, options.stop_after, subject))
        print(row(question, trials, options.shown), flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
