"""Questions that no tool should answer: other makers' products, and what the catalogues lack."""

import re

from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure, Word
from tools.core.text import Text, say

_NEAR = 4  # tokens between "Siemens" and "motor"


def foreign_product(reading: Reading) -> str | None:
    """Another maker's name or an unknown type code, unless it only names the motor."""
    tokens = reading.tokens
    for index, token in enumerate(tokens):
        if not isinstance(token, Word):
            continue
        if "foreign" in token.concepts:
            near = tokens[max(0, index - 2) : index + _NEAR + 1]
            names_the_motor = any({"motor", "shaft"}.intersection(getattr(t, "concepts", ())) for t in near)
            if not (names_the_motor and (reading.products or reading.figures)):
                return reading.quote(token)
        elif not reading.products and (code := _type_code(reading, token, index)):
            return code
    return None


def holds_for_any_maker(reading: Reading, binding: Binding) -> bool:
    """Plain mechanics on the asker's own figures, or a choice among our products."""
    is_mechanics = "family" not in binding.slots or "wanted" in binding.arguments
    is_a_choice = "select" in reading.concepts and bool(reading.products)
    needs_its_data = bool(reading.concepts & {"check", "rated", "max"}) and "family" in binding.slots
    return len(binding.placements) >= 2 and (is_a_choice or (is_mechanics and not needs_its_data))


def _type_code(reading: Reading, word: Word, index: int) -> str | None:
    """Letters and a size, such as "PLE 80" or "NMRV063"."""
    typed = reading.quote(word)
    if word.concepts not in ((), ("filler",)) or "motor" in reading.concepts:
        return None
    if re.fullmatch(r"[A-Za-z]{1,5}\d{2,4}\w{0,4}", typed):
        return typed
    after = next(iter(reading.tokens[index + 1 : index + 2]), None)
    is_size = (
        isinstance(after, Figure) and not after.unit and after.value >= 10 and "ratio" not in after.context
    )
    is_capitalised = typed[0].isupper() and index > 0 and not word.concepts and reading.language != "de"
    return (
        f"{typed} {reading.quote(after)}"
        if after and is_size and (typed.isupper() or is_capitalised)
        else None
    )


def not_ours(name: str) -> Text:
    return say(
        "{name} is not in these catalogues, which cover TRAMEC MTA, HTA and worm gearboxes, STM worm and Z "
        "bevel gearboxes and Trantorque M bushings. I do not estimate from similar products.",
        name=name[:40],
    )


def absent_subject(reading: Reading) -> Text | None:
    """Prices, noise and the like. The terms of sale do speak of prices and delivery in general."""
    in_general = not reading.products and bool(reading.concepts & {"topic", "explain", "unknown"})
    for word in reading.words:
        if "price" in word.concepts and not in_general and (reading.products or not _is_prose(reading)):
            return say("The catalogues hold no prices; ask the maker or a distributor for a quotation.")
        if "absent" in word.concepts and not word.negated and not in_general:
            return say(
                "The catalogues hold no data on this ({subject}); ask the maker.", subject=reading.quote(word)
            )
    return None


def unrated_selection(reading: Reading) -> Text | None:
    """Choosing a worm gearbox's size takes the torque ratings that these texts lack."""
    facts = reading.facts
    is_a_worm = facts & {"worm", "@tramec_worm", "@stm_worm"} and not facts & {"@servo", "@Z", "@size"}
    is_rated_by_the_asker = any(figure.is_called("rated") for figure in reading.figures)
    if is_a_worm and "select" in facts and facts & {"#torque", "#power"} and not facts & {"asked", "oil"}:
        return (
            None
            if is_rated_by_the_asker
            else say(
                "These texts hold no torque ratings for worm gearboxes, so I cannot choose a size. "
                "Name one with its rated torque T2M and I will check it."
            )
        )
    return None


def _is_prose(reading: Reading) -> bool:
    return any(not word.concepts for word in reading.words)
