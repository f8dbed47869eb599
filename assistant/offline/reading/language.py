"""Which of the five languages a question is in."""

from functools import cache

from assistant.offline.vocabulary import LANGUAGES, WORD, data, fold, lexicon, spellings
from tools.core.products import FAMILIES

_BIAS_TO_PREVIOUS = 1.5
_PLAINLY_ENGLISH = 0.8  # of at least four words


def detect_language(text: str, previous: str | None = None) -> str:
    """Each word votes for the languages that know it. With no evidence the conversation's language holds."""
    words = [word for word in WORD.findall(fold(text)) if _can_tell(word)]
    english = sum(word in lexicon("en").words for word in words)
    if len(words) >= 4 and english > _PLAINLY_ENGLISH * len(words):
        return "en"  # without loading four more vocabularies
    votes = dict.fromkeys(LANGUAGES, 0.0) | {"en": 0.6}
    if previous:
        votes[previous] += _BIAS_TO_PREVIOUS
    for word in words:
        exact = [name for name in LANGUAGES if word in lexicon(name).words]
        near = exact or [name for name in LANGUAGES if lexicon(name).knows(word)]
        near = near or [name for name in LANGUAGES if lexicon(name).split_compound(word)]
        near = near or [name for name in LANGUAGES if len(word) > 6 and lexicon(name).corrected(word)]
        for name in near:
            votes[name] += (1.0 if exact else 0.7) * min(len(word), 4) / len(near)
    return max(votes, key=lambda name: votes[name])


def _can_tell(word: str) -> bool:
    """Symbols, units and product names are the same in every language."""
    common = data("common")
    is_shared = word in common["letters"] or lexicon("common").knows(word) or word in _shared_words()
    return len(word) > 1 and word.isalpha() and not is_shared


@cache
def _shared_words() -> frozenset[str]:
    units = spellings(",".join(data("common")["units"].values()).replace(" ", ""))
    return frozenset({"ok", "trantorque", *units, *(family.lower() for family in FAMILIES)} - {"in"})
