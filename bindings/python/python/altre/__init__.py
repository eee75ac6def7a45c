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
from ._commands import overlap
from ._reports import OverlapReport
from ._parts import HiddenPattern, Lane, PatternPair, RemovedSample
from ._commands import sync, hull, composition
from ._reports import SyncReport, HullReport, CompositionReport
from ._parts import SynchronizingPair, PermutationGroup

__version__: str = _native.VERSION
__all__ = [
    "CheckReport",
    "ClosePair",
    "CompareReport",
    "CompositionReport",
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
    "HiddenPattern",
    "HullReport",
    "InputError",
    "InputWarning",
    "Lane",
    "Language",
    "LimitError",
    "LimitWarning",
    "Monoid",
    "MonoidReport",
    "Note",
    "Options",
    "OverlapReport",
    "PairReport",
    "PatternPair",
    "PermutationGroup",
    "PruneReport",
    "Refutation",
    "RemovedSample",
    "Report",
    "ShowReport",
    "Summary",
    "SyncReport",
    "SynchronizingPair",
    "SyntacticClass",
    "Transition",
    "Witness",
    "check",
    "compare",
    "composition",
    "decode",
    "decompose",
    "distance",
    "divide",
    "dot",
    "extend",
    "factor",
    "hull",
    "monoid",
    "op",
    "overlap",
    "pair",
    "prune",
    "read",
    "show",
    "sync",
]
