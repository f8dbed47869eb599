"""The offline planner's stages in order: read, rank, bind, carry over, then run or ask."""

from typing import Any

from assistant.offline import doubts, remarks
from assistant.offline.conversation import Choice, choose
from assistant.offline.previous import Previous
from assistant.offline.prose import SEARCH, is_an_unclear_change, may_be_prose
from assistant.offline.questions import split_questions
from assistant.offline.ranking import PLAIN_REQUEST, Candidate, unexplained_cues
from assistant.offline.reading import MOST_FIGURES, Reading
from assistant.offline.refusals import (
    absent_subject,
    foreign_product,
    holds_for_any_maker,
    not_ours,
    unrated_selection,
)
from assistant.offline.replies import UNCLEAR_CHANGE, short_reply
from assistant.plan import Outcome, Request, ToolRun
from tools.core.result import Result
from tools.core.text import Text, say
from tools.core.tool import InvalidArguments

_SECOND_REQUEST = 3.0
_MOST_VARIANTS = 5


def plan(request: Request, reading: Reading) -> Outcome:
    if len(reading.figures) + len(reading.settings) > MOST_FIGURES:
        too_many = say(
            "I read up to {limit} figures in a question. Attach a longer cycle as a file.", limit=MOST_FIGURES
        )
        return Outcome(reply=("needs_input", too_many))
    previous = Previous.in_history(request.history)
    if reply := short_reply(request, reading, previous):
        return reply
    pieces = split_questions(reading)
    outcome = _answer_in_turn(request, pieces, previous)
    if (
        len(pieces) > 1
        and len(reading.products) < 2
        and any(r.result.status != "answered" for r in outcome.runs)
    ):
        # Perhaps one question after all, with its facts spread over the pieces.
        whole = _answer_in_turn(request, [reading], previous)
        if _tools_with_a_say(outcome) <= {run.name for run in whole.runs}:
            return whole
    return outcome


def _tools_with_a_say(outcome: Outcome) -> set[str]:
    """Those that answered, or declined for a reason of their own."""
    spoke = (
        r for r in outcome.runs if r.result.status == "answered" or (r.result.citations and r.name != SEARCH)
    )
    return {run.name for run in spoke if run.result.status != "needs_input"}


def _answer_in_turn(request: Request, pieces: list[Reading], previous: Previous | None) -> Outcome:
    outcome = Outcome()
    for piece in pieces:
        text = request.question if len(pieces) == 1 else piece.own_text
        _Question(request, piece, outcome, text).answer(previous)
        previous = Previous.of_run(outcome.runs[-1]) if outcome.runs else None
    outcome.runs = list({(run.name, str(run.result.headline)): run for run in outcome.runs}.values())
    if outcome.reply and outcome.runs:
        outcome.warnings.append(outcome.reply[1])
        outcome.reply = None
    return outcome


