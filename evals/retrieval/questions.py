"""Model-written questions, each with the catalogue lines that answer it in any of their languages."""

import csv
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Place:
    document: str
    first: int
    last: int

    def overlaps(self, other: "Place") -> bool:
        return self.document == other.document and self.first <= other.last and other.first <= self.last


@dataclass(frozen=True)
class Question:
    part: str  # "tuning"; or "held_out" or "everyday", whose misses nobody may tune on
    language: str
    text: str
    answers: tuple[Place, ...]  # empty: no catalogue answers it

    def is_answered_by(self, place: Place) -> bool:
        return any(map(place.overlaps, self.answers))


def load_questions() -> list[Question]:
    with Path(__file__).with_name("questions.csv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file)
        return [Question(r["part"], r["language"], r["question"], _places(r["answer"])) for r in rows]


def _places(answer: str) -> tuple[Place, ...]:
    """From `document:3,7-9 other:12`."""
    places = []
    for document, spans in (entry.split(":") for entry in answer.split()):
        for span in spans.split(","):
            first, _, last = span.partition("-")
            places.append(Place(document, int(first), int(last or first)))
    return tuple(places)
