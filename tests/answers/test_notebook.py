from xml.etree import ElementTree

from helpers import CASES

import exactnse


def cells(result):
    return [[cell.text or "" for cell in row] for row in ElementTree.fromstring(result._repr_html_()).iter("tr")]


def test_each_answer_shows_its_table():
    game = CASES / "example1-ssas.json"
    assert cells(exactnse.solve(game))[:3] == [
        ["target", "d1", "d2", "total", ""],
        ["11", "0", "0", "0", "<- attacked"],
        ["12", "11/20 (0.55)", "0", "11/20 (0.55)", ""],
    ]
    assert cells(exactnse.classify_targets(game))[-1] == ["22", "none"]
    assert cells(exactnse.maximin(game, "d1", ["12", "21"]))[1] == ["12", "11/20 (0.55)", "1/2 (0.5)"]


def test_an_answer_without_a_profile_shows_its_verdict():
    result = exactnse.solve(CASES / "example1.json")
    assert "no-equilibrium" in result._repr_html_() and not cells(result)


def test_names_are_not_markup():
    names = ["<script>", "a & b"]
    result = exactnse.solve(exactnse.Game([[[1, 1]]], [names], targets=names, names=["</table>"]))
    assert cells(result)[0][1] == "</table>" and cells(result)[1][0] == "<script>"
