import json
import os
import shutil
import subprocess
import sys

import pytest
from helpers import CASES, ROOT

import exactnse
from exactnse.experiments import rgs

EXAMPLE, SSAS = CASES / "example1.json", CASES / "example1-ssas.json"
PROFILE = CASES / "example1-ssas.profile.json"
COMMAND = [sys.executable, "-m", "exactnse"]


@pytest.mark.parametrize(
    ("arguments", "status", "expected"),
    [
        (["solve", SSAS], 0, {"verdict": "equilibrium", "target": "11", "strategies": [["1/2", "1/2"], ["0", "1"]]}),
        (["solve", EXAMPLE], 1, {"verdict": "no-equilibrium"}),
        (["solve", EXAMPLE, "--set", "k=1", "--no-float"], 0, {"verdict": "equilibrium"}),
        (["solve", EXAMPLE, "--mode", "SSAS", "--target", "22"], 1, {"verdict": "no-equilibrium", "target": "22"}),
        (["targets", EXAMPLE], 0, {"targets": dict.fromkeys(["11", "12", "21", "22"], "none")}),
        (["maximin", SSAS, "--defender", "d1", "--targets", "12, 21"], 0, {"value": "11/20", "dual": ["1/2", "1/2"]}),
        (["certify", SSAS, PROFILE], 0, {"verdict": "equilibrium"}),
        (["certify", EXAMPLE, PROFILE], 1, {"verdict": "not-equilibrium"}),
        (
            ["check-float", SSAS, CASES / "example1-ssas.float.json"],
            0,
            {"verdict": "near", "distance": "1/1" + "0" * 16},
        ),
        (["check-float", EXAMPLE, PROFILE, "--tol", "1e-3"], 1, {"verdict": "wrong", "tolerance": "1/1000"}),
    ],
    ids=range(10),
)
def test_verdicts_statuses_and_certificates(arguments, status, expected, cli, tmp_path):
    ran = cli(*arguments, "--json", "-o", tmp_path / "a.json")
    assert ran.status == status and expected.items() <= ran.json.items() and not ran.err
    text = cli(*arguments, "-o", tmp_path / "b.json")
    assert text.status == status and "Checked by the kernel" in text.out
    assert (tmp_path / "a.json").read_bytes() == (tmp_path / "b.json").read_bytes()
    assert cli("verify", tmp_path / "a.json", "--json").json["verdict"] == "valid"
    assert cli("verify", tmp_path / "a.json", "--game", CASES / "grid.json").status == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["solve", "absent.json"], "absent.json: cannot be read"),
        (["solve", CASES], "cannot be read"),
        (["solve", SSAS, "--target", "13"], "unknown target '13'"),
        (["solve", SSAS, "--set", "epss=0"], "did you mean 'eps'"),
        (["solve", SSAS, "--set", "eps"], "NAME=VALUE"),
        (["solve", SSAS, "--set", "eps=2"], "negative"),
        (["solve", SSAS, "--timeout", "nan"], "timeout"),
        (["solve", SSAS, "-o", "no/such/folder.json"], "folder does not exist"),
        (["solve", SSAS, "--frobnicate"], "frobnicate"),
        (["slove", SSAS], "did you mean 'solve'"),
        (["certify", "-", "-"], "standard input"),
        (["maximin", SSAS, "--defender", "d1", "--targets", ""], "at least one target"),
        (["maximin", SSAS, "--defender", "d1", "--write-lp", "x.txt"], ".lp or .mps"),
        (["verify", SSAS, "--mode", "ssas"], "--game"),
        (["generate", "rgs", "--support", "99"], "support"),
        (["generate", "psg", "--size", "9999"], "limit"),
        (["search"], "name a claim"),
        (["search", "existance"], "did you mean 'existence'"),
        (["search", "lemma-2", "--defenders", "3"], "about 2 defenders"),
        (["search", "existence", "--targets", "0"], "at least 1"),
        (["plot", SSAS, "-o", "x.gif"], ".png or .svg"),
        (["baseline", EXAMPLE], "ssas"),
    ],
    ids=range(22),
)
def test_bad_input_is_status_2_with_one_clear_line(arguments, words, cli):
    ran = cli(*arguments, "--json")
    assert ran.status == 2 and words in ran.err and ran.err.count("\n") == 1 and list(ran.json) == ["error"]


def test_an_output_never_replaces_an_input(tmp_path, cli):
    for name in ("mixed.json", "police.csv"):
        shutil.copy(CASES / name, tmp_path)
    for name in ("mixed.json", "police.csv"):
        assert cli("solve", tmp_path / "mixed.json", "-o", tmp_path / name).status == 2
        assert (tmp_path / name).read_bytes() == (CASES / name).read_bytes()


