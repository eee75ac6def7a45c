"""Small inputs that could cost far more than their size suggests."""

import random
from collections.abc import Iterator
from pathlib import Path

from harness import Row, agree, altre, python, saved

DATE = r"\d{2}(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])-\d{4}"


def repeats() -> Iterator[Row]:
    checked = ['"[^"]{0,8192}"', "a{10000,}b", r"[^\n]{0,4096}\n", "[ab]*a[ab]{12}c"]
    lines = [("check", z) for z in checked]
    factored = ["a{10000,}b", DATE, "[a-z]{1,1000},", "[a-z0-9]{1,1200};", "0{9000,}1"]
    lines += [("factor", z) for z in [*factored, '"[^"]{0,4096}"']]
    for command, z in lines:
        ours = altre(command, z)
        if command == "check":
            verdicts = [found["holds"] for found in ours.json["properties"].values()]
            verdicts.append(ours.json.get("kraft"))
        else:
            verdicts = [ours.json["alt_induced"], ours.json["strong"]]
        agree(None in verdicts, False)
        yield Row(f"`{command}` " + ("of a date" if z == DATE else f"`{z}`"), ours)


def near_duplicates() -> Iterator[Row]:
    rng = random.Random(1)

    def dna(length: int) -> str:
        return "".join(rng.choices("ACGT", k=length))

    def mutants(word: str) -> list[str]:
        changed = (word[:at] + base + word[at + 1 :] for at in range(len(word)) for base in "ACGT")
        return [other for other in changed if other != word]

    shifted = ["A" * at + "C" + "A" * (199 - at) for at in range(200)]
    clusters = [word for _ in range(40) for word in mutants(dna(40))]
    for work, words, metric, within in [
        ("300 mutants of one word", mutants(dna(100)), "Hamming", 4),
        ("200 words AⁱCA¹⁹⁹⁻ⁱ", shifted, "Levenshtein", 3),
        ("40 clusters of 120 mutants", clusters, "Levenshtein", 3),
        ("5,000 random 20-mers", [dna(20) for _ in range(5000)], "Levenshtein", 7),
        ("3 words of 10,000 letters", [dna(10_000) for _ in range(3)], "Levenshtein", 10_000),
    ]:
        name = saved("dna", words)
        ours = altre("distance", name, "--metric", metric.lower(), "--within", str(within))
        theirs = python(
            f"from rapidfuzz import distance, process\nwords = open('dna').read().split()\n"
            f"table = process.cdist(words, words, score_cutoff={within},"
            f" scorer=distance.{metric}.distance)\n"
            f"print(((table <= {within}).sum() - len(words)) // 2)"
        )
        agree(ours.json["count"], theirs.output.strip())
        yield Row(f"{work}, {metric} within {within}", ours, "rapidfuzz, all pairs", theirs)

    runs = []
    for count in (20_000, 200_000):
        name = saved("two", (f"{dna(8)},{dna(8)}" for _ in range(count)))
        options = ["--column", "1", "--also", "2", "--metric", "hamming", "--mismatches", "1"]
        runs.append(altre("distance", name, *options))
    agree("count" in runs[1].json, True)
    yield Row("`--also`, 200,000 rows of 8 + 8 bases", runs[1], "a tenth of them", runs[0])


def wide_rows() -> Iterator[Row]:
    runs = []
    for count in (100_000, 1_000_000):
        Path("row").write_text(",".join(f'" x{at} "' for at in range(count)))
        runs.append(altre("check", "--only", "prefix", "--every-field", "@row"))
        agree(runs[-1].json["language"]["size"], str(count))
    yield Row("One CSV row of a million quoted cells", runs[1], "a tenth of them", runs[0])
