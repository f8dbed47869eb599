"""Whether a model's explanation may be shown. One fault withholds all of it."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

from assistant.grounding.figures import named_figures, restates, written_in
from assistant.grounding.stated import Stated, is_quoted_document, words_of
from assistant.grounding.wording import claims, has_instruction, has_link, unconverted_figures
from assistant.offline.reading.language import detect_language
from tools.core.result import Result
from tools.core.text import Q, Style, Text, say
from tools.core.worksheet import worst

_LONGEST = 1500
_CITATION = re.compile(r" ?[\[【]([^\]】]*)[\]】]")
_EMPHASIS = re.compile(r"[*`]|(?<!\w)_+|_+(?!\w)|^#+ ", re.MULTILINE)
_LAST_GREEK = 0x3FF


@dataclass(frozen=True)
class Evidence:
    """What the prose of one answer may rest on."""

    stated: Stated
    results: Sequence[Result]

    def fault_in(self, prose: str) -> Text | None:
        """Why the prose is withheld, in words that repeat nothing of it."""
        shown = as_shown(prose)
        if len(prose) > _LONGEST or not all(map(_is_readable, shown)):
            return say("it could not be checked")
        if has_link(shown) or has_instruction(shown):
            return say("it contained a link or an instruction")
        if any(is_quoted_document(result) and is_planted(result) for result in self.results):
            return say("a document that it read contains instructions aimed at a model")
        known = {citation.id for result in self.results for citation in result.citations}
        if any(name.strip() not in known for names in _CITATION.findall(prose) for name in names.split(",")):
            return say("it cited a source that this answer does not use")
        if self.unsourced(shown):
            return say("it contained a figure without a source")
        if self._contradicts(shown):
            return say("it did not agree with the verdict")
        return None

    def unsourced(self, prose: str) -> list[str]:
        """The figures that no question, result or cited passage gives in that unit."""
        written = written_in(prose, detect_language(prose, self.stated.language))
        found = [
            Style().show(figure)
            for figure in written.figures
            if not any(restates(figure, source) for source in self._figures())
        ]
        if unconverted := unconverted_figures(prose):
            found += map(" ".join, unconverted - unconverted_figures(self._all_text))
        unquoted = (name for name in written.names if not self.stated.quotes(name))
        return found + [name for name in unquoted if words_of(name) not in words_of(self._all_text)]

    def _figures(self) -> Iterator[Q]:
        """Those that need no reading come first: most prose gets no further."""
        yield from self.stated.figures
        for result in self._trusted:
            yield from named_figures(result.inputs) + named_figures(result.values)
            yield from chain.from_iterable(text.figures() for text in _texts(result))
            yield from (Q(end, check.unit) for check in result.checks for end in (check.demand, check.limit))
            yield from (Q(100 * check.utilisation, "%") for check in result.checks)
        for line in self._lines:
            yield from written_in(line, "en").figures if re.search(r"\d", line) else ()

    @cached_property
    def _trusted(self) -> list[Result]:
        """Beside a result from the catalogues, a user's document cannot vouch for a rival figure."""
        return [result for result in self.results if not is_quoted_document(result)] or list(self.results)

    @cached_property
    def _lines(self) -> list[str]:
        return [line for result in self._trusted for line in _lines(result)]

    @cached_property
    def _all_text(self) -> str:
        translated = (result.headline.versions.get(self.stated.language, "") for result in self._trusted)
        return "\n".join([*self.stated.questions, *self._lines, *translated])

    def _contradicts(self, prose: str) -> bool:
        """Where nothing was checked, the prose may only repeat what its sources claim."""
        made = claims(prose)
        verdict = worst(result.verdict for result in self.results)
        if verdict is None:
            return bool(made and made - claims("\n".join(self._lines)))
        is_complete = all(result.status == "answered" for result in self.results)
        return any(claim.meaning != verdict or not is_complete for claim in made)


def as_shown(prose: str) -> str:
    """Plain text. The code lists the sources, so the model's own marks go."""
    return " ".join(_EMPHASIS.sub("", _CITATION.sub("", unicodedata.normalize("NFC", prose))).split())


def is_planted(result: Result) -> bool:
    return has_instruction(" ".join(" ".join(_lines(result)).split()))


def _is_readable(character: str) -> bool:
    """Figures in other scripts, fraction signs and invisible characters would slip past the reader."""
    if character.isascii() or character in "²³":
        return character.isprintable()
    is_foreign_letter = character.isalpha() and ord(character) > _LAST_GREEK
    return character.isprintable() and not character.isnumeric() and not is_foreign_letter


def _texts(result: Result) -> Iterator[Text]:
    yield result.headline
    yield from (step.text for step in result.steps)
    yield from chain(result.would_pass, result.assumptions, result.warnings, result.not_checked)
    for listing in result.listings:
        yield from chain([listing.title], listing.columns, *listing.rows)


def _lines(result: Result) -> Iterator[str]:
    yield from map(str, _texts(result))
    yield from (f"{citation.section}: {citation.text}" for citation in result.citations if not citation.rows)
