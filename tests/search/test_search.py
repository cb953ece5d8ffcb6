import json
import os
import signal
import subprocess
import sys
import time
from itertools import permutations, product

import definitions
import pytest
import z3
from helpers import CASES

import exactnse
from exactnse import InputError
from exactnse.lp.effort import Effort
from exactnse.search import claim, search
from exactnse.search.bounds import Bounds, preference_orders
from exactnse.search.builtin import CLAIMS
from exactnse.search.view import GameView

TRUE = ["existence", "efficiency-lemma", "lemma-1", "lemma-2", "maximin-characterisation", "monotone-construction"]
FALSE = ["algorithm1-efficient", "efficiency-one-defender", "monotone-no-tie-rule"]


@pytest.mark.parametrize(("targets", "schedules", "max_entry"), [(2, 2, 4), (3, 2, 2), (3, 3, 1), (4, 2, 1)])
def test_the_known_rows_without_a_counterexample(targets, schedules, max_entry):
    assert (
        search("existence", mode="clearance", targets=targets, schedules=schedules, max_entry=max_entry).verdict
        == "holds"
    )


def test_it_finds_a_three_target_game_with_no_equilibrium(cli, tmp_path):
    ran = cli("search", "existence", "--mode", "clearance", "--max-entry", 3, "-o", tmp_path / "found.json", "--json")
    assert (ran.status, ran.json["verdict"], len(ran.json["game"]["targets"])) == (1, "counterexample", 3)
    assert set(definitions.labels(ran.json["game"]).values()) == {"none"}
    assert (
        "no equilibrium exists" in cli("verify", tmp_path / "found.1.cert.json", "--game", tmp_path / "found.json").out
    )


@pytest.mark.parametrize(("defenders", "targets"), [(2, 5), (3, 4)])
def test_identity_schedules(defenders, targets):
    assert search("existence", mode="clearance", identity=True, defenders=defenders, targets=targets).verdict == "holds"


@pytest.mark.parametrize("name", TRUE)
def test_true_claims_hold_and_sampling_never_says_so(name):
    assert search(name, max_entry=1).verdict == "holds"
    sampled = search(name, engine="random", examples=30)
    assert (sampled.verdict, sampled.tried) == ("undecided", 30)


@pytest.mark.parametrize("engine", ["z3", "random"])
@pytest.mark.parametrize(("name", "mode"), [*product(FALSE, ["ssas"]), *product(TRUE[1:], ["clearance"])])
def test_false_claims_are_refuted_with_true_certificates(name, mode, engine):
    if (name, engine) == ("lemma-2", "random"):
        found = search(name, mode=mode, engine=engine, targets=4, max_entry=1, examples=2000)
    else:
        found = search(name, mode=mode, engine=engine)
    assert found.verdict == "counterexample" and len(found.game.targets) <= 4 and found.certificates
    assert all(exactnse.verify(proof, found.game) and definitions.is_true(proof) for proof in found.certificates)


def test_smallest():
    found = search("efficiency-lemma", mode="clearance", smallest=True).game.to_dict()
    assert len(found["targets"]) == 2 and sum(x for d in found["defenders"] for row in d["schedules"] for x in row) == 1
    assert search("existence", smallest=True, targets=2, schedules=2, max_entry=2).verdict == "holds"


@pytest.mark.parametrize(("defenders", "targets"), [(1, 3), (2, 4), (3, 3), (4, 2)])
def test_symmetry_breaking_keeps_one_of_each_class(defenders, targets):
    renamings = list(permutations(range(targets)))

    def least(orders):
        return min(sorted(tuple(new[k] for k in order) for order in orders) for new in renamings)

    kept = sorted(map(least, preference_orders(defenders, targets, True)))
    assert list(map(tuple, kept)) == sorted({tuple(least(orders)) for orders in product(renamings, repeat=defenders)})


def all_games(bounds):
    size = bounds.targets
    tables = list(product(product(range(bounds.max_entry + 1), repeat=size), repeat=bounds.schedules))
    for orders in product(permutations(range(size)), repeat=2):
        yield from (bounds.game(pair, orders) for pair in product(tables, repeat=2))


@pytest.mark.parametrize("mode", ["ssas", "clearance"])
def test_z3_finds_just_the_behaviours_that_brute_force_does(mode):
    def behaviour(g):
        return g.preference(0), g.preference(1), g.attacked(0), g.attacked(1), g.maximin(0, [0, 1]) > g.maximin(1, [1])

    seen = {behaviour(GameView(game, Effort(), None)) for game in all_games(Bounds(mode, 2, 2, 2, 1))}

    def among(allowed):
        return search(
            lambda g: len(g.targets) < 2 or behaviour(g) in allowed, mode=mode, targets=2, max_entry=1
        ).verdict

    assert among(seen) == "holds" and {among(seen - {one}) for one in sorted(seen)[::2]} == {"counterexample"}


