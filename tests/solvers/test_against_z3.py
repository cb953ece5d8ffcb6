"""Random games through the solvers, compared with an independent statement of the definitions."""

from fractions import Fraction as F

import definitions
from hypothesis import given, settings
from hypothesis import strategies as st

import exactnse
from exactnse.search.strategies import games, profiles

SHAPES = {"defenders": (1, 3), "targets": (2, 4), "schedules": (1, 3)}
GAMES = games(**SHAPES, networks=True) | games(**SHAPES, entries=[0, 1, "1/3", "0.3333333333333333", "1e-12"])


@settings(max_examples=120)
@given(GAMES, st.booleans())
def test_labels_and_solutions(game, use_float):
    truth = definitions.labels(game.to_dict())
    assert exactnse.classify_targets(game, use_float=use_float).targets == truth
    for method in ("auto", "complete"):
        found = exactnse.solve(game, method=method, use_float=use_float)
        if found.verdict == "equilibrium":
            assert definitions.attacked(game.to_dict(), found.target, found.coverage)
        else:
            assert set(truth.values()) == {"none"}


@given(games(mode="ssas", defenders=2, targets=(2, 6), networks=True))
def test_two_defenders_get_an_efficient_standard_equilibrium_at_the_maximin_levels(game):
    found = exactnse.solve(game)
    assert found.efficient and exactnse.standard_form(game, found).coverage == found.coverage
    for own, other, row in zip(game.defenders, game.defenders[::-1], found.coverage, strict=True):
        guarded = other.preference[: other.preference.index(found.target)]
        levels = {x for name, x in zip(game.targets, row, strict=True) if name in guarded}
        assert len(levels) == bool(guarded)
        assert all(definitions.is_maximin(game.to_dict(), own.name, guarded, level) for level in levels)
    labels = exactnse.classify_targets(game).targets
    assert exactnse.solve(game, method="paper").target == next(name for name in labels if labels[name] != "none")


@settings(max_examples=150)
@given(games(mode="ssas", defenders=(1, 5), monotone=True, max_entry=2))
def test_the_monotone_construction_under_many_ties(game):
    found = exactnse.solve(game, method="monotone")
    assert found.efficient and definitions.attacked(game.to_dict(), found.target, found.coverage)


@given(GAMES, st.data())
def test_maximin(game, data):
    names = data.draw(st.lists(st.sampled_from(game.targets), min_size=1, unique=True))
    assert definitions.is_maximin(game.to_dict(), "d1", names, exactnse.maximin(game, "d1", names).value)


@settings(max_examples=150)
@given(GAMES, st.data())
def test_certify_and_check_float(game, data):
    name = data.draw(st.sampled_from(game.targets))
    found = exactnse.solve(game, name)
    noise = st.sampled_from([0, 0, 0, 0, F(1, 10**9), -F(1, 10**9), F(1, 100), -F(1, 100), F(1, 7)])
    rows = [[x + data.draw(noise) for x in row] for row in data.draw(profiles(game, found.coverage, found.strategies))]
    tolerance, document = data.draw(st.sampled_from([0, F(1, 10**6), F(1, 100), F(1, 4)])), game.to_dict()
    holds = definitions.attacked(document, name, rows)
    assert bool(exactnse.certify(game, rows, target=name)) == holds
    expected = "exact" if holds else "near" if definitions.attacked(document, name, rows, tolerance) else "wrong"
    assert exactnse.check_float(game, rows, tolerance, target=name).verdict == expected
    anywhere = any(definitions.attacked(document, other, rows, tolerance) for other in game.targets)
    assert bool(exactnse.check_float(game, rows, tolerance)) == anywhere
