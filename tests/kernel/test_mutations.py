"""Whatever is still accepted after a mutation must be true, and nothing may crash the kernel."""

import copy
import random
from fractions import Fraction

import definitions
import pytest
from helpers import STORED, stored
from hypothesis import given, settings
from hypothesis import strategies as st

import exactnse
from exactnse import kernel
from exactnse.search.strategies import games, profiles

JUNK = [
    None,
    True,
    0,
    1,
    -1,
    "0",
    "1",
    "-1",
    "1/2",
    "",
    [],
    {},
    [[]],
    "ssas",
    "clearance",
    "none",
    "efficient",
    "floor",
]


def places(value):
    for key in list(value) if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


def mutate(certificate, draw):
    spots = list(places(certificate))
    parent, key = draw.choice(spots)
    move = draw.randrange(6)
    if move == 0:
        del parent[key]
    elif move == 1:
        parent[key] = copy.deepcopy(draw.choice(JUNK))
    elif move == 2:
        other, where = draw.choice(spots)
        parent[key] = copy.deepcopy(other[where])
    elif move == 3:
        sibling = draw.choice([k for p, k in spots if p is parent])
        parent[key], parent[sibling] = parent[sibling], parent[key]
    elif isinstance(parent[key], int | str) and kernel.NUMBER.fullmatch(str(parent[key])):
        parent[key] = str(Fraction(parent[key]) + draw.choice([1, -1]) * Fraction(1, draw.choice([1, 3, 10**9])))


def survivors(original, draw, count):
    for _ in range(count):
        mutant = copy.deepcopy(original)
        for _ in range(draw.choice([1, 1, 2, 3])):
            mutate(mutant, draw)
        if (
            mutant.keys() == original.keys()
            and exactnse.verify(mutant)
            and mutant | {"proof": 0} != original | {"proof": 0}
        ):
            yield mutant


def plain(certificate):
    """For the z3 side, which reads full rows only."""
    for defender in certificate["game"]["defenders"]:
        for s, row in enumerate(defender.get("schedules", [])):
            if isinstance(row, dict):
                defender["schedules"][s] = [row.get(name, 0) for name in certificate["game"]["targets"]]
    return certificate


@pytest.mark.parametrize("name", STORED)
def test_mutants_of_each_kind(name):
    accepted = list(survivors(stored(name), random.Random(name), 1200))
    assert accepted and all(definitions.is_true(plain(mutant)) for mutant in accepted[:20])


@settings(max_examples=40)
@given(games(targets=(2, 3), networks=True), st.data())
def test_mutants_of_random_games(game, data):
    draw, name = random.Random(data.draw(st.integers(0, 10**6))), data.draw(st.sampled_from(game.targets))
    rows = data.draw(profiles(game))
    answers = (
        exactnse.solve(game, name),
        exactnse.classify_targets(game),
        exactnse.check_float(game, rows, "1/10", target=name),
    )
    for answer in answers:
        assert all(definitions.is_true(plain(mutant)) for mutant in survivors(answer.certificate, draw, 25))
