"""Codes on regular languages, with evidence for every verdict.

>>> import altre
>>> altre.factor("a+b(b|bab)").alt_induced
True
"""

from . import _native
from ._commands import (
    check,
    compare,
    decode,
    decompose,
    distance,
    divide,
    dot,
    extend,
    factor,
    monoid,
    op,
    pair,
    prune,
    show,
)
from ._dfa import Dfa, Transition
from ._errors import InputError, InputWarning, LimitError, LimitWarning
from ._language import Language, read
from ._monoid import Element, Monoid
from ._options import Options
from ._parts import ClosePair, Factorization, Finding, Refutation, Summary, SyntacticClass, Witness
from ._record import Note, Report
from ._reports import (
    CheckReport,
    CompareReport,
    DecodeReport,
    DecomposeReport,
    DistanceReport,
    DivideReport,
    DotReport,
    ExtendReport,
    FactorReport,
    MonoidReport,
    PairReport,
    PruneReport,
    ShowReport,
)

__version__: str = _native.VERSION
__all__ = [
    "CheckReport",
    "ClosePair",
    "CompareReport",
    "DecodeReport",
    "DecomposeReport",
    "Dfa",
    "DistanceReport",
    "DivideReport",
    "DotReport",
    "Element",
    "ExtendReport",
    "FactorReport",
    "Factorization",
    "Finding",
    "InputError",
    "InputWarning",
    "Language",
    "LimitError",
    "LimitWarning",
    "Monoid",
    "MonoidReport",
    "Note",
    "Options",
    "PairReport",
    "PruneReport",
    "Refutation",
    "Report",
    "ShowReport",
    "Summary",
    "SyntacticClass",
    "Transition",
    "Witness",
    "check",
    "compare",
    "decode",
    "decompose",
    "distance",
    "divide",
    "dot",
    "extend",
    "factor",
    "monoid",
    "op",
    "pair",
    "prune",
    "read",
    "show",
]
