"""The family of games that a search covers, and its split into independent parts."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from itertools import combinations_with_replacement, permutations, product
from typing import Any

from ..model.errors import InputError
from ..model.game import Game

Orders = tuple[tuple[int, ...], ...]
Tables = Sequence[Sequence[Sequence[int]]]


@dataclass(frozen=True)
class Bounds:
    """Games with 1 to `targets` targets and `schedules` schedules each, with whole entries 0 to `max_entry`."""

    mode: str
    defenders: int
    targets: int
    schedules: int
    max_entry: int
    monotone: bool = False
    identity: bool = False

    def __post_init__(self) -> None:
        for name, least in (("defenders", 1), ("targets", 1), ("schedules", 1), ("max_entry", 0)):
            if type(value := getattr(self, name)) is not int or value < least:
                raise InputError(f"{name} must be a whole number, at least {least}; got {value}")
        if self.monotone and self.identity:
            raise InputError("identity schedules are not monotone: choose one of the two")

    def __str__(self) -> str:
        each = f"{self.schedules} {'monotone ' * self.monotone}schedule(s) each (repeats allowed)"
        tables = "identity schedules" if self.identity else f"{each}, whole entries 0 to {self.max_entry}"
        return f"{self.mode}, {self.defenders} defender(s), up to {self.targets} target(s), {tables}"

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    def game(self, tables: Tables, orders: Orders) -> Game:
        names = [f"t{k + 1}" for k in range(len(orders[0]))]
        return Game(tables, [[names[k] for k in order] for order in orders], self.mode, targets=names)


@dataclass(frozen=True)
class Part:
    """All the games within the bounds that have these preference orders."""

    bounds: Bounds
    orders: Orders

    @property
    def key(self) -> str:
        return f"{self.bounds.schedules}/{self.bounds.max_entry}/" + "|".join(
            ",".join(map(str, o)) for o in self.orders
        )


@dataclass(frozen=True)
class Batch:
    """Some random games. The key seeds them."""

    bounds: Bounds
    seed: int
    start: int
    size: int

    @property
    def key(self) -> str:
        return "/".join(
            map(
                str,
                (self.bounds.targets, self.bounds.schedules, self.bounds.max_entry, self.seed, self.start, self.size),
            )
        )


def preference_orders(defenders: int, targets: int, symmetric: bool) -> Iterator[Orders]:
    """Every tuple of orders; if `symmetric`, one from each class under renumbering of targets and defenders."""
    if not symmetric:
        yield from product(permutations(range(targets)), repeat=defenders)
        return
    for others in combinations_with_replacement(permutations(range(targets)), defenders - 1) if defenders > 1 else [()]:
        orders = (tuple(range(targets)), *others)
        renumbered = (tuple(sorted(tuple(map(lead.index, order)) for order in orders)) for lead in others)
        if all(orders <= twin for twin in renumbered):
            yield orders
