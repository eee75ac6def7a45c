"""A regular language as an immutable set of words."""

from __future__ import annotations

import io
import json
import os
import re
import secrets
import shutil
import subprocess
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._dfa import Dfa, code_point_ranges
from ._errors import InputError, LimitError
from ._monoid import Monoid
from ._options import NO_LIMITS, Format, Options, doubt, integer, split
from ._sources import ignored_options, read_source, ready_source
from ._table import Triple, automaton_file

if TYPE_CHECKING:
    from typing_extensions import Unpack

Source: TypeAlias = (
    "Language | Dfa | str | re.Pattern[str] | os.PathLike[str] | IO[str] | IO[bytes]"
    " | Iterable[str | re.Pattern[str]]"
)
"""A `str` is an expression, a path or an open file is read, and any other iterable is words.

A compiled pattern keeps its flags. Where a list holds patterns, they may be compiled too.
"""

MOST_STATES_DRAWN = 60
MOST_EDGES_DRAWN = 200


def native(
    sources: list[Source], options: Options, has_keep: bool = False, has_text: bool = False
) -> list[_native.Source]:
    """The sources of one question as the native module takes them. It passes on the doubts."""
    limits = split(options)[1]
    sources = [Language._of(it._input) if isinstance(it, Dfa) else it for it in sources]
    ready = [source._input for source in sources if isinstance(source, Language)]
    doubt(ignored_options(ready, options, len(ready) < len(sources), has_text), options)
    found = [
        ready_source(source._input, options)
        if isinstance(source, Language)
        else read_source(source, options, beside=has_keep and place > 0)
        for place, source in enumerate(sources)
    ]
    if len(found) > 1:
        found = _native.Source.sharing_alphabet(found, limits)
    for source, each in zip(sources, found, strict=True):
        doubt([] if isinstance(source, Language) else each.doubts(), options)
    return found


def seed_or_fresh(seed: int | None) -> int:
    """A fresh seed is short enough to be typed again."""
    return secrets.randbits(48) if seed is None else seed


def map_text(map: str | Mapping[str, str]) -> str:
    """A morphism as the library reads it. The letters and images of a dict are taken literally."""
    if isinstance(map, str):
        return map
    entries = ((_escaped(letter), _escaped(image)) for letter, image in map.items())
    return ",".join(f"{letter}={image}" for letter, image in entries)


def _escaped(word: str) -> str:
    return re.sub(r"[\\,=ε\s]", r"\\\g<0>", word)


def svg(dot: str) -> str | None:
    """A picture drawn by Graphviz, if that is installed and quick."""
    if program := shutil.which("dot"):
        with suppress(subprocess.SubprocessError, OSError):
            command = [program, "-Tsvg"]
            drawn = subprocess.run(
                command, input=dot.encode(), capture_output=True, timeout=20, check=True
            )
            return drawn.stdout.decode()
    return None


