"""Run a claim over its parts, and turn what comes back into one verdict."""

import hashlib
import inspect
import time
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice, product
from typing import Any

from ..answers.certificates import Certificate, rows
from ..executors import run_parts
from ..files.text import Source
from ..lp.effort import Effort, OutOfTime, Progress
from ..model.errors import InputError, quote, unknown
from ..model.game import Coverage, Game, as_mode
from .bounds import Batch, Bounds, Part, preference_orders
from .builtin import CLAIMS
from .checkpoint import Checkpoint
from .claims import Claim, FromFile, Test, from_file
from .claims import claim as as_claim
from .shrink import Outcome, refutation, shrink

BATCH = 100
COUNTED = 3000  # with more parts than this, progress has no total
DEFAULTS = {"z3": (3, 2, 2), "smallest": (6, 4, 6), "random": (6, 4, 10)}  # targets, schedules, largest entry


@dataclass(frozen=True, repr=False, kw_only=True)
class SearchResult:
    """`verdict` is counterexample, holds or undecided. `tried` counts the games that were solved exactly.

    A counterexample has its `game`, the `profiles` that the claim asked for, and a certificate for each fact that
    it used. Holds rests on z3, and has no certificate.
    """

    verdict: str
    claim: str
    engine: str
    bounds: Bounds
    tried: int
    reason: str
    game: Game | None = None
    profiles: tuple[Coverage, ...] = ()
    certificates: tuple[Certificate, ...] = ()
    resumed: int = 0  # parts taken from the checkpoint

    @property
    def certificate(self) -> Certificate | None:
        """The last fact that the claim asked for before it came out false."""
        return self.certificates[-1] if self.certificates else None

    def __repr__(self) -> str:
        return f"SearchResult({self.verdict}: {self.reason})"

    def to_dict(self) -> dict[str, Any]:
        data = {key: getattr(self, key) for key in ("verdict", "claim", "engine", "tried", "reason")}
        data["bounds"] = self.bounds.to_dict()
        if self.game is not None:
            data |= {
                "game": self.game.to_dict(),
                "profiles": list(map(rows, self.profiles)),
                "certificates": list(self.certificates),
            }
        return data


def resolve(claim: str | Claim | Test) -> Claim:
    if not isinstance(claim, str):
        if not callable(claim):
            raise InputError(f"a claim must be a name, 'file.py:name' or a function, got {quote(claim)}")
        return claim if isinstance(claim, Claim) else as_claim(claim)
    path, colon, name = claim.rpartition(":")
    if colon:
        return from_file(path, name)
    if claim.endswith(".py"):
        raise InputError(f"{claim}: name the claim too, as in {claim}:my_claim")
    plain = claim.strip().lower().replace("_", "-").replace("characterization", "characterisation")
    for known in CLAIMS:
        if known.replace("-", "") == plain.replace("-", ""):
            return CLAIMS[known]
    raise unknown("claim", claim, CLAIMS)


def search(
    claim: str | Claim | Test,
    *,
    mode: str = "ssas",
    defenders: int | None = None,
    targets: int | None = None,
    schedules: int | None = None,
    max_entry: int | None = None,
    monotone: bool = False,
    identity: bool = False,
    smallest: bool = False,
    engine: str = "z3",
    examples: int = 1000,
    seed: int = 0,
    timeout: float | None = None,
    jobs: int | None = 1,
    scheduler: str | None = None,
    checkpoint: Source | None = None,
    progress: Progress | None = None,
) -> SearchResult:
    """Look for a game that breaks a claim: a built-in one's name, "file.py:name", or a function of a `GameView`.

    The z3 engine covers every game within the bounds. The random engine tries `examples` games, and never says holds.
    With `smallest`, the bounds grow from the least up to the given ones. `jobs=None` uses all cores.
    """
    tested, effort = resolve(claim), Effort.start(timeout=timeout, progress=progress)
    if engine not in ("z3", "random"):
        raise unknown("engine", engine, ("z3", "random"))
    if (smallest and engine == "random") or examples < 1:
        raise InputError("the random engine needs at least one example, and cannot promise the smallest game")
    if tested.defenders is not None and defenders not in (None, tested.defenders):
        raise InputError(f"the claim {tested.name} is about {tested.defenders} defenders, not {defenders}")
    defaults = DEFAULTS["smallest" if smallest else engine]
    sizes = [
        default if size is None else size
        for size, default in zip((targets, schedules, max_entry), defaults, strict=True)
    ]
    team = (tested.defenders or 2) if defenders is None else defenders
    bounds = Bounds(as_mode(mode), team, sizes[0], sizes[1], sizes[2], monotone or tested.monotone, identity)

    deadline = time.time() + effort.deadline - time.monotonic()
    parts: Iterator[Part] | Iterator[Batch]
    if engine == "z3":
        from .exhaustive import explore

        work: Callable[[Any], Outcome] = partial(explore, tested, deadline)
        parts = _parts(bounds, tested.symmetric, smallest)
    else:
        from .sampling import sample

        work = partial(sample, tested, deadline)
        parts = (Batch(bounds, seed, start, min(BATCH, examples - start)) for start in range(0, examples, BATCH))
    family = {key: getattr(bounds, key) for key in ("mode", "defenders", "monotone", "identity")}
    saved = Checkpoint(checkpoint, {"claim": _fingerprint(tested), "engine": engine, **family})
    tally = Tally(saved, effort)
    try:
        with suppress(OutOfTime):
            tally.run(work, parts, jobs, scheduler)
    finally:
        saved.save()
    return _conclude(tested, engine, bounds, tally, effort)


