"""What a conversation has established: all that a model may draw a tool's arguments from."""

import re
from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from assistant.grounding.figures import is_number, leaves, named_figures
from assistant.offline import stated_figures, stated_values
from assistant.offline.reading import read
from assistant.offline.slots import concepts_of
from assistant.offline.vocabulary import fold
from assistant.offline.vocabulary.concepts import clash
from assistant.plan import Request
from knowledge.documents import DOCUMENTS
from tools.core.products import maker_of
from tools.core.result import Result
from tools.core.text import Q
from tools.core.units import split_unit

_PLAINLY = 0.9  # how surely a word describes a figure
_SIDES = frozenset({"input", "output", "radial", "axial"})
_PLAIN_NUMBERS = frozenset({"ratio", "size", "stage", "efficiency", "service_factor"})


def words_of(text: str) -> str:
    """Runs of letters and of digits between spaces, so that "mta32" is found in "an MTA-32"."""
    return " ".join(["", *re.findall(r"[^\W\d_]+|\d+", fold(text)), ""])


def is_quoted_document(result: Result) -> bool:
    """Whether it rests on a user's own document, which nobody has checked."""
    return any(citation.document not in DOCUMENTS for citation in result.citations)


class Stated:
    def __init__(self, request: Request, language: str) -> None:
        self.language = language
        self.questions: list[str] = []  # the latest first
        self.figures: list[Q] = []  # of every question
        self.computed: list[Q] = []  # of earlier calls and their results
        self._values: defaultdict[str, set[Any]] = defaultdict(set)  # by input name
        self._labels: defaultdict[Q, list[set[str]]] = defaultdict(list)  # a set for each mention
        self._words = ""
        self._note_question(request.question, language)
        self.asked = list(self.figures)  # of the latest question
        for turn in request.history:
            self._note_question(turn.question, turn.answer.language)
            for call in turn.answer.tool_calls:
                result = Result.model_validate(call.result)
                self._note_data(result.inputs)
                self._note_data(result.suggestion)  # the user may be saying yes to it
                self.learn(result)
        self._unread = list(self.questions)

    def learn(self, result: Result) -> None:
        """One tool's answer may feed the next. The look-alikes that a refusal lists may not."""
        if result.status == "answered" and not is_quoted_document(result):
            self._note_data(result.values)
            self.computed += result.headline.figures()
            self._words += words_of(str(result.headline))

    def names(self, input_name: str, value: object) -> bool:
        """Whether a designation or an earlier call gives this value."""
        return value in self._values[input_name.removeprefix("other_")]

    def gives(self, input_name: str, value: object) -> bool:
        """Like `names`, or in words such as "no fan". Those take long to read, so only on need."""
        while self._unread and not self.names(input_name, value):
            self._note(stated_values(self._unread.pop(0)))
        return self.names(input_name, value)

    def quotes(self, text: str) -> bool:
        return words_of(text) in self._words

    def rules_out(self, figure: Q, input_name: str) -> bool:
        """Whether the user plainly called this figure something else: a ratio, radial, the output's."""
        concepts = concepts_of(split_unit(input_name)[0])
        mentions = self._labels[figure]
        return bool(mentions) and all(
            clash(labels & _SIDES, concepts) or (not figure.unit and labels & _PLAIN_NUMBERS - concepts)
            for labels in mentions
        )

    def _note_question(self, question: str, language: str) -> None:
        self.questions.append(question)
        self.figures += stated_figures(question, language)
        self._words += words_of(question)
        reading = read(question, language)
        for setting in reading.settings:
            self._note({name: {value} for name, value in setting.stated.items()})
        for figure in reading.figures:
            labels = {concept for concept, weight in figure.context.items() if weight >= _PLAINLY}
            self._labels[Q(figure.value, figure.unit)].append(labels)

    def _note_data(self, data: Mapping[str, Any]) -> None:
        self.computed += [figure for figure in named_figures(data) if figure.unit]
        for name, value in leaves(data):
            self._note({name: {value}})
            if isinstance(value, str):
                self._words += words_of(value)
                self.computed += [f for f in stated_figures(value) if f.unit] if value[:1].isdigit() else []
            elif is_number(value):  # `stm_service_factor` is a service factor
                self._note({name.partition("_")[2]: {value}})

    def _note(self, values: Mapping[str, set[Any]]) -> None:
        for name, options in values.items():
            self._values[name] |= options
        self._values["maker"].update(maker_of(family) for family in values.get("family", ()))
