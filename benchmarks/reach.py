"""How many seeded clearance games are decided, with a certificate, and how far it reaches beside z3."""

from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import exactnse
from exactnse.experiments import rgs

from . import peers
from .measure import agree, capped, duration, header, line, one_core, timed

LIMIT, GAMES = 10, 10
SHAPES = (2, 6, 4), (2, 10, 10), (2, 20, 20), (3, 10, 10), (3, 20, 20), (5, 20, 10)
Maker = Callable[..., dict[str, Any]]


def _clearance(defenders: int, targets: int, schedules: int) -> tuple[str, Maker]:
    return f"clearance, {defenders} × {targets} × {schedules}", partial(
        rgs, targets, schedules, defenders=defenders, mode="clearance"
    )


def _ours(make: Maker, count: int, limit: float) -> list[tuple[float, exactnse.Solution]]:
    return [timed(partial(exactnse.solve, exactnse.load_game(make(seed=seed)), timeout=limit)) for seed in range(count)]


def _decided(runs: list[tuple[float, exactnse.Solution]]) -> tuple[str, int, str]:
    verdicts = [result.verdict for _, result in runs]
    decided = f"{len(runs) - verdicts.count('undecided')} of {len(runs)}"
    return decided, verdicts.count("no-equilibrium"), duration(median(seconds for seconds, _ in runs))


def _targets(only: str) -> None:
    name, make = _clearance(2, 12, 12)
    if only in name:
        header("`targets`", "decided", "median", "slowest")
        label = partial(exactnse.classify_targets, timeout=120)
        runs = [timed(partial(label, exactnse.load_game(make(seed=seed)))) for seed in range(21)]
        times = [seconds for seconds, _ in runs]
        decided = sum(result.verdict == "decided" for _, result in runs)
        line(name, f"{decided} of {len(runs)}", duration(median(times)), duration(max(times)))


def run(only: str) -> None:
    with one_core():
        header("`solve`", "limit", "decided", "with no equilibrium", "median", "slowest decided")
        for shape, limit in (((3, 6, 4), 120), ((2, 10, 10), 120), ((2, 30, 30), LIMIT)):
            name, make = _clearance(*shape)
            if only in name:
                runs = _ours(make, 100, limit)
                slowest = max(seconds for seconds, result in runs if result.verdict != "undecided")
                line(name, f"{limit} s", *_decided(runs), duration(slowest))
        _targets(only)
        header(f"within {LIMIT} s", "decided", "with no equilibrium", "median", "z3 decided", "z3 median")
        for shape in SHAPES:
            name, make = _clearance(*shape)
            if only in name:
                runs = _ours(make, GAMES, LIMIT)
                theirs = [capped(LIMIT, peers.z3_definition, make(seed=seed)) for seed in range(GAMES)]
                for (_, result), (_, exists) in zip(runs, theirs, strict=True):
                    if exists is not None and result.verdict != "undecided":
                        agree(result.verdict == "equilibrium", exists, "z3")
                middle = median(seconds for seconds, _ in theirs)
                answered = sum(exists is not None for _, exists in theirs)
                line(name, *_decided(runs), f"{answered} of {GAMES}", "> " * (middle >= LIMIT) + duration(middle))