class Language:
    """An immutable set of words, which may be infinite.

    It has `in`, iteration in shortlex order, the comparisons of sets, `|`, `&`, `-` and `^`, `+`
    for concatenation, `**` for a power and `~` for the complement.
    """

    __slots__ = ("_input",)
    _input: _native.Input

    def __new__(cls, source: Source, **options: Unpack[Options]) -> Language:
        """Reads an expression, a compiled pattern, a list of words, a file or a `Dfa`."""
        [found] = native([source], options)
        doubt(found.idle_options(), options)
        return cls._of(found.build(split(options)[1]))

    @classmethod
    def from_transitions(
        cls,
        transitions: Iterable[Triple],
        *,
        start: Hashable | list[Any] | set[Any] = 0,
        finals: Iterable[Hashable],
        **options: Unpack[Options],
    ) -> Language:
        """The language of an automaton, which need not be deterministic.

        Each transition is `(source, letters, target)`, as `Dfa.transitions()` gives them: it reads
        any one letter of a string, or any one symbol of a tuple. Beside a tuple, or with
        `symbols=True`, a string is one symbol. `""` and `None` read nothing. A state is any
        hashable value, and `start` may be a list or a set of states.
        """
        file, options["symbols"] = automaton_file(transitions, start, finals, options)
        options["from_"] = "json"
        return cls(io.BytesIO(file.encode()), **options)

    @classmethod
    def _of(cls, found: _native.Input) -> Language:
        language = object.__new__(cls)
        language._input = found
        return language

    @property
    def finite(self) -> bool:
        """Whether there are finitely many words."""
        return self._input.is_finite()

    @property
    def size(self) -> int | None:
        """The number of words, or `None` if it is infinite."""
        size = self._input.size()
        return None if size is None else integer(size)

    @property
    def states(self) -> int:
        """The states of the minimal DFA, the dead state not counted."""
        return self._input.states()

    @property
    def alphabet(self) -> tuple[str, ...]:
        """The letters, or the symbols, in their order."""
        return tuple(self._input.symbols() or self._input.letters())

    @property
    def regex(self) -> str | None:
        """A short regex, or `None` if none was found within 100,000 characters."""
        return self._input.regex()

    def write(self, format: Format) -> str:
        """The content of a file that reads back as this language, unless it is `"tikz"`."""
        return self._input.write(format)

    def latex(self) -> str:
        """An expression for LaTeX's math mode, in which + is union. It has no dollar signs."""
        return self.write("latex").removesuffix("\n")

    def tikz(self) -> str:
        """The minimal DFA as a picture for TikZ's automata library."""
        return self.write("tikz")

    def words(self, length: int | None = None) -> Iterator[str]:
        """The words in shortlex order, or just those of one `length`."""
        return (self._input if length is None else self._input.of_length(length)).iterate()

    def random(self, count: int, length: int | None = None, seed: int | None = None) -> list[str]:
        """Uniformly random words of a finite language, or of one `length`. Not for secrets."""
        show = {"random": count, "length": length, "seed": seed_or_fresh(seed)}
        return list(json.loads(self._ask({"command": "show", **show}).json())["random"])

    def dfa(self) -> Dfa:
        """The minimal DFA."""
        return Dfa(self._input)

    def monoid(self, *, max_classes: int | None = None, timeout: float | None = None) -> Monoid:
        """The syntactic monoid."""
        limits: Any = {"max_classes": max_classes, "timeout": timeout}
        return Monoid(_native.Monoid(self._input, split(limits)[1]), self._of)

    def star(self) -> Language:
        """The products of any number of words."""
        return self._apply("star")

    def reverse(self) -> Language:
        """The words written backward."""
        return self._apply("reverse")

    def concat(self, other: Source) -> Language:
        """A word of this language, then one of the other."""
        return self._apply("concat", Language(other))

    def shuffle(self, other: Source) -> Language:
        """The interleavings of a word of this language and one of the other."""
        return self._apply("shuffle", Language(other))

    def prefixes(self) -> Language:
        """The words that begin a word of this language."""
        return self._apply("prefixes")

    def suffixes(self) -> Language:
        """The words that end a word of this language."""
        return self._apply("suffixes")

    def factors(self) -> Language:
        """The words that occur in one piece in a word of this language."""
        return self._apply("factors")

    def subwords(self) -> Language:
        """The words that are left when any letters of a word are deleted."""
        return self._apply("subwords")

    def image(self, map: str | Mapping[str, str]) -> Language:
        """The images of the words under a morphism: `"a=ab,b=ba"`, or a dict like it."""
        return self._apply("image", map=map_text(map))

    def preimage(self, map: str | Mapping[str, str]) -> Language:
        """The words whose images under a morphism are in this language."""
        return self._apply("preimage", map=map_text(map))

    def _ask(self, question: dict[str, Any], *others: Language) -> _native.Report:
        return _native.ask(json.dumps(question), native([self, *others], {}), "{}", NO_LIMITS)

    def _apply(self, name: str, *others: Language, map: str | None = None) -> Language:
        question = {"command": "op", "name": name, "map": map, "show": {"limit": 1}}
        return self._of(self._ask(question, *others).languages("language")[0])

    def __or__(self, other: Language) -> Language:
        return self._apply("union", other) if isinstance(other, Language) else NotImplemented

    def __and__(self, other: Language) -> Language:
        return self._apply("intersect", other) if isinstance(other, Language) else NotImplemented

    def __sub__(self, other: Language) -> Language:
        return self._apply("minus", other) if isinstance(other, Language) else NotImplemented

    def __add__(self, other: Language) -> Language:
        return self._apply("concat", other) if isinstance(other, Language) else NotImplemented

    __mul__ = __add__

    def __xor__(self, other: Language) -> Language:
        if not isinstance(other, Language):
            return NotImplemented
        return self._of(self._input.symmetric_difference(other._input))

    def __pow__(self, exponent: int) -> Language:
        if exponent < 0:
            raise ValueError("a power cannot be negative")
        return self._of(self._input.power(exponent))

    def __invert__(self) -> Language:
        return self._apply("complement")

    def __eq__(self, other: object) -> bool:
        return self._input.equals(other._input) if isinstance(other, Language) else NotImplemented

    def __le__(self, other: Language) -> bool:
        if not isinstance(other, Language):
            return NotImplemented
        return self._input.is_subset(other._input)

    def __lt__(self, other: Language) -> bool:
        return self <= other and self != other

    def __hash__(self) -> int:
        return self._input.digest()

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self._input.contains(word)

    def __iter__(self) -> Iterator[str]:
        return self._input.iterate()

    def __bool__(self) -> bool:
        return not self._input.is_empty()

    def __len__(self) -> int:
        size = self.size
        if size is None:
            raise TypeError("an infinite language has no len()")
        return size

    def __str__(self) -> str:
        return self.regex or f"{list(islice(self, 5))} and more"

    def __repr__(self) -> str:
        regex = self.regex
        if regex is None or len(regex) > 200:
            return f"<Language of {self.states} states>"
        symbols, alphabet = self._input.symbols(), self._input.chosen_alphabet()
        if alphabet is not None and symbols is not None:
            alphabet = " ".join(symbols)
        elif alphabet is not None and not alphabet.startswith("["):
            letters = self._input.letters()
            alphabet = letters if len(letters) <= 2 else f"[{alphabet}]"
        options = "" if symbols is None else ", symbols=True"
        options += "" if alphabet is None else f", alphabet={alphabet!r}"
        return f"Language({regex!r}{options})"

    def __copy__(self) -> Language:
        return self

    def __deepcopy__(self, memo: dict[int, Any]) -> Language:
        return self

    def _repr_svg_(self) -> str | None:
        if self.states > MOST_STATES_DRAWN:
            return None
        picture = json.loads(self._ask({"command": "dot"}).json())
        return svg(picture["dot"]) if picture["edges"] <= MOST_EDGES_DRAWN else None

    def __reduce__(self) -> tuple[Callable[[str, str], Language], tuple[str, str]]:
        """Pickles as a file in the first format that can hold the language."""
        has_symbols = self._input.symbols() is not None
        is_list = self.finite and (self.size or 0) <= 100 * self.states
        # A regex serves where a wide class is repeated too often for JSON.
        for format in ["words", "json", "regex"] if is_list else ["json", "regex"]:
            with suppress(InputError, LimitError):
                reading = {"from": format, "symbols": has_symbols, "normalize": False}
                file = self._input.write(format)
                if format != "json" and self._input.chosen_alphabet() is not None:
                    reading["alphabet"] = self._alphabet_option()
                # A file that is too large to read back raises here, and not when it is loaded.
                _restore(file, json.dumps(reading))
                return _restore, (file, json.dumps(reading))
        raise LimitError("the language is too large for any format that could be pickled")

    def _alphabet_option(self) -> str:
        """The value of `alphabet` that chooses just this alphabet."""
        if (symbols := self._input.symbols()) is not None:
            return " ".join(f'"{name}"' for name in symbols)
        ranges = code_point_ranges(self._input.letters())
        return "[" + "".join(f"\\U{low:08X}-\\U{high:08X}" for low, high in ranges) + "]"


def _restore(file: str, reading: str) -> Language:
    """Pickles name this function, so it must stay where it is."""
    return Language._of(_native.Source.content(file.encode(), reading, NO_LIMITS).build(NO_LIMITS))


def read(path: str | os.PathLike[str], **options: Unpack[Options]) -> Language:
    """Reads a word list, a table, a workbook or an automaton."""
    return Language(Path(path), **options)
