"""Neighbouring words that name one thing, such as "motor peak torque"."""

from dataclasses import dataclass
from functools import cache, cached_property

from assistant.offline.reading.tokens import Figure, Token, Word
from assistant.offline.vocabulary import Concepts, data
from assistant.offline.vocabulary.concepts import clash, dimensions, is_noun, readings_of


@dataclass(eq=False)
class Label:
    """One that describes no figure is what the question asks for."""

    words: list[Word]
    owner: Figure | None = None
    wrong_unit: Figure | None = None  # the figure that it would describe, but for the unit
    after_unknown: bool = False  # "cogging torque" is not "torque"

    @cached_property
    def concepts(self) -> frozenset[str]:
        return frozenset(concept for word in self.words for concept in word.concepts)

    @cached_property
    def dimensions(self) -> frozenset[str]:
        return frozenset.intersection(*map(dimensions_of, self.words))

    @cached_property
    def has_noun(self) -> bool:
        return any(map(is_noun, self.concepts))

    @property
    def negated(self) -> bool:
        return any(word.negated for word in self.words)

    @property
    def leads(self) -> bool:
        """Whether it stands before its figure."""
        return self.owner is not None and self.words[0].start < self.owner.start

    def fits(self, figure: Figure) -> bool:
        if figure.unit:
            return bool(self.dimensions & readings_of(figure.dimension))
        is_a_ratio = "ratio" in figure.context  # written as 10:1
        return "ratio" in self.concepts if is_a_ratio else self.dimensions != {"none"}


def dimensions_of(token: Token) -> frozenset[str]:
    if not isinstance(token, Word):
        return frozenset()
    return _dimensions(token.concepts, is_letter=token.is_symbol and len(token.text) == 1)


@cache
def _dimensions(concepts: Concepts, is_letter: bool) -> frozenset[str]:
    each = [dimensions(concept) for concept in concepts if dimensions(concept)]
    either = frozenset[str]().union(*each)
    # A letter's concepts are alternatives: P is a power or a load.
    return either if is_letter or not each else frozenset.intersection(*each) or either


def find_labels(tokens: list[Token], language: str) -> list[Label]:
    noun_first = data(language).get("noun_first", False)
    groups: list[list[Word]] = []
    is_open = False
    for token in tokens:
        if isinstance(token, Word) and dimensions_of(token):
            if is_open and _can_join(groups[-1], token):
                groups[-1].append(token)
            else:
                before = _take_back(groups[-1], token) if is_open and not noun_first else []
                groups.append([*before, token])
            is_open = True
        elif not token.means("glue"):
            is_open = False
    return [Label(words, after_unknown=_is_modified(words, tokens, noun_first)) for words in groups if words]


def _can_join(words: list[Word], word: Word) -> bool:
    so_far = Label(words)
    nouns = set(filter(is_noun, (*so_far.concepts, *word.concepts))) - {"load"}
    is_another_noun = len(nouns) > 1 and so_far.has_noun and nouns.isdisjoint(data("common")["compounding"])
    if word.is_symbol or words[-1].is_symbol or is_another_noun:
        return False
    return bool(so_far.dimensions & dimensions_of(word)) and not clash(so_far.concepts, word.concepts)


def _take_back(words: list[Word], noun: Word) -> list[Word]:
    """In "radial load output speed", "output" goes with the noun after it."""
    taken: list[Word] = []
    while words and not any(map(is_noun, words[-1].concepts)) and _can_join([words[-1], *taken], noun):
        taken.insert(0, words.pop())
    return taken


def _is_modified(words: list[Word], tokens: list[Token], noun_first: bool) -> bool:
    """Whether a word outside the vocabulary stands where this language puts a noun's modifier."""
    if noun_first:
        beside = [token for token in tokens[tokens.index(words[-1]) + 1 :][:2] if not token.means("glue")][:1]
    else:
        beside = tokens[: tokens.index(words[0])][-1:]
    return any(isinstance(token, Word) and not token.concepts for token in beside)
