#!/usr/bin/env python3
"""The jobs that peers.py lacks, each beside its peer where there is one. Prints Markdown rows.

Name the jobs to run, or none for all. Build altre first. docs/performance.md says what is needed.
"""

import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from ambiguity import backtracking, large_regexes
from book import bifix_completion, dna_properties, factorizing
from certificates import certified_census, certified_lists
from cliffs import near_duplicates, repeats, wide_rows
from comparing import brief_json, synchronism, two_dfas
from forms import forms
from grading import grading
from harness import DICTIONARY, ROOT, Row, agree, altre, measure, python, saved, saved_dfa
from patterns import ignore_files, lexers, long_lists, rules, token_regexes, without_dfa
from series import dictionary_series, large_growth, random_series
from streams import barcodes, code_tables, decoding, subsets
from structure import (
    classes,
    compositions,
    families_with_loops,
    family_with_tails,
    hard_family,
    hulls,
    hulls_of_regexes,
    large_prefix_code,
    random_synchronization,
    synchronization,
)

LETTERS = "abcdefghijklmnopqrstuvwxyz"


def words(count: int, letters: str, shortest: int, longest: int) -> list[str]:
    rng, found = random.Random(count), dict[str, None]()
    while len(found) < count:
        found["".join(rng.choices(letters, k=rng.randint(shortest, longest)))] = None
    return list(found)


def reading(*arguments: str) -> tuple[str, ...]:
    return ("check", "--only", "prefix", *arguments)


def lists() -> Iterator[Row]:
    target = ROOT / "target" / "fst"
    build = ["cargo", "build", "-q", "--release", "--target-dir", str(target)]
    subprocess.run(build, cwd=ROOT / "benches" / "fst", check=True)
    for count in (0, 500_000, 5_000_000):
        name = saved("list", words(count, LETTERS, 6, 14)) if count else f"@{DICTIONARY}"
        ours, theirs = altre(*reading(name)), measure(f"{target}/release/fst-peer", name[1:])
        agree(ours.json["language"]["size"], theirs.output.strip())
        work = f"DFA of {count:,} random words" if count else "DFA of the dictionary"
        yield Row(work, ours, "fst", theirs)


def readers() -> Iterator[Row]:
    listed = words(1_000_000, LETTERS, 6, 14)
    tenths = {form: altre(*reading(*arguments)) for form, arguments in forms(listed[::10])}
    wholes = {form: altre(*reading(*arguments)) for form, arguments in forms(listed)}
    for form, ours in wholes.items():
        agree(ours.json["language"], wholes["plain lines"].json["language"])
        yield Row(f"A million words as {form}", ours, "a tenth of them", tenths[form])


def symbols() -> Iterator[Row]:
    rng, names = random.Random(1), words(100_000, LETTERS, 3, 6)
    chords = [" ".join(rng.choices(names, k=3)) for _ in range(1_000_000)]
    ours = altre(*reading(saved("chords", chords), "--symbols"))
    theirs = altre(*reading(saved("list", (chord.replace(" ", "-") for chord in chords))))
    agree(ours.json["language"]["size"], theirs.json["language"]["size"])
    yield Row("A million words over 100,000 symbols", ours, "as characters", theirs)


def monoids() -> Iterator[Row]:
    rest = list(range(2, 9))
    full = [[1, *rest, 0], [1, 0, *rest], [0, 0, *rest]]
    irregular = [
        [1, 2, 3, 4, 5, 6, 7, 8, 1],
        [0, 7, 3, 6, 6, 2, 5, 8, 0],
        [1, 7, 8, 1, 2, 8, 6, 5, 7],
    ]
    for kind, maps in [("all maps of 9 states", full), ("not regular", irregular)]:
        moves = [(s, x, images[s]) for x, images in zip("abc", maps, strict=True) for s in range(9)]
        ours = altre("monoid", "--count", saved_dfa(moves, 0))
        theirs = python(
            "from libsemigroups_pybind11 import Konieczny, ReportGuard, Transf\n"
            "guard = ReportGuard(False)\n"
            f"monoid = Konieczny([Transf(m) for m in {[*maps, list(range(9))]}])\n"
            "print(monoid.size(), monoid.number_of_regular_elements())"
        )
        size, regular = theirs.output.split()
        agree((ours.json["count"], size == regular), (size, maps == full))
        yield Row(f"Count a monoid of {int(size):,}, {kind}", ours, "Konieczny", theirs)


