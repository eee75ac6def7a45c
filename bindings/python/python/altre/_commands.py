"""A function for each command. Its options are keyword arguments, and `limit=0` lists all."""

from __future__ import annotations

import io
import json
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._answers import Answers, read_answers
from ._dfa import Dfa
from ._errors import InputError, InputWarning, LimitWarning
from ._language import Language, Source, map_text, native, seed_or_fresh
from ._options import Format, Options, split, warn
from ._patterns import as_row
from ._reports import (
    AmbiguityReport,
    CheckReport,
    ClassifyReport,
    CompareReport,
    CompositionReport,
    DecodeReport,
    DecomposeReport,
    DistanceReport,
    DivideReport,
    DotReport,
    EncodeReport,
    ExtendReport,
    FactorReport,
    FieldsReport,
    HullReport,
    MeasureReport,
    MonoidReport,
    OverlapReport,
    PairReport,
    PruneReport,
    ShowReport,
    SyncReport,
)
from ._sources import ready_source

if TYPE_CHECKING:
    from typing_extensions import Unpack

Metric = Literal["levenshtein", "damerau", "hamming", "prefix-hamming", "sequence"]
Operation = Literal[
    "union",
    "intersect",
    "minus",
    "concat",
    "left-quotient",
    "right-quotient",
    "complement",
    "star",
    "reverse",
    "shuffle",
    "prefixes",
    "suffixes",
    "factors",
    "subwords",
    "image",
    "preimage",
]

# Each note of the kind `idle-option` begins so. The kinds are only in the JSON, which is costly.
_IDLE_OPTION = "an option had no effect"
_INPUT_WARNINGS = (_IDLE_OPTION, "the message may have several readings")


def _given(**fields: Any) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


def _optional(*sources: Source | None) -> list[Source]:
    return [source for source in sources if source is not None]


def _as_patterns(sources: tuple[Source, ...], options: Options) -> list[Source]:
    """Sets the options that read lists as patterns. A dict becomes a table with its names."""
    options["patterns"] = not all(isinstance(source, Language | Dfa) for source in sources)
    if len(sources) != 1 or not isinstance(sources[0], Mapping):
        return list(sources)
    rows = ({"name": str(name), "pattern": as_row(text)} for name, text in sources[0].items())
    options["column"], options["names"] = "pattern", "name"
    return [io.StringIO("\n".join(map(json.dumps, rows)))]


def _as_table(source: Source, options: Options) -> Source:
    """A dict from names to words becomes a table, and the options are set to read it."""
    if not isinstance(source, Mapping) or not any(isinstance(it, str) for it in source.values()):
        return source
    for name, word in source.items():
        if not isinstance(word, str) or not word:
            raise InputError(f"the word of {name!r} must be a non-empty string, not {word!r}")
    options["column"], options["names"] = "word", "name"
    rows = [{"name": str(name), "word": word} for name, word in source.items()]
    return io.StringIO("[" + ",\n".join(map(json.dumps, rows)) + "]")


def _ask(command: str, sources: list[Source], options: Options, **fields: Any) -> _native.Report:
    reading, limits = split(options)
    has_text = bool(fields.get("message") or fields.get("text") or fields.get("separator"))
    inputs = native(sources, options, has_keep=command == "prune", has_text=has_text)
    answer = _native.ask(json.dumps(_given(command=command, **fields)), inputs, reading, limits)
    return _passing_on_warnings(answer)


def _passing_on_warnings(answer: _native.Report) -> _native.Report:
    for message in answer.warnings():
        warn([message], InputWarning if message.startswith(_INPUT_WARNINGS) else LimitWarning)
    return answer


def factor(
    z: Source,
    *,
    limit: int | None = None,
    method: Literal["auto", "classes", "fic"] | None = None,
    strong: bool = False,
    classes: bool = False,
    trace: bool = False,
    chain: bool = False,
    explain: bool = False,
    more: bool = False,
    primes: bool = False,
    certificate: bool = False,
    full: bool = False,
    **options: Unpack[Options],
) -> FactorReport:
    """Is Z alt-induced, is it strong, and how does it factor?"""
    return FactorReport(
        _ask(
            "factor",
            [z],
            options,
            limit=limit,
            method=method,
            strong=strong,
            classes=classes,
            trace=trace,
            chain=chain,
            explain=explain,
            more=more,
            primes=primes,
            certificate=certificate,
            full=full,
        ),
        full,
    )


