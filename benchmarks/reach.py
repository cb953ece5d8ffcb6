"""How many seeded games `solve` decides, with a certificate, and how far it reaches beside z3."""

from collections.abc import Callable
from functools import partial
from statistics import median
from typing import Any

import exactnse
from exactnse.experiments import pln, rgs

from . import peers
from .measure import agree, capped, duration, header, line, one_core, timed

LIMIT, GAMES = 10, 10
SHAPES = (2, 6, 4), (2, 10, 10), (2, 20, 20), (2, 30, 30), (3, 10, 10), (3, 20, 20), (5, 20, 10)
Maker = Callable[..., dict[str, Any]]


def _many_defenders(seed: int) -> dict[str, Any]:
    return rgs(50, 50, defenders=3 + seed % 6, seed=seed)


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


def run(only: str) -> None:
    families: list[tuple[str, Maker, int]] = [
        ("SSAS, 3 to 8 × 50 × 50", _many_defenders, 200),
        ("SSAS, 3 defenders, 6×6 network", partial(pln, 6, 6, defenders=3), 200),
        (*_clearance(2, 10, 10), 100),
        (*_clearance(3, 6, 4), 100),
    ]
    with one_core():
        header("defenders × targets × schedules", "decided", "with no equilibrium", "median", "slowest")
        for name, make, count in families:
            if only in name:
                runs = _ours(make, count, 120)
                line(name, *_decided(runs), duration(max(seconds for seconds, _ in runs)))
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
