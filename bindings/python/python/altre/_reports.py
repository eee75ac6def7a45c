"""The answer to each command. `altre.schema(command)` describes the fields."""

from __future__ import annotations

from fractions import Fraction
from typing import Literal

from ._errors import LimitError
from ._language import MOST_EDGES_DRAWN, Language, svg
from ._options import integer
from ._parts import (
    ClosePair,
    Factorization,
    Finding,
    Grade,
    HiddenPattern,
    Lane,
    Length,
    Membership,
    PatternPair,
    PatternRow,
    Periodic,
    PermutationGroup,
    Refutation,
    RegexFinding,
    RemovedSample,
    Series,
    Summary,
    SynchronizingPair,
    SyntacticClass,
    Weighted,
    Witness,
)
from ._record import Field, Report, by_name, each, fraction


class FactorReport(Report):
    """Whether a code is alt-induced and strong, and its factorizations."""

    language = Field[Summary](Summary)
    code = Field[bool]()
    ambiguity = Field[Witness | None](Witness)
    alt_induced = Field[bool | None]()
    strong = Field[bool | None]()
    reason = Field[str]()
    complete = Field[bool]()
    infinitely_many = Field[bool | None]()
    refutation = Field[list[Refutation] | None](each(Refutation))
    trace = Field[list[str] | None]()
    primes_proved = Field[bool | None]()

    @property
    def factorizations(self) -> list[Factorization]:
        """Those that were found, the strong ones first."""
        found = zip(self._languages("x"), self._languages("y"), self["factorizations"], strict=True)
        return [Factorization._of(x, y, row) for x, y, row in found]

    @property
    def certificate(self) -> str | None:
        """The text of the certificate, if it was asked for and the limits allowed it."""
        return self._answer.certificate()

    @property
    def chain(self) -> list[Language]:
        """The finest splitting along the cuts, if it was asked for."""
        return self._languages("chain")

    @property
    def primes(self) -> list[Language]:
        """Factors that split no further, if they were asked for."""
        return self._languages("primes")

    @property
    def ambiguous_product(self) -> tuple[Language, Language, Witness] | None:
        """For a "no": X and Y whose product is Z, and a word that it splits twice."""
        if self["ambiguous_product"] is None:
            return None
        x, y = self._languages("ambiguous_product")
        return x, y, Witness(self["ambiguous_product"]["ambiguity"])


class CheckReport(Report):
    """The properties of a language."""

    language = Field[Summary](Summary)
    properties = Field[dict[str, Finding]](by_name(Finding))
    kraft = Field[Fraction | None](fraction)
    delay = Field[int | Literal["infinite"] | None]()
    delay_witness = Field[Witness | None](Witness)
    unique_prefix = Field[int | None]()

    @property
    def certificate(self) -> str | None:
        """The text of the certificate, if it was asked for and the limits allowed it."""
        return self._answer.certificate()

    @property
    def sardinas_patterson(self) -> list[Language]:
        """The sets of the code test, with `explain`."""
        return self._languages("sardinas_patterson")


class MeasureReport(Report):
    """The generating series, growth, entropy, measure and average length of a language."""

    language = Field[Summary](Summary)
    series = Field[Series | None](Series)
    growth = Field[float | None]()
    entropy = Field[float | None]()
    measure = Field[Fraction | None](fraction)
    average_length = Field[Fraction | None](fraction)
    diverges = Field[bool | None]()
    weighted = Field[Weighted | None](Weighted)


class PruneReport(Report):
    """The words that can be kept."""

    language = Field[Summary](Summary)
    kept = Field[list[str] | None]()
    removed = Field[list[str] | None]()
    lower_bound = Field[int | None]()
    optimal = Field[bool]()
    removed_samples = Field[list[RemovedSample] | None](each(RemovedSample))
    reasons = Field[dict[str, Witness | None] | None](by_name(Witness))
    witness = Field[Witness | None](Witness)


