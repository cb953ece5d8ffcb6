"""Checked answers about one profile, and about one MaximinCov."""

from collections.abc import Sequence

from ..lp.effort import Effort, OutOfTime
from ..model.errors import InputError, quote
from ..model.game import Game, Profile, faults
from ..model.numbers import spell, spell_all
from . import certificates, reasons, two_defenders
from .evidence import Equilibrium
from .judge import judge
from .level import Level
from .results import Certification, Maximin, holding


def certify(game: Game, profile: Profile, effort: Effort) -> Certification:
    t = profile.target
    if t is None:
        raise InputError("the profile names no attacked target; give it a 'target', or use --target")
    for defender, strategy in zip(game.defenders, profile.strategies or (), strict=False):
        if profile.derived and (wrong := faults(defender.moves, strategy)):
            raise InputError(
                f"strategies: defender {quote(defender.name)}: {wrong[0][1]}, so this is no strategy "
                "(check-float judges rounded results)"
            )
    try:
        found = judge(game, t, profile.coverage, profile.strategies, effort)
    except OutOfTime:
        return Certification(game=game, verdict="undecided", reason="the time limit passed", certificate=None)
    if isinstance(found, Equilibrium):
        reason = f"{game.targets[t]} is least covered, and no defender can move the attack to a target it prefers"
        certificate = certificates.equilibrium(game, found)
        return Certification(verdict="equilibrium", reason=reason, certificate=certificate, **holding(game, found))
    return Certification(
        game=game,
        verdict="not-equilibrium",
        reason=reasons.against(game, t, profile.coverage, found),
        target=game.targets[t],
        coverage=profile.coverage,
        certificate=certificates.not_equilibrium(game, t, profile.coverage, found),
    )


def standard_form(game: Game, profile: Profile, effort: Effort) -> Certification:
    if not two_defenders.applies(game):
        raise InputError("the t-standard form needs exactly two defenders and mode ssas")
    given = certify(game, profile, effort)
    if not given or profile.target is None:
        raise InputError(f"only an equilibrium has a t-standard form, and {given.reason}")
    reduced = two_defenders.standard_form(game, profile.target, profile.coverage)
    return certify(game, Profile(profile.target, reduced, given.strategies), effort)


def maximin(game: Game, i: int, targets: Sequence[int], effort: Effort) -> Maximin:
    level = Level(game.defenders[i].moves, targets, effort)
    best, who, names = level.solve(), game.defenders[i].name, tuple(game.targets[k] for k in targets)
    claim = {"kind": "maximin", "defender": who, "targets": list(names), "value": spell(best.low)}
    proof = {"strategy": spell_all(best.x), "dual": certificates.weights(game, level.dual)}
    certificate = certificates.seal(game, claim, proof)
    return Maximin(
        game=game, defender=who, targets=names, value=best.low, strategy=best.x, dual=best.y, certificate=certificate
    )
