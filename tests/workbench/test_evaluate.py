import contextlib
import itertools
import re

import numpy as np
import pytest

import seatgauge
from seatgauge.engine.measures import lowest
from seatgauge.engine.work import with_effort
from seatgauge.workbench import evaluation
from tests.helpers import MEASURES, ROOT, election, numbers, random_election

TREES = seatgauge.from_rankings([["Ash", "Elm"], ["Elm", "Ash"], ["Oak"]], 2, weights=[40, 25, 35])


def first(case):
    return case.standing[: case.seats]


def test_values_and_optima_are_those_of_scoring_every_committee():
    cases = {f"e{seed}": random_election(seed, 7, 1 + seed % 4, 25) for seed in range(12)}
    frame = seatgauge.evaluate(first, cases)
    assert frame["election_id"].to_list() == list(cases)
    assert frame["values_proven"].all() & frame["optima_proven"].all()
    for row, case in zip(frame.iter_rows(named=True), cases.values(), strict=True):
        every = itertools.combinations(case.standing, case.seats)
        scores = [seatgauge.score(case, committee).values for committee in every]
        assert numbers(row["committee"]) == first(case)
        for key in MEASURES:
            assert row[key] == pytest.approx(scores[0][key])
            assert row[f"optimum_{key}"] == pytest.approx(min(each[key] for each in scores))


def test_a_search_finds_the_same_optima(monkeypatch):
    monkeypatch.setattr(lowest, "_quick_to_list", lambda _: False)
    case = random_election(3, 8, 4, 30)
    row = seatgauge.evaluate(first, case).row(0, named=True)
    assert row["optima_proven"]
    for key, optimum in seatgauge.analyse(case).optimum.items():
        assert row[f"optimum_{key}"] == pytest.approx(optimum.value)


def test_an_unproven_optimum_is_marked():
    with with_effort(0):
        frame = seatgauge.evaluate(first, random_election(5, 20, 7, types=60, heaviest=2000))
    assert frame.select("values_proven", "optima_proven").row(0) == (True, False)


@pytest.mark.parametrize(
    "rule",
    [
        lambda _: {2, 1},
        lambda _: np.array([2, 1], np.uint8),
        lambda _: ["elm", "Ash"],
        lambda _: (number for number in (1, 2)),
        lambda case: case.candidates[:2],
    ],
)
def test_a_committee_comes_in_many_forms(rule):
    assert seatgauge.evaluate(rule, TREES).select("committee", "psc").row(0) == ("1 2", 0.7)


def test_names_that_look_like_numbers_stay_names():
    case = seatgauge.from_rankings([[1], [2], [3]], 2, candidates=["0", "1", "2"])
    assert seatgauge.evaluate(lambda _: ["0", "2"], case)["committee"].item() == "1 3"
    with pytest.raises(seatgauge.InputError, match="no candidate is number 0; they are 1 to 3"):
        seatgauge.evaluate(lambda _: [0, 2], case)


@pytest.mark.parametrize(
    ("returned", "cause"),
    [
        (None, "returned None: a committee is a list"),
        ("12", "a committee is a list"),
        ([1], "1 member for 2 seats"),
        ([1, "Ash"], "twice: Ash"),
        ([1, "Yew"], "no candidate is 'Yew'"),
        ([1.0, 2.0], "1.0 is neither"),
        ([True, 2], "True is neither"),
        (np.array([False, True, True]), "is neither"),
    ],
)
def test_a_bad_committee_is_refused_with_the_id(returned, cause):
    with pytest.raises(seatgauge.InputError, match=f"^trees: the rule .*{re.escape(cause)}"):
        seatgauge.evaluate(lambda _: returned, {"trees": TREES})


def test_one_failure_costs_no_other_row():
    cases = {"a": TREES, "b": election(2, 1, (1, [1])), "c": TREES}

    def rule(case):
        return [1, 2 // (case.seats - 1)]

    with pytest.warns(UserWarning, match="1 of 3 .*\n  b: the rule raised ZeroDivisionError"):
        frame = seatgauge.evaluate(rule, cases)
    assert frame["psc"].to_list() == [0.7, None, 0.7]
    assert frame["error"].is_null().to_list() == [True, False, True]
    with pytest.raises(seatgauge.InputError, match=r"^b: ") as caught:
        seatgauge.evaluate(rule, cases, strict=True)
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


def test_elections_come_in_many_forms():
    def ids(elections):
        return seatgauge.evaluate(first, elections)["election_id"].to_list()

    assert ids(TREES for _ in range(2)) == ["1", "2"]
    assert ids([("x", TREES), ("x", TREES)]) == ["x", "x (2)"]
    assert ids({7: TREES}) == ["7"]
    assert ids([]) == []
    for wrong in ("scotland", ["a.blt"], {"a": 1}, None):
        with pytest.raises(seatgauge.InputError, match="is not an Election"):
            ids(wrong)


def test_only_a_long_run_shows_progress(monkeypatch, capsys):
    seatgauge.evaluate(first, TREES)  # The kernels may have to be compiled.
    for seconds, shown in ((3600, False), (-1, True)):
        capsys.readouterr()
        monkeypatch.setattr(evaluation, "_QUIET_SECONDS", seconds)
        seatgauge.evaluate(first, TREES)
        assert ("Evaluating" in capsys.readouterr().err) == shown


def test_done_in_covers_the_wait_before_the_bar_appeared(monkeypatch, capsys):
    clock = [0.0]

    def slow(election):
        clock[0] += 10
        return first(election)

    monkeypatch.setattr(evaluation.time, "monotonic", lambda: clock[0])
    seatgauge.evaluate(slow, [TREES] * 3)
    assert "Evaluating: done in 30.0 s" in capsys.readouterr().err


def test_the_manuals_examples_run_on_a_few_wards(shared, monkeypatch, tmp_path):
    monkeypatch.setenv("SEATGAUGE_MIRROR", str(shared / "mirror"))
    manual, names = (ROOT / "docs/workbench.md").read_text("utf-8"), {}
    examples = re.findall("```python\n(.*?)```", manual, re.DOTALL)
    with contextlib.chdir(tmp_path):
        for code in examples:
            exec(code.replace("load_study()", 'load_study(only="midlothian_2012_*")'), names)
    assert set(names["result"].table["measure", "elections"].rows()) == {
        ("psc", 6),
        ("shut_out", 6),
    }
    shut_out = names["result"].rows.filter(measure="shut_out", rule="sntv")["value"]
    assert ((shut_out > 0) & (shut_out < 1 / 4)).all()
    assert {path.name for path in tmp_path.glob("*.svg")} == {"optimal.svg", "flow.svg"}
    for votes, own in zip(names["samples"], names["synthetic"], strict=True):
        assert (own.voters, own.seats, own.standing) == (200, 3, tuple(range(1, 8)))
        assert own.first_preferences[0] == sum(vote[0] == 0 for vote in votes)


def test_a_built_in_rule_goes_by_its_key_or_its_name():
    case = election(3, 1, (4, [1]), (3, [2, 3]), (2, [3, 2]))
    found = [seatgauge.evaluate(name, case)["committee"].item() for name in ("sntv", "Meek STV")]
    assert found == ["1", "2"]
    with pytest.raises(seatgauge.InputError, match="no built-in rule is called 'borda'; choose"):
        seatgauge.evaluate("borda", case)