class SyncReport(Report):
    """Whether a code synchronizes, and its degree, group and delay."""

    language = Field[Summary](Summary)
    code = Field[bool]()
    ambiguity = Field[Witness | None](Witness)
    synchronizing = Field[bool]()
    pair = Field[SynchronizingPair | None](SynchronizingPair)
    shortest = Field[bool | None]()
    witness = Field[Witness | None](Witness)
    degree = Field[int | None]()
    group = Field[PermutationGroup | None](PermutationGroup)
    delay = Field[int | Literal["infinite"] | None]()


class HullReport(Report):
    """The least code that spells every word."""

    input = Field[Summary](Summary)
    spellings = Field[list[list[str]] | None]()
    text = Field[str | None]()

    @property
    def language(self) -> Language:
        """The hull. Raises `LimitError` if a limit left it undecided."""
        hull = self._language("language")
        if hull is None:
            raise LimitError("the hull is undecided: `left_open` names the limit that ran out")
        return hull

    @property
    def forced(self) -> Language | None:
        """If the hull is undecided, the hull of the shortest words. The hull spells its words."""
        return self._language("forced")


class CompositionReport(Report):
    """The codes between a code and its letters."""

    language = Field[Summary](Summary)
    code = Field[bool]()
    ambiguity = Field[Witness | None](Witness)
    composite = Field[bool]()

    @property
    def tower(self) -> list[Language]:
        """The codes, from the finest to the coarsest."""
        return self._languages("tower")


class ExtendReport(Report):
    """A maximal code that holds a code."""

    degree = Field[int | None]()
    input = Field[Summary](Summary)
    witness = Field[Witness | None](Witness)
    text = Field[str | None]()

    @property
    def language(self) -> Language | None:
        """The whole result."""
        return self._language("language")

    @property
    def added(self) -> Language | None:
        """The words that were added."""
        return self._language("added")

    @property
    def kernel(self) -> Language | None:
        """For a maximal bifix code, its words that lie strictly inside another."""
        return self._language("kernel")


class DistanceReport(Report):
    """The least distance, and the close pairs."""

    language = Field[Summary](Summary)
    metric = Field[str]()
    distance = Field[int | None]()
    words = Field[list[str] | None]()
    lines = Field[list[int] | None]()
    alignment = Field[list[list[str | None]] | None]()
    detects = Field[int | None]()
    corrects = Field[int | None]()
    count = Field[int | None](integer)
    pairs = Field[list[ClosePair] | None](each(ClosePair))
    bounds = Field[list[int | None] | None]()
    count_at_least = Field[int | None](integer)
    demultiplexable = Field[bool | None]()
    mismatches = Field[list[int] | None]()
    safe_mismatches = Field[int | None]()
    lanes = Field[list[Lane] | None](each(Lane))


class OverlapReport(Report):
    """The overlaps in a list of patterns."""

    patterns = Field[int]()
    count = Field[int](integer)
    pairs = Field[list[PatternPair]](each(PatternPair))
    hidden = Field[list[HiddenPattern]](each(HiddenPattern))
    prefix_count = Field[int | None](integer)
    prefixes = Field[list[PatternPair] | None](each(PatternPair))
    undecided_count = Field[int](integer)
    undecided = Field[list[list[int]]]()
    undecided_hidden = Field[list[int]]()
    unmatched = Field[str | None]()
    rules = Field[list[PatternRow]](each(PatternRow))


class AmbiguityReport(Report):
    """Whether each regex is ambiguous, and whether it is slow."""

    patterns = Field[list[RegexFinding]](each(RegexFinding))


class PairReport(Report):
    """Whether two languages are an alternative code."""

    x = Field[Summary](Summary)
    y = Field[Summary](Summary)
    code = Field[bool]()
    unambiguous = Field[bool]()
    alternative = Field[bool]()
    strong = Field[bool]()
    flaw = Field[str | None]()
    witnesses = Field[dict[str, Witness | None]](by_name(Witness))
    properties = Field[dict[str, Finding]](by_name(Finding))

    @property
    def product(self) -> Language:
        """The product XY."""
        return self._languages("product")[0]


