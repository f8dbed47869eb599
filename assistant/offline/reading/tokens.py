"""What a question is cut into."""

from dataclasses import dataclass, field
from typing import Any, Literal

from assistant.offline.vocabulary import Concepts
from tools.core.units import dimension_of


@dataclass(eq=False)
class Token:
    start: int
    end: int
    clause: int = field(default=0, kw_only=True)
    sentence: int = field(default=0, kw_only=True)
    negated: bool = field(default=False, kw_only=True)
    is_given_up: bool = field(default=False, kw_only=True)  # the B5 of "V1 instead of B5"

    def means(self, *concepts: str) -> bool:
        """Whether this is a word with one of these concepts, or a mark of one of these kinds."""
        return False


@dataclass(eq=False)
class Word(Token):
    """A phrase of the vocabulary, or a word outside it, which has no concepts."""

    text: str
    concepts: Concepts = ()
    is_symbol: bool = False  # T2N, x
    is_open: bool = False  # the fan of "do I need a fan?"

    def means(self, *concepts: str) -> bool:
        return any(concept in self.concepts for concept in concepts)


@dataclass(eq=False)
class Mark(Token):
    kind: Literal["link", "clause", "sentence", "question"]

    def means(self, *concepts: str) -> bool:
        return self.kind in concepts


@dataclass(eq=False)
class UnitWord(Token):
    """A unit with no number before it: the unit asked for, or that of the number after it."""

    unit: str
    concepts: Concepts = ()  # "starts per hour" also names its figure


@dataclass(eq=False)
class Figure(Token):
    value: float
    unit: str = ""
    ambiguous: bool = False  # "1,200" has two readings
    context: dict[str, float] = field(default_factory=dict)  # concept -> how surely it describes this
    has_unknown_name: bool = False  # a length after a word outside the vocabulary is not its neighbour's
    hints: dict[str, float] = field(default_factory=dict)  # what its size alone suggests
    could_be: frozenset[str] = frozenset()  # without a unit: the dimensions that its labels allow
    has_other_unit: bool = False  # "6 months" fits no input
    daily_hours: float = 0  # of a life given in years and turned into hours
    alternative_to: "Figure | None" = None  # the 8 of "8 or 16 hours", for the 16

    @property
    def dimension(self) -> str:
        return dimension_of(self.unit)

    @property
    def called(self) -> set[str]:
        """What the labels of its own say."""
        return {concept for concept in self.context if self.is_called(concept)}

    def is_called(self, *concepts: str) -> bool:
        """Whether a label of its own says one of these."""
        return any(self.context.get(concept, 0) >= 1 for concept in concepts)


@dataclass(eq=False)
class Setting(Token):
    """Text that is a value in itself: a product, a mounting position, an oil, an order code."""

    values: dict[str, Any]
    parts: dict[str, Any] = field(
        default_factory=dict
    )  # what an order code says, for tools that take no code

    @property
    def stated(self) -> dict[str, Any]:
        return self.parts | self.values
