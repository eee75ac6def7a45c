"""Lists of patterns, and questions that need no DFA."""

import random
from collections.abc import Iterator
from itertools import cycle
from string import ascii_lowercase

from harness import Row, agree, altre, altre_text, public, python, saved

TOKENS = """
import contextlib, interegular, pygments.lexers, re
found = {}
for name in "python c java javascript rust go ruby sql bash lua perl haskell".split():
    for rules in pygments.lexers.get_lexer_by_name(name).tokens.values():
        for rule in rules:
            regex = rule[0] if isinstance(rule, tuple) else None
            # Both tools must read it, and in the same way: no assertions, flags or Unicode classes.
            odd = r"\\(\\?[^:]|\\\\[wWdDsSbB0-9AZ]|\\$|(?<!\\[)\\^|[*+?]\\?|[^ -~]"
            odd += r"|\\[\\^?\\]|^ | $|&&|--|~~"
            if isinstance(regex, str) and 3 < len(regex) < 80 and not re.search(odd, regex):
                with contextlib.suppress(interegular.InvalidSyntax, interegular.Unsupported):
                    found[regex] = interegular.parse_pattern(regex)
print("\\n".join(list(found)[:100]))
"""


def token_regexes() -> Iterator[Row]:
    name = saved("tokens", python(TOKENS).output.splitlines())
    ours = altre("overlap", name, "--whole-lines", "--from", "words", "--limit", "0")
    theirs = python(
        "import interegular\nregexes = open('tokens').read().splitlines()\n"
        "print(len(list(interegular.compare_regexes(*regexes))))"
    )
    agree((ours.json["patterns"], ours.json["count"]), (100, theirs.output.split()[-1]))
    yield Row("Overlaps among 100 token regexes of Pygments", ours, "interegular", theirs)


LEXER_RULES = """
import pygments.lexers, re
found = {}
for name in "python c java javascript go".split():
    for rules in pygments.lexers.get_lexer_by_name(name).tokens.values():
        for rule in rules:
            regex = rule[0] if isinstance(rule, tuple) else None
            # Back-references are not regular, and a rule that matches ε hides all after it.
            odd = r"\\\\[1-9]|\\(\\?P=|[^ -~]|^ | $"
            if isinstance(regex, str) and 0 < len(regex) < 200 and not re.search(odd, regex):
                if not re.match(regex, ""):
                    found[regex] = None
print("\\n".join(list(found)[:100]))
"""


def lexers() -> Iterator[Row]:
    name = saved("tokens", python(LEXER_RULES).output.splitlines())
    for mode in ("first", "longest"):
        ours = altre("overlap", name, "--whole-lines", "--syntax", "regex", "--lexer", mode)
        agree((ours.json["patterns"], ours.json["left_open"]), (100, []))
        hidden = len(ours.json["hidden"])
        yield Row(f"`--lexer {mode}`, 100 token regexes of Pygments: {hidden} hidden", ours)


