"""The solution files of Gurobi, HiGHS and GLPK, for the LP that `lp_export` writes."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..model.errors import InputError, quote


@dataclass
class SolverOutput:
    """Numbers as spelled, by column and row name. `rows` is empty when the file names none."""

    columns: dict[str, str] = field(default_factory=dict)
    rows: list[str] = field(default_factory=list)
    duals: dict[str, str] = field(default_factory=dict)
    objective: str | None = None
    six_digits: bool = False
    sparse: bool = False  # columns that are left out are 0

    def add(self, name: str, value: str, line: int) -> None:
        if name in self.columns:
            raise InputError(f"line {line}: the variable {quote(name)} is repeated")
        self.columns[name] = value


def read_solution(text: str, columns: list[str], rows: list[str]) -> SolverOutput:
    """Tell the format from the content. `columns` and `rows` are the LP's, for the format that names none."""
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    status = re.search(r"^(?:c )?(?:Model status|Status)[:\s]+(.+)$", text, re.M | re.I)
    if status and re.search("infeasible|unbounded|undefined|error|not ?set|empty", status[1], re.I):
        raise InputError(f"holds no solution: the solver's status is {quote(status[1].strip())}")
    if re.search(r"^s (bas|ipt|mip) ", text, re.M):
        return _glpk_raw(lines, columns, rows)
    if "Column name" in text:
        return _glpk_report(lines)
    if "# Primal solution values" in text:
        return _highs_raw(lines)
    return _highs_report(lines) if lines[0][1] == "Columns" else _gurobi(lines)


def _pair(number: int, line: str, longest: int = 2) -> list[str]:
    words = line.split()
    if not 2 <= len(words) <= longest:
        raise InputError(
            f"line {number}: expected a name and a value, as in a Gurobi, HiGHS or GLPK solution; got {quote(line)}"
        )
    return words[:2]


def _gurobi(lines: list[tuple[int, str]]) -> SolverOutput:
    found = SolverOutput()
    for number, line in lines:
        if stated := re.match(r"(?:#\s*Objective value\s*=|=obj=)\s*(\S+)", line, re.I):
            found.objective = stated[1]
        elif not line.startswith("#"):
            name, value = _pair(number, line)
            found.add(name, value, number)
    return found


def gurobi_json(document: Mapping[str, Any]) -> SolverOutput:
    try:
        columns = {str(entry["VarName"]): entry["X"] for entry in document["Vars"]}
        return SolverOutput(columns, objective=document["SolutionInfo"].get("ObjVal"), sparse=True)
    except (KeyError, TypeError, AttributeError):
        raise InputError("a Gurobi JSON solution needs 'Vars', each with 'VarName' and 'X'") from None


def _highs_raw(lines: list[tuple[int, str]]) -> SolverOutput:
    found, part, block = SolverOutput(), "", ""
    for number, line in lines:
        if line.startswith(("# Primal", "# Dual", "# Basis")):
            part, block = line.split()[1], ""
        elif line.startswith(("# Columns", "# Rows")):
            block, found.sparse = line.split()[1], found.sparse or "-" in line
        elif (part, block) == ("Primal", "") and line.startswith("Objective"):
            found.objective = _pair(number, line)[1]
        elif (part, block) == ("Primal", "Columns"):
            name, value = _pair(number, line, 3)
            found.add(name, value, number)
        elif (part, block) == ("Primal", "Rows"):
            found.rows.append(_pair(number, line)[0])
        elif (part, block) == ("Dual", "Rows"):
            name, value = _pair(number, line)
            found.duals[name] = value
    return found


def _highs_report(lines: list[tuple[int, str]]) -> SolverOutput:
    found, block = SolverOutput(six_digits=True), ""
    for number, line in lines:
        words = line.split()
        if line in ("Columns", "Rows"):
            block = line
        elif line.startswith("Objective value"):
            found.objective = words[-1]
        elif words[0].isdigit():
            values = [word for word in words[1:-1] if not re.fullmatch("[A-Z][A-Za-z-]+", word)][2:]  # past the bounds
            if not values:
                raise InputError(f"line {number}: holds no value")
            if block == "Columns":
                found.add(words[-1], values[0], number)
            else:
                found.rows.append(words[-1])
                found.duals |= dict.fromkeys(words[-1:], values[1]) if values[1:] else {}
    return found


def _glpk_report(lines: list[tuple[int, str]]) -> SolverOutput:
    found, block, marginals = SolverOutput(six_digits=True), "", False
    for number, line in lines:
        words = line.replace("< eps", "0").split()
        if words[0] == "No.":
            block, marginals = "Rows" if "Row name" in line else "Columns", "Marginal" in line
        elif stated := re.match(r"Objective:.*?(\S+) \(M", line):
            found.objective = stated[1]
        elif block and words[0].isdigit():
            values = [word for word in words[2:] if not re.fullmatch(r"B|N[LUFS]|\*", word)]
            if not values:
                raise InputError(f"line {number}: holds no value")
            if block == "Columns":
                found.add(words[1], values[0], number)
                continue
            found.rows.append(words[1])
            if marginals:  # a target's row shows its activity and its one bound, then the marginal unless it is basic
                found.duals[words[1]] = values[2] if len(values) == 3 else "0"
    return found


def _glpk_raw(lines: list[tuple[int, str]], columns: list[str], rows: list[str]) -> SolverOutput:
    found, kind = SolverOutput(), ""
    for number, line in lines:
        words = line.split()
        if words[0] == "s" and len(words) >= 6:
            kind, found.objective = words[1], words[-1]
            if words[2] == str(len(rows) + 1):  # the objective counts as a row: first in our MPS, last in our LP
                minimised = words[-1].startswith("-") or any("MINimum" in text for _, text in lines[:9])
                rows = ["obj", *rows] if minimised else [*rows, "obj"]
            if words[2:4] != [str(len(rows)), str(len(columns))]:
                raise InputError(
                    f"line {number}: is for an LP of {words[2]} rows and {words[3]} columns, but this defender and "
                    f"these targets give {len(rows)} and {len(columns)}"
                )
            if words[4] in ("u", "n"):
                raise InputError(f"line {number}: holds no solution")
        elif words[0] in ("i", "j"):
            names, values = columns if words[0] == "j" else rows, words[3 if kind == "bas" else 2 :]
            if not values or not re.fullmatch("[1-9][0-9]{0,8}", words[1]) or int(words[1]) > len(names):
                raise InputError(f"line {number}: is not a line of a GLPK solution: {quote(line)}")
            if words[0] == "j":
                found.add(names[int(words[1]) - 1], values[0], number)
            elif values[1:]:
                found.duals[names[int(words[1]) - 1]] = values[1]
    return found
