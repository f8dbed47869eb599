"""Which of the five languages a question is in."""

from assistant.offline.vocabulary import LANGUAGES, WORD, data, fold, lexicon


def detect_language(text: str, previous: str | None = None) -> str:
    """Each word votes for the languages that know it. With no evidence the conversation's language holds."""
    votes = dict.fromkeys(LANGUAGES, 0.0)
    for word in WORD.findall(fold(text)):
        if (
            len(word) == 1
            or word in data("common")["letters"]
            or lexicon("common").knows(word)
            or any(map(str.isdigit, word))
        ):
            continue
        exact = [name for name in LANGUAGES if word in lexicon(name).words]
        near = exact or [name for name in LANGUAGES if lexicon(name).knows(word)]
        near = near or [name for name in LANGUAGES if lexicon(name).split_compound(word)]
        for name in near:
            votes[name] += (1.0 if exact else 0.7) * min(len(word), 4) / len(near)
    if previous:
        votes[previous] += 1.5
    votes["en"] += 0.1
    return max(votes, key=lambda name: votes[name])