def check(
    z: Source,
    *,
    only: str | Iterable[str] = (),
    all: bool = False,
    explain: bool = False,
    certificate: bool = False,
    witnesses: int | None = None,
    separator: str = "",
    limit: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> CheckReport:
    """Is Z a code, and of which kinds?"""
    only = only.split(",") if isinstance(only, str) else list(only)
    return CheckReport(
        _ask(
            "check",
            [z],
            options,
            only=only,
            all=all,
            explain=explain,
            certificate=certificate,
            witnesses=witnesses,
            separator=separator,
            limit=limit,
        ),
        full,
    )


def prune(
    words: Source,
    *,
    to: Literal["code", "prefix", "suffix", "bifix"] = "code",
    keep: Source | None = None,
    rows: bool = False,
    separator: str = "",
    metric: Metric | None = None,
    iupac: bool = False,
    within: int | None = None,
    mismatches: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> PruneReport:
    """The most words that can be kept so that they form a code."""
    return PruneReport(
        _ask(
            "prune",
            [words, *_optional(keep)],
            options,
            to=to,
            rows=rows,
            separator=separator,
            metric=metric,
            metric_chosen=metric is not None,
            iupac=iupac,
            within=within,
            mismatches=mismatches,
        ),
        full,
    )


def extend(
    z: Source,
    *,
    to: Literal["code", "prefix", "suffix", "bifix"] = "code",
    format: Format | None = None,
    limit: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> ExtendReport:
    """A maximal code that contains the code Z."""
    return ExtendReport(_ask("extend", [z], options, to=to, format=format, limit=limit), full)


def sync(z: Source, *, full: bool = False, **options: Unpack[Options]) -> SyncReport:
    """Does a decoder that has lost its place find it again?"""
    return SyncReport(_ask("sync", [z], options), full)


def hull(
    x: Source,
    *,
    to: Literal["code", "prefix", "suffix", "bifix"] = "code",
    format: Format | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> HullReport:
    """The least code that spells every word of X."""
    return HullReport(_ask("hull", [x], options, to=to, format=format), full)


def composition(z: Source, *, full: bool = False, **options: Unpack[Options]) -> CompositionReport:
    """Is the finite code Z a code over a coarser code?"""
    return CompositionReport(_ask("composition", [z], options), full)


def distance(
    z: Source,
    *,
    metric: Metric | None = None,
    iupac: bool = False,
    within: int | None = None,
    mismatches: int | None = None,
    limit: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> DistanceReport:
    """The least distance between two words, and the pairs `within` a distance.

    The default metric is Levenshtein's. A sample sheet is checked for collisions, lane by lane.
    """
    return DistanceReport(
        _ask(
            "distance",
            [z],
            options,
            metric=metric,
            metric_chosen=metric is not None,
            iupac=iupac,
            within=within,
            mismatches=mismatches,
            limit=limit,
        ),
        full,
    )


def overlap(
    *rules: Source,
    prefix: bool = False,
    limit: int | None = None,
    lexer: Literal["first", "longest"] | None = None,
    fail_on: Literal["overlap", "hidden"] = "overlap",
    full: bool = False,
    **options: Unpack[Options],
) -> OverlapReport:
    """Which patterns match a common word, and which can never match first?

    Give one list, file, or dict from names to patterns; or else two or more patterns.
    """
    sources = _as_patterns(rules, options)
    answer = _ask(
        "overlap", sources, options, prefix=prefix, limit=limit, lexer=lexer, fail_on=fail_on
    )
    return OverlapReport(answer, full)


def ambiguity(
    *regexes: Source,
    fail_on: Literal["ambiguous", "slow"] = "ambiguous",
    full: bool = False,
    **options: Unpack[Options],
) -> AmbiguityReport:
    """Can a regex match a word in two ways, and can that make a backtracking matcher slow?

    Give one or more regexes, or a list, a file, or a dict from names to regexes.
    """
    sources = _as_patterns(regexes, options)
    options["as_written"] = options["patterns"]
    return AmbiguityReport(_ask("ambiguity", sources, options, fail_on=fail_on), full)


def pair(x: Source, y: Source, *, full: bool = False, **options: Unpack[Options]) -> PairReport:
    """Is (X, Y) an alternative code, and a strong one?"""
    return PairReport(_ask("pair", [x, y], options), full)


def fields(
    *fields: Source, repeat: bool = False, full: bool = False, **options: Unpack[Options]
) -> FieldsReport:
    """Does each text split into these fields in one way?

    With `repeat`, a text is any number of records in a row.
    """
    return FieldsReport(_ask("fields", list(fields), options, repeat=repeat), full)


def divide(
    z: Source,
    *,
    left: Source | None = None,
    right: Source | None = None,
    format: Format | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> DivideReport:
    """The other factor of an unambiguous product, given the `left` or the `right` one."""
    if (left is None) == (right is None):
        raise InputError("give either left or right")
    return DivideReport(
        _ask("divide", [z, *_optional(left, right)], options, left=left is not None, format=format),
        full,
    )


def decompose(
    language: Source, *, full: bool = False, **options: Unpack[Options]
) -> DecomposeReport:
    """Is the language a product of two, neither of them {ε}?"""
    return DecomposeReport(_ask("decompose", [language], options), full)


def decode(
    z: Source,
    message: str | bytes,
    *,
    then: Source | None = None,
    any_ends: bool = False,
    separator: str = "",
    hex: bool = False,
    padding: int | None = None,
    limit: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> DecodeReport:
    """The readings of a message, in words of Z, or of Z and `then` in turn.

    If Z is a dict from names to words, `texts` has the names. `bytes` are read as with `hex`.
    """
    if not isinstance(message, str):
        message, hex = memoryview(message).hex(), True
    if then is None:
        z = _as_table(z, options)
    fields = {"message": message, "separator": separator, "limit": limit, "any_ends": any_ends}
    answer = _ask("decode", [z, *_optional(then)], options, hex=hex, padding=padding, **fields)
    return DecodeReport(answer, full)


def encode(
    table: Source,
    text: str,
    *,
    separator: str = "",
    hex: bool = False,
    padding: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> EncodeReport:
    """The message for a text. The table is a dict from names to words, or a file with `names`."""
    fields = {"text": text, "separator": separator, "hex": hex, "padding": padding}
    return EncodeReport(_ask("encode", [_as_table(table, options)], options, **fields), full)


def classify(
    language: Source,
    *,
    only: str | Iterable[str] = (),
    identity: str | None = None,
    limit: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> ClassifyReport:
    """Is the language star-free, locally testable, piecewise testable, and so on?"""
    only = only.split(",") if isinstance(only, str) else list(only)
    fields = {"only": only, "identity": identity, "limit": limit}
    return ClassifyReport(_ask("classify", [language], options, **fields), full)


def _probability(value: Fraction | float | str) -> str:
    """A float stands for the decimal that it prints as, so that 0.1 is exactly a tenth."""
    return format(Decimal(str(value)), "f") if isinstance(value, float) else str(value)


def measure(
    language: Source,
    *,
    probabilities: str | Mapping[str, Fraction | float | str] | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> MeasureReport:
    """The generating series, growth, entropy, measure and average length."""
    if isinstance(probabilities, Mapping):
        probabilities = ",".join(f"{name}={_probability(p)}" for name, p in probabilities.items())
    return MeasureReport(_ask("measure", [language], options, probabilities=probabilities), full)


def monoid(
    language: Source,
    *,
    count: bool = False,
    regex: bool = False,
    relations: bool = False,
    table: bool = False,
    green: bool = False,
    limit: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> MonoidReport:
    """The syntactic classes."""
    return MonoidReport(
        _ask(
            "monoid",
            [language],
            options,
            count=count,
            regex=regex,
            relations=relations,
            table=table,
            green=green,
            limit=limit,
        ),
        full,
    )


def dot(
    language: Source,
    *,
    of: Literal["dfa", "factors", "cayley", "eggbox", "flower", "classes"] = "dfa",
    format: Literal["dot", "tikz"] | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> DotReport:
    """A picture, in the language of Graphviz or for TikZ."""
    return DotReport(_ask("dot", [language], options, of=of, format=format), full)


def _view(
    format: Format | None,
    limit: int | None,
    length: int | None,
    random: int | None,
    seed: int | None,
) -> dict[str, Any]:
    seed = seed if random is None else seed_or_fresh(seed)
    return _given(format=format, limit=limit, length=length, random=random, seed=seed)


def show(
    language: Source,
    *,
    format: Format | None = None,
    limit: int | None = None,
    length: int | None = None,
    random: int | None = None,
    seed: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> ShowReport:
    """Describes a language, writes it in a `format`, or draws `random` words from it."""
    view = _view(format, limit, length, random, seed)
    return ShowReport(_ask("show", [language], options, **view), full)


def op(
    name: Operation,
    a: Source,
    b: Source | None = None,
    *,
    map: str | Mapping[str, str] | None = None,
    format: Format | None = None,
    limit: int | None = None,
    length: int | None = None,
    random: int | None = None,
    seed: int | None = None,
    full: bool = False,
    **options: Unpack[Options],
) -> ShowReport:
    """The result of a regular operation, which is shown as by `show`."""
    view = _view(format, limit, length, random, seed)
    text = None if map is None else map_text(map)
    return ShowReport(_ask("op", [a, *_optional(b)], options, name=name, map=text, show=view), full)


def compare(
    a: Source,
    b: Source | None = None,
    *,
    each: Answers | None = None,
    csv: bool = False,
    brief: bool = False,
    full: bool = False,
    **options: Unpack[Options],
) -> CompareReport:
    """Whether two languages are equal, contained, overlapping or disjoint.

    With `each` in place of `b`, it grades answers against `a`: a list of expressions or paths, a
    dict from names to those, or a file with an answer in each row. With `csv`, it prints as CSV.

    With `brief`, the languages are not described, which saves building their DFAs: each field of
    the report's `a` and `b` is None.
    """
    if (b is None) == (each is None):
        raise TypeError("compare() takes either a second language or `each`")
    if b is not None:
        return CompareReport(_ask("compare", [a, b], options, csv=csv, brief=brief), full)
    answers, others = read_answers(each, options)
    if isinstance(a, Language):
        # The options for reading are meant for the answers.
        reference = ready_source(a._input, others)
    else:
        [reference] = native([a], others)
    graded = _native.grade(reference, answers, csv, brief, split(options)[1])
    return CompareReport(_passing_on_warnings(graded), full)


def schema(command: str) -> dict[str, Any]:
    """The JSON Schema of what `to_dict()` gives for the report of this command."""
    found: dict[str, Any] = json.loads(_native.schema(command))
    return found