def properties() -> Iterator[Row]:
    name = saved("dna", words(200_000, "ACGT", 16, 16))
    ours = altre("check", "--all", name)
    agree([key for key, found in ours.json["properties"].items() if found["holds"] is None], [])
    yield Row("`check --all`, 200,000 DNA words", ours, "`--only prefix`", altre(*reading(name)))
    for work, only, z in [
        (
            "Hypercode, 100,000 bit strings",
            "hypercode",
            saved("bits", words(100_000, "01", 20, 40)),
        ),
        ("Comma-free and circular, `a{100000}`", "comma-free,circular", "a{100000}"),
        ("Code test, 2,097,152 states", "code", "(a|b)*a(a|b){20}"),
    ]:
        ours = altre("check", "--only", only, z)
        agree({found["holds"] for found in ours.json["properties"].values()}, {False})
        yield Row(work, ours)

    rng, count = random.Random(1), 5000
    a, ba, bb = (rng.sample(range(count), count) for _ in range(3))
    moves = [(s, "b", count + s) for s in range(count)] + [(s, "a", a[s]) for s in range(count)]
    moves += [(count + s, x, to[s]) for x, to in (("a", ba), ("b", bb)) for s in range(count)]
    ours = altre("check", saved_dfa([move for move in moves if move[2] != 0], 1))
    yield Row("`check` meeting its limits, 10,000 states", ours)


def families() -> Iterator[Row]:
    for work, z, verdict in [
        ("late ambiguity", "(c|bc*|(d|ee)*f|g{200}|g{200}h)(a+|bb|ha)", False),
        ("wide overlap", "(c(a{200})*|e|(d|hh)*i)(a{0,199}f|(a{0,198}|a{399})g)", True),
        ("its mirror image", "(fa{0,199}|g(a{0,198}|a{399}))((a{200})*c|e|i(d|hh)*)", True),
    ]:
        ours = altre("factor", z)
        agree(ours.json["alt_induced"], verdict)
        yield Row(f"Factor at size 200, {work}", ours)


def pruning() -> Iterator[Row]:
    """Also prunes each list that the variable LISTS names."""
    known = [w for w in Path(DICTIONARY).read_text().split() if re.fullmatch("[a-z]+", w)]
    short = [word for word in known if 3 <= len(word) <= 6]
    samples = [("8,000 short words", short, 8000), ("100,000 words", known, 100_000)]
    samples.append((f"all {len(known):,} words, shuffled", known, len(known)))
    named = [(Path(name).name, f"@{name}") for name in os.environ.get("LISTS", "").split()]
    named += [(what, saved(str(n), random.Random(1).sample(pool, n))) for what, pool, n in samples]
    named.append(("the same in order", saved("ordered", known)))
    for what, name in named:
        ours = altre("prune", name)
        kept, removed, bound = (ours.json[field] for field in ("kept", "removed", "lower_bound"))
        yield Row(f"Prune {what}: keep {len(kept):,}, remove {len(removed):,} ≥ {bound:,}", ours)


