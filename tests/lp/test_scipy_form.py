"""`linprog` takes what scipy's takes, and gives the same optimum."""

from fractions import Fraction as F

import numpy as np
import pytest
from scipy import optimize, sparse

from exactnse import InputError
from exactnse.lp import LinearProgram, linprog

BASE = {"c": [-1, -2], "A_ub": [[1, 1], [1, 3]], "b_ub": [4, 6]}
NAN, INF = float("nan"), float("inf")
FORMS = [
    {"b_ub": [[4], [6]]},
    {"b_ub": np.array([[4, 6]])},
    {"A_ub": [[1, 1]], "b_ub": 4},
    {"A_ub": [[1, 1]], "b_ub": np.array(4.5)},
    {"A_eq": [[1, -1]], "b_eq": np.float32(0.5)},
    {"c": [[-1, -2]]},
    {"c": np.array([[[-1], [-2]]])},
    {"c": -1, "A_ub": [[2]], "b_ub": 3},
    {"A_ub": np.array([[True, True], [False, True]])},
    {"A_ub": [[True, True], [np.False_, 1]]},
    {"A_eq": np.zeros((0, 2)), "b_eq": []},
    *({"A_ub": sparse.coo_matrix(BASE["A_ub"]).asformat(form)} for form in ("csr", "csc", "dok", "lil", "dia", "bsr")),
    {"A_ub": sparse.coo_array(([0.5, 0.5, 1, 1, 3], ([0, 0, 0, 1, 1], [0, 0, 1, 0, 1])))},
    *({"bounds": bounds} for bounds in (None, [], [[]], [(0, None)], [[0], [1]], (NAN, 1), [(0, NAN), (NAN, 0.5)])),
    {"bounds": np.array([[0, INF], [-INF, 0.5]], np.float32)},
    {"bounds": (np.float32(0), np.float32(INF))},
    {"bounds": np.array([NAN, 1], np.float32)},
    {"method": "highs-ds", "options": {"presolve": False, "time_limit": 60}},
    {"method": "HiGHS", "integrality": np.zeros(2)},
]


@pytest.mark.parametrize("change", FORMS, ids=range(len(FORMS)))
def test_scipys_forms(change):
    ours, theirs = linprog(**BASE | change), optimize.linprog(**BASE | change)
    assert ours.success and theirs.success and type(ours.fun) is F
    assert float(ours.fun) == pytest.approx(theirs.fun) and list(map(float, ours.x)) == pytest.approx(theirs.x)


def test_arguments_come_in_scipys_order():
    assert linprog([-1], [[2]], [3], None, None, (0, None), "highs", None, None, [0], 0).fun == F(-3, 2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"A_eq": [[1, 1]], "b_eq": [None]}, r"b_eq\[0\]: expected a number"),
        ({"A_eq": [[1, 1]], "b_eq": [INF]}, r"b_eq\[0\]"),
        ({"b_ub": [4, None]}, r"b_ub\[1\]"),
        ({"b_ub": [NAN, 1]}, r"b_ub\[0\]"),
        ({"b_ub": None}, "has 2 rows"),
        ({"A_ub": [[1, None], [1, 3]]}, r"A_ub\[0, 1\]"),
        ({"A_ub": sparse.eye(2, 3)}, "needs 2 columns"),
        ({"c": [[1, 2], [3, 4]]}, "must be a vector"),
        ({"bounds": [(0, 1)] * 3}, "bounds needs"),
        ({"bounds": (INF, None)}, "bounds of variable 0"),
        ({"method": "hihgs"}, "did you mean 'highs'"),
        ({"integrality": [0, 1]}, "integer variables"),
        ({"callback": print}, "callback"),
    ],
)
def test_what_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        linprog(**BASE | change)


def test_an_infinite_upper_side_is_no_bound():
    assert linprog(**BASE | {"b_ub": [4, INF]}).fun == -8


def test_no_optimum_is_no_success():
    for result, status in (
        (linprog([-1]), "unbounded"),
        (linprog([1], [[1]], [-1]), "infeasible"),
        (linprog(**BASE, timeout=0), "undecided"),
        (linprog(**BASE, options={"time_limit": 0}), "undecided"),
        (LinearProgram().maximize({}, timeout=0), "undecided"),
    ):
        assert (result.status, result.success, result.fun) == (status, False, None)


def test_presolve_is_asked_when_the_simplex_gives_no_usable_basis():
    size = 2197
    rows = sparse.lil_matrix((size - 3, size))
    for i in range(3, size, 2):
        for j in (i, i + 1):
            rows[j - 3, [i - 2, i - 1, j]] = [1, 1, -1]
    result = linprog([0] * size, rows, [1] * (size - 3), bounds=[(0, 0), (1, 1), (1, 1)] + [(0, 1)] * (size - 3))
    assert result.pivots == 0 and result.x == (0, *[1] * (size - 1))
