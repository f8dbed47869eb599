"""Order the texts of one corpus for a question, and judge whether the best passages answer it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from knowledge.index.corpus import Corpus, Entry, bundled
from knowledge.index.gist import likeness
from knowledge.index.lexical import Scores, Term
from knowledge.index.scope import Scope
from knowledge.index.words import story_words, words

MOST_HITS = 5

# Chosen on the tuning questions of `python -m evals.retrieval`; see docs/search.md.
_VECTOR_WEIGHT = 0.3
_FOCUS_BONUS = 0.15
_PASSAGE_FOCUS = 3  # their scores spread wider
_LIKENESS_WEIGHT = 1.3
_EVIDENCE_WEIGHT, _MOST_EVIDENCE = 0.38, 5.0  # about three rare words
_NAMED_BONUS = 0.45
_UNKNOWN_IF_NAMED, _UNKNOWN_IF_NOT = 0.6, -1.5
_ELSEWHERE_MARGIN = 0.5
_WHICH_UNIT = re.compile(
    r"\b(ratio|rapporto|ubersetzung|relacion|rapport|size|grandezza|taglia|(bau)?grosse|tamano|taille) \d\S*"
    r"|\b[12] (stages?|stadio?|stuf\w+|etapas?|etages?)\b"
)
_HOW = re.compile(r"\b(how|come|quant|wie|c[oó]mo|cu[aá]nt|comment|combien)", re.IGNORECASE)


@dataclass(frozen=True)
class Hit:
    entry: Entry
    score: float  # orders the hits of one corpus
    explains: float  # the share of the question that its words account for
    outdone: bool  # a text on another product fits far better, so this one may miss the subject
    lacks: float  # the share of the question's subject words, by weight, that it does not have at all
    terms: Sequence[Term] = field(repr=False)


def rank(corpus: Corpus, question: str, scope: Scope, nearest: Mapping[str, float]) -> list[Hit]:
    """The best few in scope, relevant or not."""
    terms, pairs = _read(corpus, question, scope) if corpus.entries else ([], [])
    if not terms:
        return []
    explains = corpus.lexical.score(terms, pairs)
    focus = corpus.focus * (_FOCUS_BONUS if scope.families else -_FOCUS_BONUS / 3)
    if corpus is bundled():
        scores = explains * (1 + _PASSAGE_FOCUS * focus) + _support(explains, terms, scope)
    else:
        scores = explains * (1 + focus)
    floor = min(nearest.values(), default=0)
    for key, similarity in nearest.items():
        for position in corpus.positions.get(key, ()):
            scores[position] += _VECTOR_WEIGHT * (similarity - floor)
    found = np.flatnonzero(explains * corpus.admitted(scope))
    if len(found) > MOST_HITS:
        found = found[np.argpartition(-scores[found], MOST_HITS)[:MOST_HITS]]
    least = float(scores.max()) - _ELSEWHERE_MARGIN
    return [
        Hit(
            corpus.entries[at],
            float(scores[at]),
            float(explains[at]),
            bool(scores[at] < least),
            _share_lacking(int(at), terms),
            terms + pairs,
        )
        for at in sorted(found, key=lambda at: (-scores[at], at))
    ]


def _share_lacking(position: int, terms: list[Term]) -> float:
    subject = [term for term in terms if term.is_subject] or terms
    return sum(t.weight for t in subject if position not in t.holders) / sum(t.weight for t in subject)


def _read(corpus: Corpus, question: str, scope: Scope) -> tuple[list[Term], list[Term]]:
    wording = " ".join(words(question))
    if scope.families and corpus is bundled():  # passages hold for every size and ratio
        wording = _WHICH_UNIT.sub("", wording)
    asked = [word for word in wording.split() if word not in scope.names]
    terms, pairs = corpus.lexical.terms(asked, story_words(question))
    if any(term.is_subject for term in terms):
        return terms, pairs
    if not (scope.names or scope.families) or _HOW.search(question):
        return [], []
    if (unit := _WHICH_UNIT.search(" ".join(words(question)))) and corpus is bundled():
        return corpus.lexical.terms(unit[0].split())  # the size or ratio is itself the question
    # A bare name or kind of product asks for its overview, or for its row in a document.
    return corpus.lexical.terms(["overview"] if corpus is bundled() else words(question))


def _support(explains: Scores, terms: list[Term], scope: Scope) -> Scores:
    """What speaks for each passage besides its share of the words, which a long question keeps low.

    Beside a known product's name, an unknown word is mostly the asker's own way of talking.
    Without one it is mostly the sign of another subject.
    """
    whole = sum(term.weight for term in terms)
    unknown = sum(term.weight for term in terms if not len(term.holders)) / whole
    named = bool(scope.documents or scope.families)
    on_topic = _NAMED_BONUS + _UNKNOWN_IF_NAMED * unknown if named else _UNKNOWN_IF_NOT * unknown
    evidence = np.minimum(explains * whole, _MOST_EVIDENCE)
    return _LIKENESS_WEIGHT * likeness(terms) + _EVIDENCE_WEIGHT * evidence + on_topic
