"""The audit of assumptions can fail. CI runs it on proofs/coq itself."""

import subprocess
import sys

import pytest
from coq.support import needs_make
from helpers import ROOT

pytestmark = needs_make
HONEST = "Require Import Classical_Prop. Lemma fine (P : Prop) : P \\/ ~ P. Proof. apply classic. Qed."
CHEATS = """
Local Lemma unused : False. Admitted.
Module Inner. Axiom hidden : False. End Inner.
Module Classical_Prop. Axiom classic : False. End Classical_Prop.
Require Eqdep. Definition borrowed := Eqdep.Eq_rect_eq.eq_rect_eq.
Unset Guard Checking. Fixpoint endless (n : nat) : False := endless n.
"""


def audit(folder, text):
    (folder / "theorems").mkdir()
    (folder / "theorems/One.v").write_text(text)
    return subprocess.run([sys.executable, ROOT / "proofs/coq/audit.py", folder], capture_output=True, text=True)


def test_classical_logic_passes(tmp_path):
    ran = audit(tmp_path, HONEST)
    assert ran.returncode == 0 and ran.stdout.endswith("assume only: Classical_Prop.classic\n"), ran.stderr


def test_every_cheat_is_named(tmp_path):
    ran = audit(tmp_path, CHEATS)
    assert ran.returncode == 1
    assert [name for name in ("unused", "hidden", "classic", "eq_rect_eq", "endless") if name not in ran.stderr] == []


@pytest.mark.parametrize("text", ["Lemma wrong : False. Proof. easy. Qed.", ""], ids=["broken", "empty"])
def test_no_proofs_is_no_pass(text, tmp_path):
    ran = audit(tmp_path, text)
    assert ran.returncode == 1 and "audit:" in ran.stderr