class _Question:
    """One question's way to its tool runs, which it adds to the outcome."""

    def __init__(self, request: Request, reading: Reading, outcome: Outcome, text: str) -> None:
        self.request, self.reading, self.outcome, self.text = request, reading, outcome, text

    def answer(self, previous: Previous | None) -> None:
        choice = choose(self.reading, previous, bool(self.request.attached))
        if self._refuse(choice.candidate):
            return
        if choice.candidate.tool.name != SEARCH:
            self._calculate(choice)
        elif is_an_unclear_change(self.reading, previous):
            self.outcome.reply = ("needs_input", UNCLEAR_CHANGE)
        else:
            self._search_first(choice)

    def _calculate(self, choice: Choice) -> None:
        run = self._run(choice.candidate, choice.carried)
        is_prose = not self.request.attached and may_be_prose(self.reading, choice.candidate, run.result)
        if is_prose and self._add_if_found(self._search(choice)):
            return
        self._add(run, choice.candidate, choice.carried)
        for variant in choice.candidate.binding.variants[:_MOST_VARIANTS]:
            self.outcome.runs.append(self._run(choice.candidate, choice.carried, variant))
        unplaced = choice.candidate.unplaced
        if second := self._answer_second_request(choice):
            unplaced = [token for token in unplaced if token in second.unplaced]
        self.outcome.warnings += remarks.leftovers(self.reading, unplaced)
        if run.result.status == "answered":
            self.outcome.assumptions += remarks.passed_over(self.reading)

    def _refuse(self, best: Candidate) -> bool:
        """Only the user's own documents can cover what the catalogues do not."""
        name = None if holds_for_any_maker(self.reading, best.binding) else foreign_product(self.reading)
        certain = not_ours(name) if name else unrated_selection(self.reading)
        reason = certain or absent_subject(self.reading)
        if not reason:
            return False
        if not certain and best.tool.name != SEARCH and best.asked_for > _SECOND_REQUEST:
            self.outcome.warnings.append(reason)
            return False
        if not self._add_if_found(self.request.run(SEARCH, {"query": self.text, "own_documents_only": True})):
            self.outcome.reply = ("not_covered", reason)
        return True

    def _search_first(self, choice: Choice) -> None:
        found = self._search(choice)
        other = next((rival for rival in choice.rivals if rival.tool.name != SEARCH), None)
        if found.result.status != "answered" and other and other.asked_for >= PLAIN_REQUEST:
            run = self._run(other, {})
            if run.result.status != "answered" or "topic" not in self.reading.concepts:
                self._add(run, other, {})
                self.outcome.warnings += remarks.leftovers(self.reading, other.unplaced)
                return
        self.outcome.runs.append(found)

    def _answer_second_request(self, choice: Choice) -> Candidate | None:
        """In "rated torque and oil quantity", words that the first tool leaves ask for another."""
        if not self.reading.lists_several:
            return None
        for other in choice.rivals:
            if other.tool.name in (SEARCH, choice.candidate.tool.name) or other.score < _SECOND_REQUEST - 1:
                continue
            if unexplained_cues(other, choice.candidate, self.reading) >= _SECOND_REQUEST:
                slots = other.binding.slots
                run = self._run(
                    other, {name: value for name, value in choice.carried.items() if name in slots}
                )
                if run.result.status == "answered" or "properties" not in run.arguments:
                    self._add(run, other, {})
                    return other
        return None

    def _search(self, choice: Choice) -> ToolRun:
        families = {product["family"] for product in self.reading.products}
        family = choice.candidate.binding.arguments.get("family") if len(families) < 2 else None
        return self.request.run(SEARCH, {"query": self.text} | ({"family": family} if family else {}))

    def _add_if_found(self, run: ToolRun) -> bool:
        if run.result.status == "answered":
            self.outcome.runs.append(run)
        return run.result.status == "answered"

    def _add(self, run: ToolRun, candidate: Candidate, carried: dict[str, Any]) -> None:
        self.outcome.runs.append(run)
        self.outcome.assumptions += remarks.assumptions(self.reading, candidate, carried)

    def _run(
        self, candidate: Candidate, carried: dict[str, Any], variant: dict[str, Any] | None = None
    ) -> ToolRun:
        name, arguments = candidate.tool.name, carried | candidate.binding.arguments | (variant or {})
        if doubt := doubts.doubt(self.reading, candidate, arguments):
            understood = {key: value for key, value in arguments.items() if key not in doubt.misread}
            return _question_back(name, understood, doubt.question, doubt.inputs)
        try:
            run = self.request.run(name, arguments)
        except InvalidArguments as invalid:
            return _question_back(name, arguments, invalid.reason, invalid.fields)
        if run.result.verdict == "pass" and (
            doubt := doubts.doubt_of_a_pass(self.reading, candidate, arguments)
        ):
            return _question_back(name, arguments, doubt.question, doubt.inputs)
        return run


def _question_back(name: str, arguments: dict[str, Any], question: Text, missing: list[str]) -> ToolRun:
    """Recorded like a tool's own question, so that the next turn can continue it."""
    settled = {key: value for key, value in arguments.items() if key not in missing}
    return ToolRun(
        name, settled, Result(status="needs_input", headline=question, inputs=settled, missing=missing)
    )
