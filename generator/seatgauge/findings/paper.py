"""The paper's figures, from dataset/paper_figures.toml, each with the place of ours."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from seatgauge.bundle.schema import Tables
from seatgauge.resources import dataset


@dataclass(frozen=True)
class PaperFigure:
    topic: str
    description: str
    text: str  # as printed
    cut: bool  # whether the paper cuts its decimals, where it would otherwise round
    ballots: str
    table: str
    keys: Mapping[str, str]
    column: str

    @property
    def words(self) -> list[str]:
        table = self.table.removeprefix("findings_")
        return [self.ballots, table, *self.keys.values(), self.column]

    @property
    def id(self) -> str:
        return "/".join(self.words)

    @property
    def paper(self) -> float:
        return float(self.text.rstrip("%"))

    @property
    def decimals(self) -> int:
        return len(self.text.rstrip("%").partition(".")[2])

    def concerns(self, *words: str) -> bool:
        return set(words) <= set(self.words)

    def value_in(self, found: Tables) -> float:
        frame = found[self.table]
        keys = {**self.keys, **({"ballots": self.ballots} if "ballots" in frame else {})}
        value: float = frame.filter(True, **keys)[self.column].item()
        return value * (100 if self.text.endswith("%") else 1)

    def prints(self, value: float) -> bool:
        """Whether the paper would print this value as it prints its own."""
        return printed(value, self.decimals, self.cut) == printed(self.paper, self.decimals, False)


def printed(value: float, decimals: int, cut: bool) -> int:
    """The digits of a value, rounded or cut."""
    scale: float = 10**decimals
    return math.floor(value * scale + (0 if cut else 0.5) + 1e-9)


def paper_figures(tables: Tables) -> Iterator[PaperFigure]:
    """A topic's row holds the keys of a row in one of our tables, then the paper's figures."""
    paper = dataset("paper_figures")
    labels = {"optimum": "Optimum"} | paper["labels"]
    for name, key in (("rules", "rule"), ("measures", "measure")):
        labels |= dict(tables[name].select(key, "name").iter_rows())
    for topic in paper["topic"]:
        keys = topic.get("keys", [])
        for row in topic["rows"]:
            chosen, texts = row[: len(keys)], row[len(keys) :]
            for (column, label), text in zip(topic["columns"].items(), texts, strict=True):
                description = label.format(*(labels.get(key, key) for key in chosen))
                yield PaperFigure(
                    topic=topic["title"],
                    description=description + " (%)" * text.endswith("%"),
                    text=text,
                    cut=topic.get("cut", False),
                    ballots=topic["ballots"],
                    table=topic["table"],
                    keys=dict(zip(keys, chosen, strict=True)),
                    column=column,
                )