@pytest.mark.parametrize(
    "test",
    [
        lambda g: g.schedules(0)[0] >= g.schedules(0)[-1],  # sorting the rows would hide these two
        lambda g: g.schedules(0)[0] <= g.schedules(0)[-1],
        lambda g: g.preference(0)[0] == 0,  # and fixing the first order would hide this
        lambda g: g.schedules(0)[0][0] * g.schedules(1)[1][0] != 4,
        lambda g: g.maximin(1, g.targets) not in {0.5},
        lambda g: g.profile()[0][0] * 7 != 3,
    ],
    ids=range(6),
)
def test_a_plain_function_hides_no_counterexample(test):
    assert search(test, targets=2).verdict == "counterexample"


def test_unknown_and_timeouts_are_undecided(monkeypatch, cli):
    ran = cli("search", "existence", "--defenders", 3, "--targets", 9, "--timeout", 1, "--json")
    assert (ran.status, ran.json["verdict"]) == (3, "undecided")
    monkeypatch.setattr(z3.Solver, "check", lambda *_: z3.unknown)
    assert "unknown" in search("existence").reason and search("existence").verdict == "undecided"


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("def c(g):\n    return 1 / 0\n", "line 2: ZeroDivisionError"),
        ("def c(g):\n    g.attacked(0)\n", "must return True or False"),
        ("def c(g):\n    return g.attacked(7)\n", "line 2: 7 is not one of g.targets"),
        ("def c(g)\n", "SyntaxError"),
        ("def cc(g): ...\n", "did you mean 'cc'"),
    ],
)
@pytest.mark.parametrize("engine", ["z3", "random"])
def test_a_broken_claim_is_bad_input(source, words, engine, tmp_path, cli):
    (tmp_path / "mine.py").write_text(source)
    ran = cli("search", f"{tmp_path / 'mine.py'}:c", "--engine", engine, "--jobs", 1)
    assert ran.status == 2 and "mine.py" in ran.err and words in ran.err


def test_a_claim_that_prints_leaves_the_json_whole(tmp_path, cli):
    (tmp_path / "mine.py").write_text("print('loaded')\ndef c(g):\n    print('ran')\n    return True\n")
    ran = cli("search", f"{tmp_path / 'mine.py'}:c", "--targets", 1, "--jobs", 1, "--json")
    assert ran.json["verdict"] == "holds" and ran.err.split() == ["loaded", "ran"]


def test_the_list_names_every_claim(cli):
    assert list(cli("search", "--list", "--json").json["claims"]) == list(CLAIMS) == TRUE + FALSE


def test_processes_and_a_dask_cluster_give_the_same_result():
    from distributed import LocalCluster

    mine = f"{CASES / 'conjecture.py'}:favourite"
    alone = [search(name).to_dict() for name in (mine, "efficiency-lemma")]
    assert [search(name, jobs=2).to_dict() for name in (mine, "efficiency-lemma")] == alone
    with LocalCluster(n_workers=2, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as cluster:
        assert [
            search(name, scheduler=cluster.scheduler_address).to_dict() for name in (mine, "efficiency-lemma")
        ] == alone


@pytest.mark.parametrize("where", ["processes", "cluster"])
def test_a_lost_worker_changes_nothing(where, tmp_path):
    from distributed import LocalCluster

    marker = tmp_path / "died"

    @claim(symmetric=True)
    def existence(g):
        if len(g.targets) == 3 and not marker.exists():
            marker.touch()
            os._exit(1)
        return g.has_equilibrium()

    if where == "processes":
        found = search(existence, jobs=2)
    else:
        with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
            found = search(existence, scheduler=cluster.scheduler_address)
    assert marker.exists() and found.to_dict() == search("existence").to_dict()


def test_a_killed_search_resumes_with_the_same_result(tmp_path):
    path, bounds = tmp_path / "progress.json", {"mode": "clearance", "max_entry": 3}
    arguments = ["search", "existence", "--mode", "clearance", "--max-entry", "3", "--checkpoint", path]
    with subprocess.Popen([sys.executable, "-m", "exactnse", *arguments], stdout=subprocess.DEVNULL) as child:
        while child.poll() is None and not (path.exists() and json.loads(path.read_text())["done"]):
            time.sleep(0.01)
        child.send_signal(signal.SIGKILL)
    resumed = search("existence", checkpoint=path, **bounds)
    assert resumed.resumed and resumed.to_dict() == search("existence", **bounds).to_dict()
    before = path.read_bytes()
    with pytest.raises(InputError, match="another search"):
        search("efficiency-lemma", checkpoint=path, **bounds)
    assert path.read_bytes() == before
