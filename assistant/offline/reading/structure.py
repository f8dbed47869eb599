"""What neighbouring tokens mean for each other: shared units, clauses and negation."""

import re
from itertools import pairwise

from assistant.offline.reading.tokens import Figure, Mark, Setting, Token, UnitWord, Word
from assistant.offline.vocabulary import GRAMMAR, data

_DOWN_TO = re.compile(r" ?(?:down to|to|auf|a|->|→) ?")
_RANGE = re.compile(r"\s*(?:-|…|\.\.+|÷|/|to|and|bis|und|a|e|y|et|au)\s*")


def share_units(tokens: list[Token], folded: str) -> None:
    """In "rpm: 1400", "-10 to 40 °C" and "19 x 40 mm" a figure has its unit elsewhere."""
    for before, token in pairwise([t for t in tokens if not (isinstance(t, Mark) and t.kind == "link")]):
        if (
            isinstance(before, UnitWord)
            and isinstance(token, Figure)
            and not token.unit
            and not token.context
        ):
            token.unit, token.context = before.unit, dict.fromkeys(before.concepts, 1.0)
            tokens.remove(before)
    for low, high in pairwise([token for token in tokens if isinstance(token, Figure)]):
        between = folded[low.end : high.start]
        if between.strip() in ("x", "×", "*") and {low.unit, high.unit} <= {"", "mm", "in"}:
            low.unit = high.unit = high.unit or low.unit or "mm"
            low.context["diameter"] = high.context["length"] = 1.0
        elif _DOWN_TO.fullmatch(between) and high.unit == "rpm" and not low.unit and low.value > high.value:
            low.unit, low.context["input"], high.context["output"] = "rpm", 1.0, 1.0
        elif _RANGE.fullmatch(between) and _are_temperatures(low, high):
            low.unit, low.context = high.unit, {"min": 1.0, "range": 1.0}


def _are_temperatures(low: Figure, high: Figure) -> bool:
    is_in_degrees = high.unit in ("°C", "°F", "°") and low.unit in ("", high.unit)
    return is_in_degrees and low.value < high.value and not low.context


def mark_unknown_names(tokens: list[Token]) -> None:
    for before, token in pairwise(tokens):
        if isinstance(token, Figure) and token.dimension == "length":
            token.has_unknown_name = isinstance(before, Word) and not before.concepts


def mark_structure(tokens: list[Token]) -> None:
    """Number the clauses and sentences, and mark what "no" or "without" applies to."""
    clause = sentence = negation_left = 0
    for index, token in enumerate(tokens):
        if isinstance(token, Mark) and token.kind != "link":
            clause, sentence, negation_left = clause + 1, sentence + (token.kind != "clause"), 0
        clause += token.means("then")
        token.clause, token.sentence = clause, sentence
        if not isinstance(token, Word):
            # "not the 2017 one"; but "why not the MTA 32?" and "isn't V1 better?" do name them.
            token.negated = (
                negation_left > 2
                and isinstance(token, Setting)
                and bool(token.values.keys() & {"edition", "brand"})
            )
            negation_left = 0
        elif "not" in token.concepts:
            negation_left = 4
            before = tokens[max(0, index - 2) : index]
            if len(before) == 2 and isinstance(before[0], Word) and getattr(before[1], "kind", "") == "link":
                before[0].negated, negation_left = True, 0  # "fan: no"
        elif token.concepts and not set(token.concepts) <= GRAMMAR | {"it"}:
            token.negated = negation_left > 0 and _can_be_negated(token)
            negation_left = 0
        elif token.means("or") and index and tokens[index - 1].negated:
            negation_left = 2  # "no oil or grease"
        else:
            negation_left = 0 if "and" in token.concepts else negation_left - 1


def _can_be_negated(word: Word) -> bool:
    """A phrase that is a topic and a condition too, as "grease on the shaft" is, counts as the condition."""
    concepts = set(word.concepts) - {"topic"} or {"topic"}
    return concepts.isdisjoint(data("common")["never_negated"])
