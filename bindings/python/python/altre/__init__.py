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
from ._errors import InputError, InputWarning, LimitError, LimitWarning
from ._language import Language, read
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
    "DistanceReport",
    "DivideReport",
    "DotReport",
    "ExtendReport",
    "FactorReport",
    "Factorization",
    "Finding",
    "InputError",
    "InputWarning",
    "Language",
    "LimitError",
    "LimitWarning",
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
