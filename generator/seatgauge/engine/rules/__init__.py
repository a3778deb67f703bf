"""Voting rules: Election -> Outcome. To add one, write its module and list it here."""

from seatgauge.engine.rules import ear, meek_stv, scottish_stv, seq_rcv, sntv
from seatgauge.engine.rules.base import Rule

RULES: dict[str, Rule] = {
    "scottish_stv": scottish_stv.RULE,
    "meek_stv": meek_stv.RULE,
    "ear": ear.RULE,
    "sntv": sntv.RULE,
    "seq_rcv": seq_rcv.RULE,
}