class FieldsReport(Report):
    """Whether each text splits into the fields in one way."""

    unambiguous = Field[bool]()
    witness = Field[Witness | None](Witness)


class DivideReport(Report):
    """The other factor of an unambiguous product."""

    language = Field[Summary](Summary)
    reason = Field[str]()
    witness = Field[Witness | None](Witness)
    text = Field[str | None]()

    @property
    def quotient(self) -> Language | None:
        """The other factor, if there is one."""
        return self._language("quotient")


class DecomposeReport(Report):
    """Whether a language is a product."""

    language = Field[Summary](Summary)
    prime = Field[bool | None]()
    unit = Field[bool]()

    @property
    def x(self) -> Language | None:
        """The left factor."""
        return self._language("x")

    @property
    def y(self) -> Language | None:
        """The right factor."""
        return self._language("y")


class DecodeReport(Report):
    """The readings of a message."""

    language = Field[Summary](Summary)
    count = Field[int](integer)
    readings = Field[list[list[str]]]()
    texts = Field[list[str] | None]()
    readable = Field[int]()
    viable = Field[int]()


class EncodeReport(Report):
    """The message for a text. With `hex`, `bytes.fromhex(report.message)` gives its bytes."""

    language = Field[Summary](Summary)
    message = Field[str]()


class ClassifyReport(Report):
    """The classes of languages that a language belongs to."""

    language = Field[Summary](Summary)
    classes = Field[dict[str, Membership]](by_name(Membership))
    tier = Field[list[str] | None]()
    identity = Field[Membership | None](Membership)


class MonoidReport(Report):
    """The syntactic classes, or with `count` only their number."""

    language = Field[Summary](Summary)
    count = Field[int | None](integer)
    size = Field[int | None]()
    semigroup_size = Field[int | None]()
    classes = Field[list[SyntacticClass] | None](each(SyntacticClass))
    relations = Field[list[list[str]] | None]()
    relations_complete = Field[bool | None]()
    table = Field[list[list[str]] | None]()
    idempotents = Field[int | None]()
    group_orders = Field[list[int | None] | None]()
    j_classes = Field[int | None]()
    r_classes = Field[int | None]()
    l_classes = Field[int | None]()
    h_classes = Field[int | None]()
    aperiodic = Field[bool | None]()
    periodic = Field[Periodic | None]()


class DotReport(Report):
    """A picture."""

    language = Field[Summary](Summary)
    dot = Field[str]()
    nodes = Field[int]()
    edges = Field[int]()

    def _repr_html_(self) -> str | None:
        return None

    def _repr_svg_(self) -> str | None:
        is_drawn = self.dot.startswith("digraph") and self.edges <= MOST_EDGES_DRAWN
        return svg(self.dot) if is_drawn else None


class ShowReport(Report):
    """A language, or the result of an operation."""

    alphabet = Field[str]()
    first_words = Field[list[str]]()
    lengths = Field[list[Length]]()
    random = Field[list[str] | None]()
    seed = Field[int | None]()
    text = Field[str | None]()

    @property
    def language(self) -> Language:
        """The language. Raises `LimitError` if the DFA of a list of patterns is too large."""
        language = self._language("language")
        if language is None:
            raise LimitError("the DFA of the patterns does not fit the budget")
        return language


class CompareReport(Report):
    """How two languages lie to each other. With `each`, it has only `a` and the `answers`."""

    a = Field[Summary](Summary)
    answers = Field[list[Grade] | None](each(Grade))
    b = Field[Summary | None](Summary)
    equal = Field[bool | None]()
    relation = Field[str | None]()
    only_a = Field[str | None]()
    only_b = Field[str | None]()
    both = Field[str | None]()
