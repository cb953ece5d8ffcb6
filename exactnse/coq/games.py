"""A certificate's game as a term of checker/Data.v. A Coq verdict trusts this file to keep the game as it is."""

from dataclasses import dataclass
from typing import Any

from .shapes import (
    Malformed,
    choice,
    comment,
    fields,
    items,
    lines,
    listed,
    mapping,
    name,
    position,
    positions,
    row,
    weights,
)

_MODES = {"clearance": "Clearance", "ssas": "SSAS"}


@dataclass(frozen=True)
class CoqGame:
    """The term, and the number that stands in it for each name."""

    term: str
    mode: str
    targets: dict[str, int]
    defenders: dict[str, int]
    waypoints: list[list[str]]

    def target(self, value: Any) -> int:
        return position(value, "target", self.targets)

    def defender(self, value: Any) -> int:
        return position(value, "defender", self.defenders)

    def names(self) -> tuple[list[str], list[str], list[list[str]]]:
        return list(self.targets), list(self.defenders), self.waypoints


def translate_game(game: Any) -> CoqGame:
    mode, target_names, defenders = fields(game, "game", "mode", "targets", "defenders")
    targets = positions(target_names, "targets")
    names, players, waypoints = [], [], []
    for i, defender in enumerate(items(defenders, "defenders")):
        kind = "network" if "network" in mapping(defender, "defender") else "schedules"
        called, preference, resources = fields(defender, "defender", "name", "preference", kind)
        order = listed(position(target, "target", targets) for target in items(preference, "preference"))
        means, others = _network(resources, targets) if kind == "network" else (_table(resources, targets), [])
        names.append(name(called, "defender"))
        waypoints.append(others)
        legend = [f"defender {i} = {called}", *(f"node {k} = {node}" for k, node in enumerate(others, len(targets)))]
        players.append("\n".join([*map(comment, legend), f"Player {order}%N ({means})"]))
    term = f"{{| game_mode := {_MODES[choice(mode, 'mode', _MODES)]}; target_count := {len(targets)}; players := "
    return CoqGame(f"{term}{lines(players)} |}}", mode, targets, positions(names, "defenders"), waypoints)


def _table(schedules: Any, targets: dict[str, int]) -> str:
    return "Table " + lines(
        f"Sparse {weights(one, 'schedule', targets)}" if isinstance(one, dict) else f"Full {row(one, 'schedule')}"
        for one in items(schedules, "schedules")
    )


def _network(network: Any, targets: dict[str, int]) -> tuple[str, list[str]]:
    """The term, and the nodes that are not targets. They are numbered after the targets, as they first appear."""
    source, sink, edges = fields(network, "network", "source", "sink", "edges")
    nodes = dict(targets)

    def node(value: Any) -> int:
        return nodes.setdefault(name(value, "node"), len(nodes))

    def edge(ends: Any) -> str:
        if len(items(ends, "edge")) != 2:
            raise Malformed("edge: needs two nodes")
        return f"({node(ends[0])}, {node(ends[1])})"

    term = f"Graph {node(source)} {node(sink)} {listed(map(edge, items(edges, 'edges')))}%N"
    return term, list(nodes)[len(targets) :]
