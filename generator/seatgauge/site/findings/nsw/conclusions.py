"""The paper's conclusions, each with the test that we put it to in a group of elections."""

from collections.abc import Callable
from dataclasses import dataclass

from seatgauge.site.findings.common import gap
from seatgauge.site.findings.groups import RESULT, Group
from seatgauge.site.shared.context import STUDY_RULE
from seatgauge.site.shared.text import number
from seatgauge.wording import percent

_STV = STUDY_RULE, "meek_stv"
_PROPORTIONAL = *_STV, "ear"
_RULES = *_PROPORTIONAL, "sntv", "seq_rcv"


@dataclass(frozen=True)
class Reading:
    figure: str
    detail: str
    holds: bool
    elections: int  # that it rests on


@dataclass(frozen=True)
class Conclusion:
    claim: str
    figure: str  # what its readings give
    test: str  # when it holds
    read: Callable[[Group], Reading]


def _share(count: int, elections: int, holds: Callable[[float], bool]) -> Reading:
    if not elections:
        return Reading("", "", False, 0)
    share = count / elections
    return Reading(
        percent(share), f"{number(count)} of {number(elections)}", holds(share), elections
    )


def _most(share: float) -> bool:
    return share > 0.5


def _psc_asks_nothing(group: Group) -> Reading:
    free = group.elections - group.counts.psc_rules_out
    return _share(free, group.elections, lambda share: share >= 0.2)


def _no_single_committee(group: Group) -> Reading:
    counts = group.counts
    return _share(counts.one_committee, counts.committees_counted, lambda share: share <= 0.01)


def _satisfiable(group: Group) -> Reading:
    return _share(group.counts.satisfiable, group.elections, lambda share: share == 1)


def _middling(group: Group) -> Reading:
    return _share(group.counts.middling_optimum, group.elections, _most)


def _stv_optimal(group: Group) -> Reading:
    result = group.score(RESULT)
    holds = _most(result.optimal / group.elections)
    detail = f"gap {gap(result.mean_gap)}; SNTV {group.optimal('sntv')}"
    return Reading(group.optimal(RESULT), detail, holds, group.elections)


def _sntv_does_well(group: Group) -> Reading:
    sntv = group.score("sntv")
    holds = _most(sntv.optimal / group.elections) and not sntv.failures
    return Reading(group.optimal("sntv"), _failing(sntv.failures), holds, group.elections)


def _leaders_win(group: Group) -> Reading:
    return _share(group.score("sntv").same_winners, group.elections, _most)


def _counts_agree(group: Group) -> Reading:
    return _share(group.counts.counts_agree, group.elections, lambda share: share >= 0.8)


def _alike(group: Group) -> Reading:
    measures = {measure for _, measure in group.scores}
    gaps = ([group.score(rule, key).mean_gap for rule in _PROPORTIONAL] for key in measures)
    widest = max(max(own) - min(own) for own in gaps)
    return Reading(gap(widest), "", widest < 0.1, group.elections)


def _ear_behind(group: Group) -> Reading:
    ear, stv = (group.score(rule).mean_gap for rule in ("ear", STUDY_RULE))
    return Reading(gap(ear), f"STV {gap(stv)}", ear > stv, group.elections)


def _majoritarian_last(group: Group) -> Reading:
    own = group.score("seq_rcv")
    holds = all(own.mean_gap > group.score(rule).mean_gap for rule in _RULES if rule != own.rule)
    return Reading(gap(own.mean_gap), _failing(own.failures), holds, group.elections)


def _measures_have_favourites(group: Group) -> Reading:
    def best(measure: str, rules: tuple[str, ...]) -> int:
        return max(group.score(rule, measure).optimal for rule in rules)

    sntv, stv = best("local_stability", ("sntv",)), best("ejr_plus", _STV)
    holds = sntv == best("local_stability", _RULES) and stv == best("ejr_plus", _RULES)
    return Reading(group.share(sntv), f"STV {group.share(stv)}", holds, group.elections)


def _failing(failures: int) -> str:
    return f"fails PSC in {number(failures)}" if failures else "never fails PSC"


CONCLUSIONS = (
    Conclusion(
        "PSC often rules out nothing",
        "the share of elections in which every committee passes PSC",
        "that is a fifth or more",
        _psc_asks_nothing,
    ),
    Conclusion(
        "STV usually finds the most proportional winners",
        "the share of elections in which the result is optimal by PSC, with its mean gap and "
        "SNTV’s share",
        "the result’s share is more than half",
        _stv_optimal,
    ),
    Conclusion(
        "SNTV does well, though it guarantees nothing",
        "the share of elections in which SNTV is optimal by PSC",
        "that is more than half, and SNTV never fails PSC",
        _sntv_does_well,
    ),
    Conclusion(
        "STV usually elects the leaders on first preferences",
        "the share of elections in which SNTV gives the real result",
        "that is more than half",
        _leaders_win,
    ),
    Conclusion(
        "The proportional rules score alike",
        "the widest difference, on any measure, between the mean gaps of Scottish STV, Meek STV "
        "and EAR",
        "that is under 0.1",
        _alike,
    ),
    Conclusion(
        "Scottish and Meek STV nearly always agree",
        "the share of elections in which they elect the same winners",
        "that is four fifths or more",
        _counts_agree,
    ),
    Conclusion(
        "EAR does a little worse than STV",
        "EAR’s mean gap by PSC, and Scottish STV’s",
        "EAR’s is the wider",
        _ear_behind,
    ),
    Conclusion(
        "A winner-takes-all rule does poorly",
        "Sequential RCV’s mean gap by PSC",
        "no other rule’s is as wide",
        _majoritarian_last,
    ),
    Conclusion(
        "Local stability favours SNTV, and EJR+ favours STV",
        "how often SNTV is optimal by local stability, and the better STV count by EJR+",
        "no rule beats either of them there",
        _measures_have_favourites,
    ),
    Conclusion(
        "The best possible α is mostly 0.4 to 0.6",
        "the share of elections whose optimal PSC value rounds to 0.4, 0.5 or 0.6",
        "that is more than half",
        _middling,
    ),
    Conclusion(
        "EJR+ and local stability can always be met",
        "the share of elections in which each is met by some committee",
        "that is all of them",
        _satisfiable,
    ),
    Conclusion(
        "No axiom leaves just one choice",
        "the share of elections in which some axiom is met by just one committee, of those with "
        "few enough committees to count",
        "that is at most 1%",
        _no_single_committee,
    ),
)
