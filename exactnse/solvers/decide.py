"""Choose the fastest method that applies, and turn what it finds into a checked answer."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from ..answers import certificates
from ..answers.evidence import Equilibrium, Tree
from ..answers.results import Classification, Labels, Solution, excluding, holding
from ..lp.effort import Effort, OutOfTime
from ..model.errors import InputError, unknown
from ..model.game import Game
from . import monotone, pooled, two_defenders
from .complete.tree import Steps, TargetSearch, take_turns

METHODS = ("auto", "two-defender", "paper", "monotone", "pooled", "complete")


def solve(game: Game, target: int | None, method: str, effort: Effort) -> Solution:
    wanted = method == "monotone" or (method == "auto" and not two_defenders.applies(game))
    reach = monotone.survey(game) if wanted and target is None else None
    method = _choose(game, reach is not None, method)
    candidates = promising(game) if target is None and method in ("pooled", "complete") else []
    trees: dict[int, Tree] = {}
    try:
        effort.remaining()
        found: Equilibrium | Tree | None = None
        if method in ("two-defender", "paper"):
            pair = two_defenders.TwoDefenders(game, effort)
            find_any = pair.algorithm_1 if method == "paper" else pair.efficient
            found = find_any() if target is None else pair.settle(target)
        elif reach is not None:
            found = monotone.construct(game, reach)
        elif method == "pooled":
            found = pooled.search(
                game, list(filter(game.efficient, candidates)) if target is None else [target], effort
            )
        if found is None:
            method = "complete"
            searches = {t: TargetSearch(game, t, effort).steps() for t in (candidates if target is None else [target])}
            for t, found in take_turns(searches, effort):
                if isinstance(found, Equilibrium):
                    break
                trees[t] = found
        elif target is not None and not isinstance(found, Equilibrium):
            trees[target] = found
    except OutOfTime:
        so_far = _labelled(game, trees, method)
        return Solution(
            game=game, verdict="undecided", method=method, targets=so_far.targets, certificate=so_far.certificate
        )
    if isinstance(found, Equilibrium):
        certificate = certificates.equilibrium(game, found)
        return Solution(verdict="equilibrium", method=method, certificate=certificate, **holding(game, found))
    certificate = certificates.no_equilibrium(game, trees, target)
    name = None if target is None else game.targets[target]
    return Solution(
        verdict="no-equilibrium", method=method, certificate=certificate, target=name, **excluding(game, trees)
    )


def _choose(game: Game, is_monotone: bool, method: str) -> str:
    if method not in METHODS:
        raise unknown("method", method, METHODS)
    if method == "auto":
        if two_defenders.applies(game):
            return "two-defender"
        return "monotone" if is_monotone else "pooled" if game.ssas else "complete"
    if method in ("two-defender", "paper") and not two_defenders.applies(game):
        raise InputError(f"method {method!r} needs exactly two defenders and mode ssas")
    if method == "monotone" and not is_monotone:
        raise InputError("method 'monotone' needs mode ssas and monotone schedules, and chooses the target itself")
    if method == "pooled" and not game.ssas:
        raise InputError("method 'pooled' needs mode ssas")
    return method


def promising(game: Game) -> Sequence[int]:
    """All targets, the efficient ones first, and among them those that the defenders rank highest."""
    return sorted(
        range(len(game.targets)), key=lambda t: (not game.efficient(t), sum(d.rank[t] for d in game.defenders))
    )


def classify(game: Game, effort: Effort) -> Classification:
    found: dict[int, Equilibrium | Tree] = {}
    if two_defenders.applies(game):
        try:
            pair = two_defenders.TwoDefenders(game, effort)
            cuts = [pair.cut(0), pair.cut(1)]
        except OutOfTime:
            return _labelled(game, found, "two-defender")
        sides = list(zip(game.defenders, cuts, strict=True))
        every = range(len(game.targets))
        labels = _labels(game, {t: all(d.rank[t] <= d.rank[cut.last] for d, cut in sides) for t in every})
        certificate = certificates.labels_by_cuts(game, labels, cuts)
        return Classification(game=game, targets=labels, method="two-defender", certificate=certificate)
    with suppress(OutOfTime):
        for t, evidence in take_turns({t: _settle(game, t, effort) for t in promising(game)}, effort):
            found[t] = evidence
    return _labelled(game, found, "complete")


def _settle(game: Game, t: int, effort: Effort) -> Steps:
    if game.ssas and (found := pooled.search(game, [t], Effort(effort.use_float, effort.deadline))):
        return found
    return (yield from TargetSearch(game, t, effort).steps())


def _labels(game: Game, attacked: Mapping[int, bool]) -> Labels:
    def label(t: int) -> str:
        if t not in attacked:
            return "undecided"
        return "none" if not attacked[t] else "efficient" if game.efficient(t) else "inefficient"

    return Labels({name: label(t) for t, name in enumerate(game.targets)})


def _labelled(game: Game, found: Mapping[int, Equilibrium | Tree], method: str) -> Classification:
    labels = _labels(game, {t: isinstance(evidence, Equilibrium) for t, evidence in found.items()})
    certificate = certificates.labels(game, labels, found) if found else None
    return Classification(game=game, targets=labels, method=method, certificate=certificate)
