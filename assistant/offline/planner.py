"""The offline planner's stages in order: read, rank, bind, carry over, run or ask."""

from typing import Any

from assistant.offline import remarks
from assistant.offline.conversation import PLAIN_REQUEST, Previous, continue_from
from assistant.offline.questions import split_questions
from assistant.offline.ranking import Candidate, rank
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Token
from assistant.offline.refusals import absent_subject, foreign_product, not_ours
from assistant.offline.replies import short_reply
from assistant.offline.slots import slots_of
from assistant.plan import Outcome, Request, ToolRun
from tools.core.result import Result, Status
from tools.core.text import Text
from tools.core.tool import InvalidArguments

SEARCH = "search_catalogues"
_SECOND_REQUEST = 3.0


def plan(request: Request, reading: Reading) -> Outcome:
    previous = Previous.in_history(request.history)
    if reply := short_reply(request, reading, previous):
        return reply
    pieces = split_questions(reading)
    outcome = _answer_in_turn(request, pieces, previous)
    if len(pieces) > 1 and any(run.result.status != "answered" for run in outcome.runs):
        # Perhaps one question after all, with its facts spread over the pieces.
        whole = _answer_in_turn(request, [reading], previous)
        if (
            len(reading.products) < 2
            and _answered(whole) >= _answered(outcome)
            and not _lost_a_tool(whole, outcome)
        ):
            return whole
    return outcome


def _answered(outcome: Outcome) -> int:
    return len({run.name for run in outcome.runs if run.result.status == "answered"})


def _lost_a_tool(whole: Outcome, pieces: Outcome) -> bool:
    """A piece that was declined with a reason still deserves that reason."""
    declined = [run for run in pieces.runs if run.result.status == "not_covered" and run.name != SEARCH]
    return (
        any(run.name not in {kept.name for kept in whole.runs} for run in declined) and _answered(pieces) > 0
    )


def _answer_in_turn(request: Request, pieces: list[Reading], previous: Previous | None) -> Outcome:
    outcome = Outcome()
    for piece in pieces:
        _Question(request, piece, outcome, is_whole=len(pieces) == 1).answer(previous)
        previous = Previous.of_run(outcome.runs[-1]) if outcome.runs else None
    distinct = {(run.name, str(run.result.headline)): run for run in outcome.runs}
    outcome.runs = list(distinct.values())
    if outcome.reply and _answered(outcome):
        outcome.warnings.append(outcome.reply[1])
        outcome.reply = None
    return outcome


