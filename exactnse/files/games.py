"""Game files."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..model.errors import InputError, at, quote, unknown
from ..model.expressions import Parameters
from ..model.game import Game
from ..model.names import Names, as_list, as_name
from ..model.schedules import PlacedRow
from .documents import keyed, parse, required
from .tables import TableReader
from .text import Source, decode, label, read_bytes

Loaded = tuple[Game, list[str]]  # with the paths of the tables that it reads


def load_game(
    source: Source | Mapping[str, Any] | Game,
    *,
    mode: str | None = None,
    parameters: Mapping[str, object] | None = None,
    encoding: str | None = None,
) -> Game:
    """A game from a file, from "-" (standard input), or from a dict in the file's format.

    `mode` and `parameters` override the file's. `encoding` names the code page of files that are not Unicode.
    """
    if isinstance(source, Game):
        if mode is None and not parameters:
            return source
        source = source.to_dict()
    if isinstance(source, Mapping):
        return _build(source, Path(), mode, parameters or {}, encoding)[0]
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a game must be a path or a dict, got {quote(source)}")
    return read_game(source, mode, parameters or {}, encoding)[0]


def read_game(source: Source, mode: str | None, parameters: Mapping[str, object], encoding: str | None) -> Loaded:
    with at(label(source)):
        document = parse(decode(read_bytes(source), label(source), encoding))
        return _build(document, Path(source).parent, mode, parameters, encoding)


def _build(
    document: Any, folder: Path, mode: str | None, overrides: Mapping[str, object], encoding: str | None
) -> Loaded:
    if isinstance(document, Mapping) and {"claim", "proof"} <= set(document):
        raise InputError("is a certificate, not a game")
    found = keyed(document, ("mode", "targets", "parameters", "defenders"), ("name",))
    if mode is None and "mode" not in found:
        raise InputError("the key 'mode' is missing; it must be 'ssas' or 'clearance'")
    listed = required(found, "targets")
    with at("targets"):
        targets = Names("target", as_list(listed, "it"))
    with at("parameters"):
        values = _parameters(found.get("parameters", {}), overrides)
    names, preferences, moves, tables = [], [], [], []
    for number, entry in enumerate(as_list(required(found, "defenders"), "'defenders'"), 1):
        with at(f"defender {number}"):
            parts = keyed(entry, ("name", "preference", "schedules", "network"))
            names.append(as_name(parts.get("name", f"d{number}")))
        with at(f"defender {quote(names[-1])}"):
            preferences.append(required(parts, "preference"))
            moves.append(_moves(parts))
            if isinstance(moves[-1], str | os.PathLike):
                tables.append(_beside(folder, os.fspath(moves[-1]).strip()))
                moves[-1] = _table(tables[-1], TableReader(targets, values.evaluate), encoding)
    chosen = found["mode"] if mode is None else mode
    return Game(moves, preferences, chosen, targets=targets.names, names=names, parameters=values.values), tables


def _parameters(given: Any, overrides: Mapping[str, object]) -> Parameters:
    if not isinstance(given, Mapping):
        raise InputError(f"must be an object of names and numbers, got {quote(given)}")
    definitions = {as_name(name): value for name, value in given.items()}
    if len(definitions) < len(given):
        raise InputError("a name is repeated")
    for name, value in overrides.items():
        if not definitions:
            raise unknown("parameter", name, ())
        known = Names("parameter", definitions)
        definitions[known.names[known.find(name)]] = value
    return Parameters(definitions)


def _moves(parts: dict[str, Any]) -> Any:
    if ("schedules" in parts) == ("network" in parts):
        raise InputError("needs either 'schedules' or 'network', and not both")
    if "network" in parts:
        with at("network"):
            network = keyed(parts["network"], ("source", "sink", "edges"))
            return {key: required(network, key) for key in ("source", "sink", "edges")}
    schedules = parts["schedules"]
    return schedules if isinstance(schedules, str | os.PathLike) else as_list(schedules, "'schedules'")


def _beside(folder: Path, name: str) -> str:
    return str(folder / (name if os.path.exists(folder / name) else name.replace("\\", "/")))


def _table(path: str, reader: TableReader, encoding: str | None) -> list[PlacedRow]:
    with at(path):
        if path == "-" or (os.path.exists(path) and not os.path.isfile(path)):
            raise InputError("is not a regular file")
        return reader.read(read_bytes(path), path, encoding).placed(path)
