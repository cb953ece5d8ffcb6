import json
import shutil
import subprocess
from fractions import Fraction as F

import highspy
import numpy as np
import pytest
import scipy.optimize
from helpers import CASES

import exactnse
from exactnse import Game, InputError, check_float, load_game
from exactnse.experiments import pln, psg, rgs
from exactnse.experiments.baseline import FloatPair, misjudged

GAME = load_game(CASES / "example1-ssas.json")
EXACT = ((0, F(11, 20), F(11, 20), 0), (0, 0, 0, 1))


@pytest.mark.parametrize(
    ("first", "fault"),
    [
        ([0, 0.5499999999999999, 0.55, 0], "broken tie"),
        ([0, 0.55, 0.55, -1e-9], "negative entry"),
        ([0, 0.5500001, 0.55, 0], "sum past 1"),
    ],
)
@pytest.mark.parametrize("tol", [None, 0.1])
def test_near_gives_the_simple_fractions_and_says_what_was_off(first, fault, tol):
    result = check_float(GAME, np.array([first, [0, 0, 0, 1]]), tol)
    assert (result.verdict, result.target, result.coverage) == ("near", "11", EXACT) and fault in result.reason
    assert result.distance == max(abs(F(repr(x)) - y) for x, y in zip(first, EXACT[0], strict=True))


def test_the_tolerance_is_inclusive_and_scales_with_the_game():
    result = {"target": "11", "coverage": [[0, 0.54, 0.55, 0], [0, 0, 0, 1]]}
    assert [check_float(GAME, result, tol).verdict for tol in ("0.01", "0.00999999999999999999")] == ["near", "wrong"]
    assert (
        "d2 can deviate" in check_float(GAME, result).reason and "margin of 1/100" in check_float(GAME, result).reason
    )
    assert check_float(Game([[[0, 5000]]], [[0, 1]]), [[0, 1]]).tolerance == F(1, 200)
    with pytest.raises(InputError, match="negative"):
        check_float(GAME, result, -1)


def test_weights_that_are_no_strategy_are_never_exact():
    game = Game([[[0, 1], [0, 2]]], [[0, 1]])
    result = check_float(game, {"target": 0, "strategies": [[0.5, 0.5000001]]})
    assert result.verdict == "near" and "sum past 1" in result.reason


@pytest.mark.parametrize("document", [rgs(60, 60, seed=1), psg(6, 1), pln(8, 8)], ids=["rgs", "psg", "pln"])
def test_real_float_results_are_as_near_as_floats_allow(document):
    game = load_game(document)
    result = FloatPair(game).algorithm_1()
    for given in (result, result["coverage"]):
        assert check_float(game, given).distance < 1e-9
    halved = [[x / 50 for x in row] for row in result["coverage"]]
    assert check_float(game, halved, target=result["target"]).verdict == "wrong"


def test_floats_misjudge_grid_games_and_the_stored_case_is_proved():
    def wrong(seed):
        game = load_game(psg(4, 1, seed=seed))
        return misjudged(FloatPair(game).tests(), list(exactnse.classify_targets(game).targets.values()))

    assert any(map(wrong, range(30)))
    game, floats = (
        load_game(CASES / "grid-misjudged.json"),
        json.loads((CASES / "grid-misjudged.float.json").read_text()),
    )
    assert (exactnse.solve(game, method="paper").target, floats["target"]) == ("r1c2", "r2c4")
    assert exactnse.verify(CASES.parent / "proofs/grid-misjudged-targets.cert.json", game)


def test_a_folder_and_json_lines(tmp_path, cli):
    lines = [json.dumps({"target": "11", "coverage": [[0, x, 0.55, 0], [0, 0, 0, 1]]}) for x in (0.55, 0.5499999, 0.2)]
    (tmp_path / "runs.jsonl").write_text("\n".join(lines))
    np.save(tmp_path / "array.npy", np.array(EXACT, float))
    game = shutil.copy(CASES / "example1-ssas.json", tmp_path)
    ran = cli("check-float", game, tmp_path, "--json", "-o", tmp_path / "proofs")
    assert ran.status == 1 and [row["verdict"] for row in ran.json["results"]] == ["exact", "exact", "near", "wrong"]
    assert all(exactnse.verify(row["certificate"], GAME) for row in ran.json["results"])
    (tmp_path / "runs.jsonl").write_text("\n".join(["{oops", *lines[:2]]))
    ran = cli("check-float", game, tmp_path / "runs.jsonl")
    assert ran.status == 2 and "3 results: 1 exact, 1 near, 1 error" in ran.out and "runs.jsonl: line 1" in ran.err