class _Question:
    """One question's way to its tool runs, which it adds to the outcome."""

    def __init__(self, request: Request, reading: Reading, outcome: Outcome, is_whole: bool) -> None:
        self.request, self.reading, self.outcome = request, reading, outcome
        own = [token for token in reading.tokens if token.start >= reading.tokens[0].start]
        self.text = request.question if is_whole else reading.text[own[0].start : max(t.end for t in own)]

    def answer(self, previous: Previous | None) -> None:
        reading = self.reading
        candidates = rank(reading, self.request.attached)
        best, carried = continue_from(previous, reading, candidates[0]) if previous else (candidates[0], {})
        if self._refuse(best):
            return
        if best.tool.name == SEARCH:
            self._search_first(best, candidates, carried)
            return
        first = self._run(best, carried)
        if first.result.status != "answered" and self._is_prose(best, first) and self._search(carried):
            return
        self.outcome.runs.append(first)
        unplaced = best.unplaced
        for other in self._further_requests(best, candidates):
            product = {name: value for name, value in carried.items() if name in slots_of(other.tool.inputs)}
            run = self._run(other, product)
            if run.result.status == "answered" or other.asked_for > _SECOND_REQUEST + 0.5:
                self.outcome.runs.append(run)
                self.outcome.assumptions += remarks.assumptions(reading, other, {})
                unplaced = [token for token in unplaced if token in other.unplaced]
        self._remark(best, carried, unplaced)

    def _remark(self, candidate: Candidate, carried: dict[str, Any], unplaced: list[Token]) -> None:
        self.outcome.assumptions += remarks.assumptions(self.reading, candidate, carried)
        self.outcome.warnings += remarks.leftovers(self.reading, unplaced)

    def _refuse(self, best: Candidate) -> bool:
        """A user's own documents may cover what the catalogues do not."""
        name = foreign_product(self.reading)
        is_general = (
            "size" not in best.tool.example and "query" not in best.tool.example and not best.unplaced[1:]
        )
        if name and is_general and len(best.binding.placements) >= 2 and not self.reading.products:
            name = None  # a calculation that holds for any maker, or a selection among ours
        reason = not_ours(name) if name else absent_subject(self.reading)
        if (
            reason
            and not name
            and (best.binding.answered or (best.asked_for >= 4 and best.tool.name != SEARCH))
        ):
            self.outcome.warnings.append(reason)
            return False
        if reason and not self._search({}, own_documents_only=True):
            self.outcome.reply = ("not_covered", reason)
        return reason is not None

    def _search_first(self, best: Candidate, candidates: list[Candidate], carried: dict[str, Any]) -> None:
        found = self._searched(carried)
        fallback = next(candidate for candidate in candidates if candidate is not best)
        if found.result.status != "answered" and fallback.asked_for >= PLAIN_REQUEST:
            run = self._run(fallback, {})
            if run.result.status == "needs_input" or (
                run.result.status == "answered" and "topic" not in self.reading.concepts
            ):
                self.outcome.runs.append(run)
                self._remark(fallback, {}, fallback.unplaced)
                return
        self.outcome.runs.append(found)

    def _is_prose(self, best: Candidate, run: ToolRun) -> bool:
        """The tool could not answer, and the question gave it nothing to work on."""
        has_other_words = "explain" in self.reading.concepts or any(
            not w.concepts for w in self.reading.words
        )
        names_a_unit = "size" in best.binding.arguments and run.result.status == "needs_input"
        refused_a_value = run.result.status == "not_covered" and bool(
            run.result.missing or run.result.citations
        )
        return not (best.binding.placements or names_a_unit or refused_a_value or self.request.attached) and (
            has_other_words and best.asked_for < 5 or "topic" in self.reading.concepts
        )

    def _search(self, carried: dict[str, Any], **options: Any) -> bool:
        found = self._searched(carried, **options)
        if found.result.status == "answered":
            self.outcome.runs.append(found)
        return found.result.status == "answered"

    def _searched(self, carried: dict[str, Any], **options: Any) -> ToolRun:
        named = [product["family"] for product in self.reading.products]
        family = named[0] if len(set(named)) == 1 else None if named else carried.get("family")
        scope = {"family": family} if family and not options else {}
        return self.request.run(SEARCH, {"query": self.text, **scope, **options})

    def _further_requests(self, best: Candidate, candidates: list[Candidate]) -> list[Candidate]:
        """ "Rated torque and oil quantity": another tool that words unexplained by the first ask for."""
        if "and" not in self.reading.concepts and not any(
            getattr(t, "kind", "") == "clause" for t in self.reading.tokens
        ):
            return []
        return [
            c
            for c in candidates
            if c.tool is not best.tool and c.tool.name != SEARCH and is_further(c, best, self.reading)
        ][:1]

    def _run(self, candidate: Candidate, carried: dict[str, Any]) -> ToolRun:
        name, arguments = candidate.tool.name, carried | candidate.binding.arguments
        if question := remarks.doubt(self.reading, candidate, arguments):
            return _declined(name, arguments, "needs_input", *question)
        try:
            return self.request.run(name, arguments)
        except InvalidArguments as invalid:
            valid = {key: value for key, value in arguments.items() if key not in invalid.fields}
            return _declined(name, valid, "needs_input", invalid.reason, invalid.fields)


def is_further(other: Candidate, best: Candidate, reading: Reading) -> bool:
    if other.binding.wrong_product or other.asked_for < _SECOND_REQUEST:
        return False
    explained = {
        term.lstrip("?")
        for cue in best.tool.cues
        for part in cue.split()
        for term in part.split("|")
        if part[0] != "!"
    }
    explained |= {concept for label in best.binding.answered for concept in label.concepts}
    explained |= {c for word in reading.words if word in best.binding.used for c in word.concepts}
    explained |= {c for label in reading.labels if label.owner in best.binding.used for c in label.concepts}
    if "properties" in other.binding.arguments:
        takes = {c for slot in slots_of(best.tool.inputs).values() for c in slot.concepts} | explained
        fresh = [label for label in other.binding.answered if not label.concepts & takes]
        return len(fresh) == len(other.binding.answered) and "size" in other.binding.arguments
    words = [
        {term.lstrip("?") for part in cue.split() if part[0] not in "=#!@" for term in part.split("|")}
        & reading.concepts
        for cue in other.cues
    ]
    fresh_weight = sum(
        w for terms, w in zip(words, other.cues.values(), strict=True) if terms and not terms & explained
    )
    return fresh_weight >= _SECOND_REQUEST


def _declined(
    name: str, arguments: dict[str, Any], status: Status, reason: Text, missing: list[str]
) -> ToolRun:
    """Recorded like a tool's own question back, so that the next turn can continue it."""
    return ToolRun(name, arguments, Result(status=status, headline=reason, inputs=arguments, missing=missing))
