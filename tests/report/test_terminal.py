import json
from itertools import pairwise

import pytest
from helpers import CASES
from rich.cells import cell_len

from exactnse.experiments import rgs


def written(tmp_path, game):
    (path := tmp_path / "game.json").write_text(json.dumps(game))
    return path


def test_bare_targets_fold_into_one_line(cli):
    out = cli("solve", CASES / "grid.json").out
    assert [line.split()[0] for line in out.splitlines() if line.startswith("  r")] == ["r1c2", "r4c3", "r4c4"]
    assert "No one covers the other 13: r1c1, r1c3" in out


def test_covering_nothing_is_explained(cli):
    out = cli("solve", CASES / "grid.json").out
    assert "d1 covers nothing." in out and "d1 plays" not in out and "Covering nothing can be an equilibrium" in out
    assert "nothing" not in cli("solve", CASES / "example1-ssas.json").out


@pytest.mark.parametrize("width", [40, 80, 120])
@pytest.mark.parametrize("defenders", [4, 12])
def test_every_line_fits_and_no_defender_is_lost(width, defenders, tmp_path, cli, monkeypatch):
    monkeypatch.setenv("COLUMNS", str(width))
    game = rgs(30, 30, defenders=defenders)
    for names in (game["targets"], *(d["preference"] for d in game["defenders"])):
        names[:] = [f"東京都千代田区の駅 {name}" for name in names]
    lines = cli("solve", written(tmp_path, game)).out.splitlines()
    assert max(map(cell_len, lines)) <= width
    titles = {word for line, rule in pairwise(lines) if rule.startswith("  --") for word in line.split()}
    assert titles == {"target", "total", *(d["name"] for d in game["defenders"])}


def test_in_a_pipe_tables_fit_and_sentences_stay_whole(tmp_path, cli):
    lines = cli("solve", written(tmp_path, rgs(50, 50, defenders=4))).out.splitlines()
    assert max(len(line) for line in lines if line.startswith("  ")) <= 100
    assert all(line.endswith(".") for line in lines if "cannot gain" in line)