def test_a_crash_is_status_4(monkeypatch, cli):
    monkeypatch.setattr("exactnse.solvers.decide.solve", lambda *_: 1 / 0)
    ran = cli("solve", SSAS)
    assert (ran.status, ran.out) == (4, "") and "not a verdict" in ran.err


@pytest.fixture
def hard(tmp_path):
    (tmp_path / "hard.json").write_text(json.dumps(rgs(40, 40, mode="clearance")))
    return tmp_path / "hard.json"


def test_a_timeout_is_undecided(hard, cli):
    for command in ("solve", "targets"):
        ran = cli(command, hard, "--timeout", "0" if command == "solve" else "0.5", "--json")
        assert (ran.status, ran.json["verdict"], len(ran.json["targets"])) == (3, "undecided", 40)


@pytest.mark.parametrize("command", ["maximin", "check-float"])
def test_a_maximins_timeout_is_undecided(command, hard, cli):
    (result := hard.with_name("result.json")).write_text('{"value": 1}')
    given = [command, hard, *[result] * (command == "check-float"), "--defender", "d1", "--timeout", "0"]
    ran = cli(*given, "--json", "-o", hard.with_name("proof.json"))
    assert (ran.status, ran.json["verdict"], "value" in ran.json) == (3, "undecided", False)
    assert cli(*given).out.startswith("Undecided") and not hard.with_name("proof.json").exists()


def test_progress_shows_on_a_terminal_and_leaves_stdout_alone(hard):
    pty = pytest.importorskip("pty")
    master, terminal = pty.openpty()
    arguments = [*COMMAND, "targets", hard, "--timeout", "2", "--json"]
    with subprocess.Popen(
        arguments, stdout=subprocess.PIPE, stderr=terminal, env=os.environ | {"TERM": "xterm"}
    ) as child:
        os.close(terminal)
        shown = b""
        with pytest.raises(OSError):  # the terminal closes
            while chunk := os.read(master, 4096):
                shown += chunk
            raise OSError
        assert json.load(child.stdout)["verdict"] == "undecided" and b"settling targets" in shown


def test_names_stay_text(tmp_path, cli):
    names = ["[bold]x[/]", "a\x1b[2Jb", "$\\frac{$", "_a,b"]
    game = exactnse.Game([[[1, 2, 3, 4]]] * 2, [names, names[::-1]], targets=names, names=["[/red]", "_<b>"])
    (tmp_path / "g.json").write_text(json.dumps(game.to_dict()))
    out = cli("solve", tmp_path / "g.json").out
    assert "[bold]x[/]" in out and "[/red]" in out and "a\\x1b[2Jb" in out and "\x1b" not in out
    assert (
        cli("maximin", tmp_path / "g.json", "--defender", "[/red]", "--targets", "_a,b", "--json").json["value"] == "4"
    )
    assert cli("plot", tmp_path / "g.json", "-o", tmp_path / "g.svg").status == 0
    assert all(text in (tmp_path / "g.svg").read_text() for text in ("$\\frac{$", "_&lt;b&gt;"))


def test_pipes_and_the_same_bytes_in_any_process(tmp_path):
    game = subprocess.run([*COMMAND, "generate", "pln", "--defenders", "3"], capture_output=True, check=True).stdout
    for seed in "12":
        settings = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run(
            [*COMMAND, "solve", "-", "-o", tmp_path / seed], input=game, env=settings, capture_output=True, check=True
        )
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()
    with subprocess.Popen([*COMMAND, "solve", SSAS], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)


@pytest.mark.parametrize(
    ("arguments", "loaded"), [(["example1.json"], []), (["grid.json"], ["highspy"]), (["grid.json", "--no-float"], [])]
)
def test_heavy_libraries_load_only_where_they_are_used(arguments, loaded):
    heavy = "[m for m in ('highspy', 'z3', 'sympy', 'hypothesis', 'matplotlib') if m in sys.modules]"
    code = f"import sys, exactnse.cli as c; c.run(['solve', *sys.argv[1:]]); print({heavy})"
    ran = subprocess.run(
        [sys.executable, "-c", code, CASES / arguments[0], *arguments[1:]], cwd=ROOT, capture_output=True, text=True
    )
    assert ran.stdout.splitlines()[-1] == str(loaded)


def test_every_public_name_resolves_and_search_is_both_function_and_package():
    import exactnse.search.strategies as strategies

    assert all(getattr(exactnse, name) for name in exactnse.__all__) and callable(strategies.games)
    assert exactnse.search("existence", targets=2).verdict == "holds"
