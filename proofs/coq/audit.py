"""python proofs/coq/audit.py [FOLDER]

Build a copy of every Coq file below the folder, by default this one, and ask `Print Assumptions` about everything that
they define. Fail if anything is admitted, or rests on more than the standard library's axioms for reals and classical
logic.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ALLOWED = {
    "ClassicalDedekindReals.sig_forall_dec",  # these three construct the reals
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",
}


def build(source: Path, copy: Path) -> list[str]:
    """The names of the modules."""
    files = sorted(path.relative_to(source) for path in source.rglob("*.v"))
    for file in files:
        (copy / file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source / file, copy / file)
    for name in ("Makefile", "_CoqProject"):
        shutil.copy(HERE / name, copy)
    if not files or subprocess.run(["make", f"-j{os.cpu_count() or 1}"], cwd=copy).returncode != 0:
        raise SystemExit("audit: the proofs do not build")
    return [".".join(("ExactNSE", *file.with_suffix("").parts)) for file in files]


def ask(copy: Path, modules: list[str], question: str) -> list[str]:
    """The lines of Coq's answer that begin an item."""
    (copy / "Question.v").write_text(f"Require {' '.join(modules)}.\nSet Printing Width 1000.\n{question}\n")
    run = subprocess.run(["coqc", "-q", "-Q", ".", "ExactNSE", "Question.v"], cwd=copy, capture_output=True, text=True)
    if run.returncode != 0:
        raise SystemExit(f"audit: Coq did not answer: {run.stderr}")
    return re.findall(r"^\S.*", run.stdout, re.M)


def audit(source: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        modules = build(source, copy)
        listing = ask(copy, modules, "Print Namespace ExactNSE.")[1:]
        ours = [f"ExactNSE.{line.split(':')[0]}" for line in listing]
        # One term that mentions them all, so that Coq walks through the reals only once.
        everything = "".join(f"let _ := @{name} in\n" for name in ours)
        answer = ask(copy, modules, f"Definition everything := {everything} tt.\nPrint Assumptions everything.")
    used = {line.split(" :")[0] for line in answer} - {"Axioms:", "Closed under the global context"}
    # Coq prints short names, so an axiom of ours could pass for the library's.
    strange = sorted(name for name in used if name not in ALLOWED or any(own.endswith(f".{name}") for own in ours))
    if strange or not ours or not answer:
        raise SystemExit(f"audit: not allowed: {', '.join(strange) or 'nothing is defined'}")
    axioms = ", ".join(sorted(used)) or "nothing"
    return f"{len(ours)} definitions and proofs in {len(modules)} files assume only: {axioms}"


if __name__ == "__main__":
    print(audit(Path(sys.argv[1]) if len(sys.argv) > 1 else HERE))
