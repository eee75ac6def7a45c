"""Hard factorizations, the structure of codes, and the classes of languages."""

import heapq
import random
from collections.abc import Callable, Iterator
from pathlib import Path

from harness import DICTIONARY, Row, Run, agree, altre, altre_text, once, public, saved, saved_dfa


def huffman(weights: list[float]) -> list[str]:
    """The words of a Huffman code, in the order of their weights."""
    heap = [(weight, leaf) for leaf, weight in enumerate(weights)]
    heapq.heapify(heap)
    merged: list[tuple[int, int]] = []
    while len(heap) > 1:
        (one, left), (other, right) = heapq.heappop(heap), heapq.heappop(heap)
        heapq.heappush(heap, (one + other, len(weights) + len(merged)))
        merged.append((left, right))
    words = [""] * (len(weights) + len(merged))
    for node in reversed(range(len(merged))):
        for child, bit in zip(merged[node], "01", strict=True):
            words[child] = words[len(weights) + node] + bit
    return words[: len(weights)]


def summary(work: str, runs: list[Run]) -> Iterator[Row]:
    runs = sorted(runs, key=lambda run: run.seconds)
    yield Row(f"{work}: the median", runs[len(runs) // 2])
    yield Row("The slowest of them", runs[-1])
    yield Row("The largest of them", max(runs, key=lambda run: run.megabytes))


def family_member(rng: random.Random) -> tuple[str, str]:
    """The factors cU|eU' and Vf|V'g, all made from one complete prefix code."""
    code, size = ["a", "b"], rng.randint(7, 10)
    while len(code) < size:
        word = code.pop(rng.randrange(len(code)))
        code += [word + "a", word + "b"]

    def most(words: list[str]) -> list[str]:
        return [word for word in words if rng.random() < 0.8]

    def star() -> str:
        p = rng.choice(code)
        other = [word for word in code if word != p] + most([p + word for word in code])
        return f"({'|'.join(rng.choice([code, other]))})*"

    def starts() -> str:
        prefixes = most(sorted({word[:end] for word in code for end in range(1, len(word))}))
        return f"(|{'|'.join(rng.choice(['', '', '', rng.choice(code)]) + p for p in prefixes)})"

    return f"c{star()}|e{star()}", f"{starts()}f|{starts()}g"


Variation = Callable[[str, str], tuple[str, str]]


def factor_family(size: int, vary: Variation, *options: str) -> list[Run]:
    """Factors `size` unambiguous products, each a variation of a member of the family."""
    rng, runs = random.Random(1), list[Run]()
    while len(runs) < size:
        x, y = vary(*family_member(rng))
        pair = once("pair", x, y, "--json").json
        if pair["unambiguous"] and pair["product"]["states"] <= 60:
            runs.append(once("factor", f"({x})({y})", *options))
    agree({run.status for run in runs} - {0, 3}, set())
    return runs


def family_title(name: str, runs: list[Run]) -> str:
    undecided = sum(run.status == 3 for run in runs)
    escaped = name.replace("|", "\\|").replace("*", "\\*")
    return f"{len(runs)} codes {escaped}, {undecided} undecided"


def hard_family() -> Iterator[Row]:
    runs = factor_family(500, lambda x, y: (x, y))
    yield from summary(family_title("(cU|eU')(Vf|V'g)", runs), runs)


def family_with_tails() -> Iterator[Row]:
    runs = factor_family(500, lambda x, y: (x, y.replace("f", "(f|km*f)")))
    agree({run.status for run in runs}, {0})
    yield from summary(family_title("(cU|eU')(V(f|km*f)|V'g)", runs), runs)


# The factors share the letters a and b. These put loops before, inside and after that part.
LOOPS: dict[str, Variation] = {
    "((c|ch*d)U|eU')(V(f|km*jn*f)|V'gp*)": lambda x, y: (
        x.replace("c", "(c|ch*d)"),
        y.replace("f", "(f|km*jn*f)").replace("g", "gp*"),
    ),
    "(cU|eU')(Vf|V'g) with bh* for b": lambda x, y: (x.replace("b", "bh*"), y.replace("b", "bh*")),
    "(cU|eU')(V(f|k(a|b)*f)|V'(ha*)*g)": lambda x, y: (
        x,
        y.replace("f", "(f|k(a|b)*f)").replace("g", "(ha*)*g"),
    ),
}


def families_with_loops() -> Iterator[Row]:
    """Reports how many codes stay undecided, which is no failure here."""
    for name, vary in LOOPS.items():
        runs = factor_family(40, vary, "--timeout", "2")
        slowest = max(runs, key=lambda run: run.seconds)
        yield Row(f"{family_title(name, runs)} after 2 s: the slowest", slowest)


def synchronization() -> Iterator[Row]:
    for table in public("hpack_huffman.txt") + public("jpeg_ac_luminance.txt"):
        ours = altre("sync", f"@{table}")
        agree(ours.json["shortest"], True)
        yield Row(f"`sync` with a shortest pair, {table.stem}", ours)
    rng = random.Random(1)
    ours = altre("sync", saved("code", huffman([rng.random() ** 4 for _ in range(100_000)])))
    agree(ours.json["degree"], 1)
    yield Row("`sync`, a Huffman code of 100,000 words", ours)
    for degree in (5, 1000):
        # A random automaton whose moves also permute a second part of the state.
        moves = []
        for part in range(1000 // degree):
            for letter in "ab":
                first = rng.randrange(1000 // degree) if letter == "a" else part + 1
                for point, image in enumerate(rng.sample(range(degree), degree)):
                    target = (first * degree + image) % 1000
                    moves.append((part * degree + point, letter, target or 1000))
        ours = altre("sync", saved_dfa(moves, 1000))
        agree((ours.json["degree"], ours.json["group"] is None), (degree, False))
        yield Row(f"`sync`, a complete code of 1,000 states and degree {degree:,}", ours)


def hulls() -> Iterator[Row]:
    rng = random.Random(1)
    known = [word for word in Path(DICTIONARY).read_text().split() if word.islower()]
    yield Row(
        "Hull of 10,000 dictionary words", altre("hull", saved("x", rng.sample(known, 10_000)))
    )
    code = huffman([rng.random() for _ in range(101)])[1:]
    products = ("".join(rng.choices(code, k=rng.randint(2, 5))) for _ in range(10_000))
    ours = altre("hull", saved("x", products))
    agree(set(ours.json["language"]["words"]), set(code))
    yield Row("Hull of 10,000 products of the words of a code of 100", ours)


LABEL = "[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?"
HEX = "[0-9a-f]{1,4}"
DATE = "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])"
EVERYDAY_REGEXES = {
    "8 to 16 letters with a 1": "(?=.*1)[a1]{8,16}",
    "labels of a host name": LABEL,
    "host names": rf"({LABEL}\.)+[a-z]{{2,63}}",
    "URLs": r"https?://(www\.)?[a-z0-9@:%._+~#=-]{1,256}\.[a-z0-9]{1,6}[a-z0-9@:%_+.~#?&/=-]*",
    "IPv6 addresses": f"({HEX}:){{7}}{HEX}|({HEX}:){{1,7}}:|({HEX}:){{1,6}}:{HEX}|:(:{HEX}){{1,7}}",
    "e-mail addresses": r"[a-z0-9._%+-]{1,64}@[a-z0-9.-]{1,63}\.[a-z]{2,6}",
    "passwords": "(?=.*[a-z])(?=.*[A-Z])(?=.*[0-9])(?=.*[!@#]).{8,64}",
    "dates": DATE,
}


def hulls_of_regexes() -> Iterator[Row]:
    for name, regex in EVERYDAY_REGEXES.items():
        ours = altre_text("hull", regex)
        agree((name, ours.status), (name, 0))
        yield Row(f"Hull of a regex for {name}", ours)


def compositions() -> Iterator[Row]:
    rng = random.Random(1)
    code = saved("code", huffman([rng.random() for _ in range(2560)]))
    for name, z, floors, is_open in [
        ("all words of 10 bits", "[01]{10}", 1, False),
        ("all words of 3 digits", "[0-9]{3}", 0, False),
        ("a Huffman code of 2,560 words", code, 0, False),
        ("dates, as far as one floor", DATE, 1, True),
    ]:
        ours = altre("composition", z)
        agree((len(ours.json["tower"]), bool(ours.json["left_open"])), (floors, is_open))
        yield Row(f"`composition`, {name}", ours)


def random_synchronization() -> Iterator[Row]:
    rng = random.Random(1)
    for letters in ("ab", "abcdefghijklmnopqrst"):
        moves = [
            (state, letter, 1000 if rng.random() < 0.01 else rng.randrange(1000))
            for state in range(1000)
            for letter in letters
        ]
        ours = altre("sync", saved_dfa(moves, 1000))
        agree(ours.json["degree"], 1)
        yield Row(f"`sync`, a random prefix code of 1,000 states and {len(letters)} letters", ours)


# For each label of MLRegTest: the classes that hold, and the largest below them, which do not.
LOCAL = ["strictly-local", "locally-testable", "locally-threshold-testable"]
TIER = [f"tier-{name}" for name in LOCAL]
LABELS = {
    "SL": (LOCAL[:1], []),
    "LT": (LOCAL[1:2], LOCAL[:1]),
    "LTT": (LOCAL[2:], LOCAL[1:2]),
    "TSL": (TIER[:1], LOCAL[:1]),
    "TLT": (TIER[1:2], [TIER[0], LOCAL[1]]),
    "TLTT": (TIER[2:], [TIER[1], LOCAL[2]]),
    "SP": (["strictly-piecewise"], []),
    "PT": (["piecewise-testable"], ["strictly-piecewise"]),
    "PLT": (["dot-depth-one"], [LOCAL[2], "piecewise-testable"]),
    "TPLT": (["star-free"], ["dot-depth-one"]),
    "SF": (["star-free"], ["dot-depth-one", TIER[2]]),
    "Zp": ([], ["star-free"]),
    "Reg": ([], ["star-free"]),
}


def classes() -> Iterator[Row]:
    runs, yardsticks = [], []
    for file in public("mlregtest/*.att"):
        runs.append(once("classify", f"@{file}", "--json"))
        yardsticks.append(once("monoid", "--green", f"@{file}", "--json"))
        found, (inside, outside) = runs[-1].json["classes"], LABELS[file.name.split(".")[2]]
        holds = [found[name]["holds"] for name in inside + outside]
        expected = [name in inside for name in inside + outside]
        agree((file.name, runs[-1].status, holds), (file.name, 0, expected))
    if runs:
        yield from summary(f"`classify`, {len(runs):,} languages of MLRegTest", runs)
        ours, theirs = (
            Run(sum(run.seconds for run in each), max(run.megabytes for run in each), "")
            for each in (runs, yardsticks)
        )
        yield Row("All of them", ours, "`monoid --green`", theirs)


def large_prefix_code() -> Iterator[Row]:
    rng = random.Random(1)
    name = saved("code", {f"{rng.getrandbits(60):060b}" for _ in range(45_000)})
    theirs = altre_text("check", "--only", "code", name)
    for command in ("check", "factor"):
        ours = altre_text(command, name)
        agree("undecided" in ours.output, False)
        yield Row(f"`{command}`, a prefix code of a million states", ours, "`--only code`", theirs)
