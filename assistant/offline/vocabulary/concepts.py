"""How concepts relate to dimensions and to each other, from `common.toml`."""

from collections.abc import Iterable
from functools import cache

from assistant.offline.vocabulary import data

NUMBER = "number"  # the dimension of a figure without a unit
SURE = 0.8  # how firmly a figure's own label describes it, or something that the label plainly implies


@cache
def readings_of(dimension: str) -> frozenset[str]:
    """People also give forces in kilograms and temperatures in plain degrees."""
    return frozenset({dimension, *data("common")["also_read_as"].get(dimension, "").split()})


@cache
def dimensions(concept: str) -> frozenset[str]:
    """What a figure described by this concept can measure; nothing, for a concept that describes none."""
    common = data("common")
    return frozenset((common["nouns"].get(concept) or common["qualifiers"].get(concept, "")).split())


def is_noun(concept: str) -> bool:
    """A noun, such as "torque", says what is measured. A qualifier, such as "output", says which one."""
    return concept in data("common")["nouns"]


@cache
def rivals(concept: str) -> frozenset[str]:
    """The concepts that cannot describe the same figure: "input" and "output"."""
    groups = (group.split() for group in data("common")["rivals"])
    return frozenset(other for group in groups if concept in group for other in group) - {concept}


def clash(these: Iterable[str], those: Iterable[str]) -> bool:
    these, those = set(these), set(those)
    return any(rivals(concept) & (those - these) for concept in these - those)


@cache
def implied(concept: str) -> dict[str, float]:
    """What else a concept suggests, and how strongly: a motor's speed is an input speed."""
    return dict(data("common")["implies"].get(concept, {}))