def _fingerprint(claim: Claim) -> str:
    """Changes when the claim's code does, so that a checkpoint never speaks for another claim."""
    if isinstance(claim.test, FromFile):
        text = f"{claim.test.name}\n{claim.test.source}"
    else:
        try:
            text = inspect.getsource(claim.test) + repr(inspect.getclosurevars(claim.test).nonlocals)
        except (OSError, TypeError):
            text = repr(claim.test)
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()


def _sizes(bounds: Bounds, smallest: bool) -> Iterator[tuple[int, int, int]]:
    """Targets, schedules and largest entry. For `smallest` all three grow, by their sum and then fewest targets."""
    if not smallest or bounds.identity:
        yield from ((size, bounds.schedules, bounds.max_entry) for size in range(1, bounds.targets + 1))
        return
    for total in range(2, bounds.targets + bounds.schedules + bounds.max_entry + 1):
        for size, schedules in product(
            *(range(1, min(most, total) + 1) for most in (bounds.targets, bounds.schedules))
        ):
            if min(bounds.max_entry, 1) <= total - size - schedules <= bounds.max_entry:
                yield size, schedules, total - size - schedules


def _parts(bounds: Bounds, symmetric: bool, smallest: bool) -> Iterator[Part]:
    for size, schedules, max_entry in _sizes(bounds, smallest):
        stage = replace(bounds, targets=size, schedules=schedules, max_entry=max_entry)
        yield from (Part(stage, orders) for orders in preference_orders(bounds.defenders, size, symmetric))


class Tally:
    """The outcomes by position. The first counterexample in that order wins, whichever part finishes first."""

    def __init__(self, saved: Checkpoint, effort: Effort) -> None:
        self.saved, self.effort = saved, effort
        self.outcomes: dict[int, tuple[Part | Batch, Outcome]] = {}
        self.complete, self.resumed = False, 0

    def run(
        self, work: Callable[[Any], Outcome], parts: Iterator[Any], jobs: int | None, scheduler: str | None
    ) -> None:
        head = list(islice(parts, COUNTED))
        total, positions = len(head) if len(head) < COUNTED else 0, []
        best: int | None = None

        def unfinished() -> Iterator[Any]:
            for position, part in enumerate(chain(head, parts)):
                if best is not None:
                    return
                if part.key in self.saved.done:
                    self.outcomes[position] = part, Outcome("passed", self.saved.done[part.key])
                    self.resumed += 1
                else:
                    positions.append(position)
                    yield part

        self.effort.report("searching", 0, total)
        with closing(run_parts(work, unfinished(), jobs, scheduler, self.effort)) as finished:
            for number, part, outcome in finished:
                self.outcomes[positions[number]] = part, outcome
                self.effort.report(f"searching {part.bounds.targets} targets", len(self.outcomes), total)
                if outcome.verdict == "passed":
                    self.saved.record(part.key, outcome.tried)
                elif outcome.verdict == "counterexample" and (best is None or positions[number] < best):
                    best = positions[number]
                if best is not None and all(position in self.outcomes for position in range(best)):
                    return
                if outcome.verdict == "undecided":
                    self.effort.remaining()
        self.complete = True


def _conclude(claim: Claim, engine: str, bounds: Bounds, tally: Tally, effort: Effort) -> SearchResult:
    result = partial(SearchResult, claim=claim.name, engine=engine, bounds=bounds, resumed=tally.resumed)
    tried = 0
    for _, (part, outcome) in sorted(tally.outcomes.items()):
        tried += outcome.tried
        if outcome.candidate is not None:
            view = refutation(claim, bounds, outcome.candidate, Effort())
            if view is None:
                raise InputError(
                    f"claim {quote(claim.name)}: gave two answers for one game; it must depend on the game alone"
                )
            view = shrink(claim, bounds, outcome.candidate, view, effort)
            reason = f"{claim.name} is false; found among games with {part.bounds}"
            facts = {"game": view._game, "profiles": tuple(view._profiles), "certificates": view._certificates()}
            return result(verdict="counterexample", tried=tried, reason=reason, **facts)  # type: ignore[arg-type]
    passed = sum(outcome.verdict == "passed" for _, outcome in tally.outcomes.values())
    if engine == "random":
        reason = f"no counterexample in {tried} random games ({bounds}); sampling proves nothing"
    elif tally.complete and passed == len(tally.outcomes):
        return result(verdict="holds", tried=tried, reason=f"no game breaks {claim.name} within the bounds: {bounds}")
    else:
        cause = "z3 answered unknown" if tally.complete else "the time limit passed"
        reason = f"{cause}, with {passed} part(s) finished and no counterexample so far ({bounds})"
    return result(verdict="undecided", tried=tried, reason=reason)
