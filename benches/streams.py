"""Long messages, long lists of barcodes, and large NFAs, each beside the fastest peer."""

import random
import re
from collections.abc import Iterator
from pathlib import Path

from harness import Row, agree, altre, altre_text, measure, public, python, saved
from structure import huffman


def decoding() -> Iterator[Row]:
    rng = random.Random(1)
    weights = [1 / rank for rank in range(1, 76)]
    code = huffman(weights)
    length = sum(len(word) * weight for word, weight in zip(code, weights, strict=True)) / sum(
        weights
    )
    for millions in (10, 40):
        count = round(millions * 1e6 / length)
        message = saved("message", ["".join(rng.choices(code, weights, k=count))])
        ours = altre_text("decode", saved("code", code), message)
        theirs = python(
            "from bitarray import bitarray, decodetree\n"
            "words = open('code').read().split()\n"
            "tree = decodetree({n: bitarray(w) for n, w in enumerate(words)})\n"
            "print(len(list(bitarray(open('message').read()).decode(tree))))"
        )
        agree((f"({count} in all)" in ours.output, int(theirs.output)), (True, count))
        yield Row(f"Decode {millions} million bits", ours, "bitarray", theirs)
        if millions == 10:
            yield Row("The same, as JSON", altre("decode", "@code", message), "bitarray", theirs)


def barcodes() -> Iterator[Row]:
    rng, found = random.Random(1), dict[str, None]()
    while len(found) < 1_000_000:
        found["".join(rng.choices("ACGT", k=16))] = None
    name = saved("dna", found)
    for metric, within in [("hamming", 1), ("levenshtein", 1), ("levenshtein", 2)]:
        ours = altre_text("distance", name, "--metric", metric, "--within", str(within))
        theirs = python(
            "import symscan\nwords = open('dna').read().split()\n"
            f"found = symscan.get_neighbors_within(words, {within}, distance_type='{metric}')\n"
            "print(len(found[0]))"
        )
        count = re.findall(r"pairs within \d +([\d,]+)", ours.output)[0].replace(",", "")
        agree(count, theirs.output.strip())
        yield Row(f"Pairs within {within}, {metric}, a million 16-mers", ours, "symscan", theirs)


def subsets() -> Iterator[Row]:
    # The ten files hold only five different automata.
    for file in {file.read_bytes(): file for file in public("bakery/*.att")}.values():
        ours = altre("check", "--only", "thin", f"@{file}", "--labels", "bytes")
        rows = [line.split() for line in file.read_text().splitlines()]
        # foma wants both sides of a transducer, and its own name for the empty word.
        names = {"0": "@0@"}
        lines = (
            "\t".join(row[:2] + [names.get(label, label) for label in row[2:3]] * 2) for row in rows
        )
        Path("nfa.att").write_text("\n".join(lines) + "\n")
        steps = ["read att nfa.att", "determinize net", "minimize net", "print size"]
        theirs = measure("foma", "-q", *(word for step in steps for word in ("-e", step)), "-s")
        states = int(re.findall(r"(\d+) states", theirs.output)[-1])
        agree(ours.json["language"]["states"], states)
        yield Row(f"NFA {file.stem} to its DFA of {states:,} states", ours, "foma", theirs)
