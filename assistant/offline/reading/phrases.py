"""Turn runs of words into the vocabulary's phrases, mending typos and splitting compounds."""

from assistant.offline.reading.tokens import Figure, Mark, Token, Word
from assistant.offline.vocabulary import WORD, Concepts, data, lexicon
from assistant.offline.vocabulary.concepts import dimensions
from tools.core.units import dimension_of

_LONGEST_SYMBOL = 6


def is_known(word: str, language: str) -> bool:
    return any(lexicon(name).knows(word) for name in (language, "en", "common"))


def find_phrases(tokens: list[Token], language: str) -> list[Token]:
    found = _match([part for token in tokens for part in _mend(token, language)], language)
    # A compound that the vocabulary has only inside a longer phrase is still unexplained.
    return _match([part for token in found for part in _split(token, language)], language)


def _is_slight(word: str, language: str) -> bool:
    """Too short to name a subject, or a short word that the vocabulary has within its phrases."""
    return len(word) < 3 or (len(word) < 5 and word in lexicon(language).words)


def _split(token: Token, language: str) -> list[Token]:
    is_unknown = isinstance(token, Word) and not token.concepts
    parts = lexicon(language).split_compound(token.text) if isinstance(token, Word) and is_unknown else None
    return [Word(token.start, token.end, part) for part in parts] if parts else [token]


def _match(mended: list[Token], language: str) -> list[Token]:
    lexicons = [lexicon(name) for name in dict.fromkeys((language, "en", "common"))]
    result: list[Token] = []
    index = 0
    while index < len(mended):
        token = mended[index]
        length = 1
        if isinstance(token, Word) and not token.concepts:
            run = _words_from(mended, index)
            (length, concepts), source = max(
                ((words.match(run), words) for words in lexicons), key=lambda m: m[0][0]
            )
            is_symbol = source is lexicon("common") and len(token.text) <= _LONGEST_SYMBOL
            if length <= 1 and (letter := _letter(token, mended[index + 1 : index + 3], "and" in concepts)):
                concepts, is_symbol = letter, True
            length = max(length, 1)
            concepts = concepts or (("filler",) if _is_slight(token.text, language) else ())
            token = Word(
                token.start, mended[index + length - 1].end, " ".join(run[:length]), concepts, is_symbol
            )
        result.append(token)
        index += length
    return result


def _mend(token: Token, language: str) -> list[Token]:
    if not isinstance(token, Word) or token.concepts or is_known(token.text, language):
        return [token]
    own = lexicon(language)
    typo_of = own.corrected(token.text) or (
        lexicon("common").corrected(token.text) if language == "en" else None
    )
    words = (
        own.split_compound(token.text)
        or ([typo_of] if typo_of else own.split_mistyped(token.text))
        or [token.text]
    )
    return [Word(token.start, token.end, word) for word in words]


def _words_from(tokens: list[Token], index: int) -> list[str]:
    run = []
    for token in tokens[index : index + 8]:
        if not isinstance(token, Word) or token.concepts or not WORD.fullmatch(token.text):
            break
        run.append(token.text)
    return run or [""]


def _letter(word: Word, following: list[Token], is_a_word: bool) -> Concepts:
    """A symbol such as `x` or `ta` is one only before its value."""
    meaning = data("common")["letters"].get(word.text)
    linked = bool(following) and isinstance(following[0], Mark) and following[0].kind == "link"
    value = following[linked : linked + 1]
    if not meaning or not value or not isinstance(value[0], Figure):
        return ()
    concepts = tuple(meaning.lstrip("=").split())
    dimension = dimension_of(value[0].unit)
    fits = not dimension or any(dimension in dimensions(concept) for concept in concepts)
    return (
        concepts
        if linked
        or (fits and not (meaning.startswith("=") or is_a_word) and "length" not in value[0].context)
        else ()
    )