def close_words() -> Iterator[Row]:
    ours = altre("distance", saved("dna", words(20_000, "ACGT", 16, 16)), "--within", "2")
    theirs = python(
        "import numpy, rapidfuzz\nwords = open('dna').read().split()\n"
        "table = rapidfuzz.process.cdist(words, words, score_cutoff=2, dtype=numpy.uint8,"
        " scorer=rapidfuzz.distance.Levenshtein.distance)\n"
        "print((numpy.count_nonzero(table <= 2) - len(words)) // 2)"
    )
    agree(ours.json["count"], theirs.output.strip())
    yield Row("Pairs within 2, 20,000 DNA words", ours, "rapidfuzz", theirs)
    ours, theirs = altre("distance", f"@{DICTIONARY}"), altre(*reading(f"@{DICTIONARY}"))
    yield Row("Least distance of the dictionary", ours, "`--only prefix`", theirs)


def check_digits() -> Iterator[Row]:
    def luhn(place: int, digit: int) -> int:
        return digit if place % 2 else sum(divmod(2 * digit, 10))

    schemes: list[tuple[str, int, int, Callable[[int, int], int]]] = [
        ("6-digit Luhn numbers", 6, 10, luhn),
        ("ISBN-10", 10, 11, lambda place, digit: (10 - place) * digit),
    ]
    for work, length, base, weight in schemes:
        moves = [
            (
                place * base + total,
                "0123456789X"[d],
                (place + 1) * base + (total + weight(place, d)) % base,
            )
            for place in range(length)
            for total in range(base)
            for d in range(base if place == length - 1 else 10)
        ]
        name = saved_dfa(moves, length * base)
        ours = altre("distance", name)
        Path("dfa.fado").write_text(altre("show", name, "--as", "fado").json["text"])
        theirs = python(
            "import resource\nresource.setrlimit(resource.RLIMIT_CPU, (60, 60))\n"
            "from FAdo import fio\nfrom FAdo.codes import editDistanceW\n"
            "print(editDistanceW(fio.readOneFromFile('dfa.fado').toNFA())[0])",
            "FADO",
        )
        is_cut = theirs.seconds >= 59
        agree(str(ours.json["distance"]), "2" if is_cut else theirs.output.strip())
        yield Row(f"Distance of {work}", ours, "FAdo, stopped" if is_cut else "FAdo", theirs)


def calls() -> Iterator[Row]:
    """One call, within a process. The peers' Python must have altre installed."""
    build = ["cargo", "build", "-q", "--release", "--example", "timing"]
    subprocess.run(build, cwd=ROOT, check=True)
    library = measure(f"{ROOT}/target/release/examples/timing")
    ours = python(
        "import altre, timeit\n"
        "times = timeit.repeat(lambda: altre.factor('a+b(b|bab)'), number=500, repeat=10)\n"
        "print(min(times) / 500 * 1e6)"
    )
    ours, library = (replace(run, seconds=float(run.output) / 1e6) for run in (ours, library))
    yield Row("The headline from Python", ours, "from Rust", library)


JOBS = [
    lists,
    readers,
    symbols,
    monoids,
    properties,
    families,
    pruning,
    close_words,
    check_digits,
    repeats,
    near_duplicates,
    wide_rows,
    token_regexes,
    lexers,
    ignore_files,
    rules,
    long_lists,
    without_dfa,
    two_dfas,
    brief_json,
    synchronism,
    grading,
    backtracking,
    large_regexes,
    random_series,
    dictionary_series,
    large_growth,
    factorizing,
    dna_properties,
    bifix_completion,
    hard_family,
    family_with_tails,
    families_with_loops,
    certified_census,
    certified_lists,
    synchronization,
    random_synchronization,
    hulls,
    hulls_of_regexes,
    compositions,
    classes,
    large_prefix_code,
    decoding,
    code_tables,
    barcodes,
    subsets,
    calls,
]

if __name__ == "__main__":
    by_name = {job.__name__: job for job in JOBS}
    if set(sys.argv[1:]) - set(by_name):
        sys.exit(f"the jobs are {', '.join(by_name)}")
    print("| Work | altre | Peer | Its cost  | Ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for job in sys.argv[1:] or by_name:
            for row in by_name[job]():
                print(row, flush=True)
