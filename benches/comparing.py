"""Comparing two automata, and the properties of a long list."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

from harness import Row, agree, altre, altre_text, public, saved

LETTERS = "abcdefghijklmnopqrst"


@dataclass
class Dfa:
    moves: dict[tuple[int, str], int]
    finals: list[int]

    def saved_as(self, name: str) -> str:
        moves = self.moves.items()
        lines = [f"{source}\t{target}\t{letter}\t{letter}" for (source, letter), target in moves]
        return saved(f"{name}.att", [*lines, *map(str, self.finals)])


def random_dfa(rng: random.Random, states: int) -> Dfa:
    moves = {(state, x): rng.randrange(states) for state in range(states) for x in LETTERS}
    return Dfa(moves, rng.sample(range(states), states // 2))


def by_last_letter(dfa: Dfa, parity: int) -> Dfa:
    """A similar DFA, whose words all end in a letter at an even place, or all at an odd one."""
    moves = {
        (source, letter): target - target % 2 + LETTERS.index(letter) % 2
        for (source, letter), target in dfa.moves.items()
    }
    return Dfa(moves, [state for state in dfa.finals if state > 0 and state % 2 == parity])


def two_dfas() -> Iterator[Row]:
    for states in (1000, 10_000):
        rng = random.Random(states)
        a, other = random_dfa(rng, states), random_dfa(rng, states)
        move = (states // 2, "c")
        rerouted = replace(a, moves=a.moves | {move: (a.moves[move] + 1) % states})
        cases = [
            ("unrelated", a, other, "overlapping"),
            ("that differ in one transition", a, rerouted, "overlapping"),
            ("equal", a, a, "equal"),
            ("one within the other", a, replace(a, finals=a.finals[1:]), "superset"),
        ]
        if states == 1000:
            # The worst case: no word is common, and half of all pairs of states are reached.
            cases.append(("disjoint", by_last_letter(a, 0), by_last_letter(other, 1), "disjoint"))
        for kind, first, second, relation in cases:
            ours = altre("compare", first.saved_as("a"), second.saved_as("b"))
            agree(ours.json["relation"], relation)
            yield Row(f"`compare` random DFAs of {states:,} states, {kind}", ours)


def brief_json() -> Iterator[Row]:
    for first in public("bakery/*.a.att"):
        name = first.name.removesuffix(".a.att")
        second = first.with_name(f"{name}.b.att")
        arguments = ["compare", f"@{first}", f"@{second}", "--labels", "bytes"]
        ours = altre(*arguments, "--brief")
        agree(ours.json["relation"], name.split("-")[0])
        yield Row(f"`compare --json --brief`, {name}", ours, "as text", altre_text(*arguments))


def synchronism() -> Iterator[Row]:
    rng = random.Random(1)
    name = saved("dna", dict.fromkeys("".join(rng.choices("ACGT", k=16)) for _ in range(200_000)))
    reading = altre("check", "--only", "prefix", name)
    for only in ("comma-free", "circular"):
        ours = altre("check", "--only", only, name)
        agree(ours.json["properties"][only]["holds"], False)
        yield Row(f"`check --only {only}`, 200,000 DNA words", ours, "`--only prefix`", reading)
