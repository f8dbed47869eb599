"""Units as people type them."""

import re
from dataclasses import dataclass
from functools import cache

from assistant.offline.vocabulary import Concepts, data, spellings

_GAP = r"[\s·*.×^-]*"
_BETWEEN = re.compile(r"[\s·*.×^-]+")


@dataclass(frozen=True)
class UnitWords:
    pattern: re.Pattern[str]
    meanings: dict[str, tuple[str, Concepts]]

    def at(self, folded: str, position: int) -> tuple[int, str, Concepts] | None:
        """The unit that starts here: its end, its symbol, and what it says of its figure."""
        match = self.pattern.match(folded, position)
        return (match.end(), *self.meanings[_BETWEEN.sub("", match[1])]) if match else None


@cache
def unit_words(language: str) -> UnitWords:
    """A key is a unit's symbol, then any concepts after `|`. A space in a spelling is any separator."""
    meanings: dict[str, tuple[str, Concepts]] = {}
    patterns = set()
    for name in ("common", "en", language):
        for key, listed in data(name)["units"].items():
            symbol, _, concepts = key.partition("|")
            for spelling in spellings(listed):
                meanings[_BETWEEN.sub("", spelling)] = (symbol, tuple(concepts.split()))
                patterns.add(spelling.replace("/", " / "))
    ordered = sorted(patterns, key=lambda spelling: (-len(_BETWEEN.sub("", spelling)), spelling))
    alternatives = "|".join(_GAP.join(map(re.escape, spelling.split())) for spelling in ordered)
    # "n=1400" after a number is a symbol, not newtons; "x" may follow, as in "19mmx40".
    return UnitWords(
        re.compile(
            rf"[ -]?(?!in (?:lbs?|lbf|oz)[ ·*-](?:ft|in)\b)({alternatives})(?![^\W_x]|x\D|\s*=|'[a-z])"
        ),
        meanings,
    )