@pytest.mark.parametrize(
    ("result", "verdict", "gap", "infeasibility"),
    [
        ({"value": 0.55, "strategy": [0.5, 0.5], "dual": {"21": 0.5, "12": 0.5}}, "exact", 0, 0),
        (0.5499999999999999, "near", F(1, 10**16), 0),
        (np.array([0.5, 0.5000001]), "near", F(1, 10**8), F(1, 10**7)),
        ({"value": 0.55, "strategy": [1, 0]}, "wrong", 0, F(9, 20)),
        ({"value": 0.55, "strategy": [0.5, 0.5], "dual": [1, 0]}, "wrong", 0, F(9, 20)),
        ({"value": 0.1, "strategy": [1, 0]}, "wrong", F(9, 20), 0),
    ],
)
def test_maximin_results(result, verdict, gap, infeasibility):
    judged = check_float(GAME, result, defender="d1", targets=["12", "21"])
    assert (judged.verdict, judged.value, judged.gap, judged.infeasibility) == (verdict, F(11, 20), gap, infeasibility)


@pytest.mark.parametrize("order", [[*range(7)], [6, *range(6)]], ids=["level last", "level first"])
def test_scipys_result(order):
    document = rgs(5, 6)
    rows = np.hstack([-np.array(document["defenders"][0]["schedules"]).T, np.ones((5, 1))])[:, order]
    weights = (np.array(order) < 6) * 1
    solved = scipy.optimize.linprog(weights - 1, rows, np.zeros(5), [weights], [1])
    judged = check_float(document, solved, defender="d1")
    assert (
        judged and judged.certificate["claim"]["reported"]["dual"] and not check_float(document, solved, defender="d2")
    )
    with pytest.raises(InputError, match="no solution"):
        check_float(document, scipy.optimize.linprog([1], [[1]], [-1]), defender="d1")


def by_highs(problem):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(str(problem)) == highspy.HighsStatus.kOk
    highs.run()
    for style in range(5):
        highs.writeSolution(str(problem.with_name(f"{style}.sol")), style)


def by_gurobi(problem):
    gurobipy = pytest.importorskip("gurobipy")
    try:
        model = gurobipy.read(str(problem), gurobipy.Env(params={"OutputFlag": 0}))
    except gurobipy.GurobiError as error:
        if "license" not in str(error).lower():
            raise
        pytest.skip(str(error))
    model.optimize()
    for name in ("gurobi.sol", "gurobi.json"):
        model.write(str(problem.with_name(name)))


def by_glpk(problem):
    if not shutil.which("glpsol"):
        pytest.skip("glpsol (Debian's glpk-utils) is not installed")
    for method in ("simplex", "interior"):
        outputs = ["-o", f"{method}.out", "-w", f"{method}.sol"]
        kind = "--lp" if problem.suffix == ".lp" else "--freemps"
        subprocess.run(
            ["glpsol", kind, problem.name, f"--{method}", *outputs], cwd=problem.parent, check=True, capture_output=True
        )


ODD_NAMES = ["a b", "End\nBounds", "é: +1 >= \\", "x1"]
THIRDS = Game(
    [[["1/3", 2, 0, 1], [0, 0, 0, 0], [1, 0, "0.5", 0], [0, 1, 3, 0]]], [ODD_NAMES], targets=ODD_NAMES
).to_dict()


@pytest.mark.parametrize("solver", [by_highs, by_gurobi, by_glpk])
@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize(
    ("document", "chosen"),
    [(THIRDS, []), (rgs(12, 14), ["--targets", "t9,t2,t11"]), (pln(3, 4), [])],
    ids=["thirds", "subset", "network"],
)
def test_the_real_solvers_files(solver, suffix, document, chosen, tmp_path, cli):
    (tmp_path / "game.json").write_text(json.dumps(document))
    (folder := tmp_path / "runs").mkdir()
    question = ["--defender", "d1", *chosen, "--json"]
    value = cli("maximin", tmp_path / "game.json", *question, "--write-lp", folder / f"problem{suffix}").json["value"]
    solver(folder / f"problem{suffix}")
    ran = cli("check-float", tmp_path / "game.json", folder, *question)
    assert (
        ran.status == 0 and len(ran.json["results"]) >= 2 and {row["value"] for row in ran.json["results"]} == {value}
    )
    if len(document["defenders"]) == 2 and chosen:
        other = cli("check-float", tmp_path / "game.json", folder, "--defender", "d2", *question[2:])
        assert {row["verdict"] for row in other.json["results"]} == {"wrong"}


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("# Objective value = 0.9\nx1 0.5\nx2 0.5\nh 0.55\n", 1, "above the optimum"),
        ("x1 0.5\nh 0.55\n", 2, "no value for the variable 'x2'"),
        ("x1 0.5\nx2 0.5\nh 0.55\nC0 1\n", 2, "unknown variable 'C0'"),
        ("Model status\nInfeasible\n\n# Primal solution values\nNone\n", 2, "no solution"),
        ("s bas 9 3 f f 0.55\n", 2, "9 rows"),
        ("what is this file\n", 2, "line 1"),
        ("0.5\n0.5\n", 0, "Exact"),
    ],
)
def test_solution_files_that_do_not_fit(text, status, words, tmp_path, cli):
    (tmp_path / "r.sol").write_text(text)
    ran = cli("check-float", CASES / "example1.json", tmp_path / "r.sol", "--defender", "d1", "--targets", "12,21")
    assert ran.status == status and words in ran.out + ran.err