def gitignore(count: int = 400) -> list[str]:
    """Rules in the shapes and shares of a large project's file, some repeated or out of reach."""
    rng = random.Random(1)
    stems = ["build", "cache", "dist", "log", "tmp", "out", "test", "docs", "vendor", "env", "lib"]

    def name() -> str:
        return rng.choice(stems) + rng.choice(["", "s", "-", "_"]) + letters(rng.randint(0, 3))

    def letters(length: int) -> str:
        return "".join(rng.choices("abcdefghijklmnopqrstuvwxyz", k=length))

    def rule() -> str:
        one, other, extension = name(), name(), letters(rng.randint(2, 4))
        shares = {
            f"*.{extension}": 28,
            f"{one}/": 16,
            f".{one}": 10,
            f"{one}.{extension}": 10,
            f"/{one}/{other}": 8,
            f"/{one}/": 5,
            f"[{one[0].upper()}{one[0]}]{one[1:]}/": 4,
            f"{one}*.{extension}": 3,
            f"*.{extension}.*": 2,
            f"*.{extension}[cod]": 2,
            f"**/{one}/{other}/": 2,
            f"{one}/**/*.{extension}": 3,
            f"{one}/*": 2,
            f"!{one}/{other}.{extension}": 3,
            f"!{one}.{extension}": 2,
        }
        return rng.choices(list(shares), list(shares.values()))[0]

    rules = [rule() for _ in range(count - count // 20)]
    folders = [folder for folder in rules if folder.endswith("/") and "[" not in folder]
    while len(rules) < count:
        rules.append(rng.choice([rng.choice(rules), f"!{rng.choice(folders)}.gitkeep"]))
    return rules


def ignore_files() -> Iterator[Row]:
    ours = altre("overlap", saved("ignored", gitignore()), "--syntax", "gitignore")
    agree(ours.json["left_open"], [])
    yield Row(f"A gitignore file of 400 rules: {len(ours.json['hidden'])} hidden", ours)


def rules() -> Iterator[Row]:
    for table in public("riscv.tsv"):
        columns = ["--column", "encoding", "--names", "name"]
        ours = altre("overlap", f"@{table}", "--syntax", "bits", *columns)
        agree(ours.json["count"], "19")
        yield Row("Overlaps among the 1,521 opcodes of RISC-V", ours)
    rng, routes = random.Random(1), dict[str, None]()
    while len(routes) < 10_000:
        rest = (rng.choice([":id", f"part{rng.randrange(40)}"]) for _ in range(rng.randint(1, 4)))
        routes[f"/api/service{rng.randrange(500)}/" + "/".join(rest)] = None
    ours = altre("overlap", saved("routes", routes), "--syntax", "route")
    agree(ours.json["undecided"], [])
    yield Row(f"Overlaps among 10,000 routes: {int(ours.json['count']):,} pairs", ours)


def random_words(count: int) -> list[str]:
    rng = random.Random(1)
    return ["".join(rng.choices(ascii_lowercase, k=rng.randint(4, 9))) for _ in range(count)]


def long_lists() -> Iterator[Row]:
    filters = saved("filters", (f".*{word}.*" for word in random_words(2000)))
    ours = altre("overlap", filters, "--syntax", "regex")
    agree((ours.json["count"], ours.json["left_open"]), ("1999000", []))
    yield Row("Overlaps among 2,000 rules like `.*word.*`", ours)

    for width, signs in [(32, "01-"), (32, "01--"), (16, "01--")]:
        rng = random.Random(1)
        patterns = ["".join(rng.choices(signs, k=width)) for _ in range(3001)]
        ours = altre("overlap", saved("bits", [*patterns, patterns[0]]), "--syntax", "bits")
        hidden, free = ours.json["hidden"], signs.count("-") / len(signs)
        agree((hidden[-1]["line"], hidden[-1]["by"], ours.json["left_open"]), (3002, [1], []))
        yield Row(f"3,002 patterns of {width} bits, {free:.0%} free: {len(hidden):,} hidden", ours)

    for count in (2000, 8000):
        keywords = saved("keywords", [*random_words(count), "[a-z]+"])
        for mode in ("first", "longest"):
            ours = altre("overlap", keywords, "--syntax", "regex", "--lexer", mode)
            agree(ours.json["left_open"], [])
            yield Row(f"`--lexer {mode}`, {count:,} keywords and an identifier", ours)

    shapes = cycle(["**/{}/**", "*.{}", "**/*{}*", "{}/**/*.rs"])
    globs = saved("globs", (next(shapes).format(word) for word in random_words(100)))
    ours = altre_text("show", globs, "--patterns", "--syntax", "glob")
    agree(ours.status, 0)
    yield Row("`show` the union of 100 globs", ours)


def without_dfa() -> Iterator[Row]:
    for first in public("bakery/*.a.att"):
        second = str(first).replace(".a.att", ".b.att")
        ours = altre_text("compare", f"@{first}", f"@{second}", "--labels", "bytes")
        agree(ours.status, int(not first.name.startswith("equal")))
        yield Row(f"`compare` the NFAs {first.name.split('.')[0]}", ours)
    ours = altre_text("compare", "(a|b)*a(a|b){40}", "(a|b)*(a|b){41}")
    agree(ours.status, 1)
    yield Row("`compare`, where one DFA has 2⁴¹ states", ours)
    ours = altre_text("check", "--only", "code", r".*ERROR.{0,80}\n")
    agree(ours.status, 0)
    yield Row(r"`check --only code '.*ERROR.{0,80}\n'`", ours)
