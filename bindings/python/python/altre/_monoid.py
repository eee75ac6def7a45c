"""The syntactic monoid of a language, with its product."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _native

if TYPE_CHECKING:
    from ._language import Language


@dataclass(frozen=True, repr=False)
class Element:
    """A syntactic class. `*` is the product, and `**` a power."""

    monoid: Monoid
    index: int

    @property
    def word(self) -> str:
        """Its least word, which names it."""
        return self.monoid._monoid.word(self.index)

    @property
    def action(self) -> list[int | None]:
        """Where it sends each state of the minimal DFA. `None` is the dead state."""
        return self.monoid._monoid.action(self.index)

    @property
    def accepted(self) -> bool:
        """Whether its words are in the language."""
        return self.monoid._monoid.is_accepted(self.index)

    @property
    def idempotent(self) -> bool:
        """Whether it is its own square."""
        return self * self == self

    @property
    def language(self) -> Language:
        """All its words."""
        return self.monoid._wrap(self.monoid._monoid.language(self.index))

    def __mul__(self, other: Element) -> Element:
        if not isinstance(other, Element):
            return NotImplemented
        if other.monoid is not self.monoid:
            raise ValueError("the two classes belong to different monoids")
        return Element(self.monoid, self.monoid._monoid.product(self.index, other.index))

    def __pow__(self, exponent: int) -> Element:
        if exponent < 0:
            raise ValueError("a power cannot be negative")
        power = self.monoid.identity
        for bit in f"{exponent:b}":
            power = power * power * self if bit == "1" else power * power
        return power

    def __repr__(self) -> str:
        return f"<class of {self.word!r}>"


class Monoid:
    """The syntactic classes, in the order of their least words. `m[word]` is a word's class."""

    def __init__(self, monoid: _native.Monoid, wrap: Callable[[_native.Input], Language]) -> None:
        """Use `Language.monoid()` to get one."""
        self._monoid = monoid
        self._wrap = wrap

    @property
    def identity(self) -> Element:
        """The class of the empty word."""
        return Element(self, 0)

    def green(self, relation: Literal["R", "L", "H", "J", "D"]) -> list[list[Element]]:
        """The classes of one of Green's relations, in the order of their least elements."""
        classes: dict[int, list[Element]] = {}
        for element, number in zip(self, self._monoid.green(relation), strict=True):
            classes.setdefault(number, []).append(element)
        return list(classes.values())

    def __len__(self) -> int:
        return self._monoid.size()

    def __iter__(self) -> Iterator[Element]:
        return (Element(self, index) for index in range(len(self)))

    def __getitem__(self, word: str) -> Element:
        index = self._monoid.class_of(word)
        if index is None:
            raise KeyError(f"{word!r} has a letter outside the alphabet")
        return Element(self, index)

    def __repr__(self) -> str:
        return f"<Monoid of {len(self)} classes>"
