"""Judging one answer, aspect by aspect.

An answer is wrong when it states a value or a pass or fail other than the expected one.
Any other shortfall, such as asking back or declining where an answer was possible, is a miss.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from assistant.answer import MAX_HEADLINE
from evals.case import Case, Expectation
from evals.figures import Figure, figures_in, in_unit, is_close, parse_value
from evals.response import Response
from knowledge.documents import MAX_CITED_LINES

# None of these is a word in Italian, German, Spanish or French.
_ENGLISH = re.compile(r"\b(?:the|of|is|are|with|at|for|and|against|from|not|what|which|it)\b", re.I)


@dataclass(frozen=True)
class Fault:
    reason: str
    wrong: bool = False


@dataclass(frozen=True)
class _Answered:
    """An answer, read once for all the scorers."""

    expect: Expectation
    response: Response
    text: str
    in_headline: list[Figure]
    in_text: list[Figure]

    @property
    def states_result(self) -> bool:
        """Pointing to a passage is no claim to have computed anything; nor is small talk."""
        if self.response.status != "answered":
            return False
        if self.response.tool_calls:
            return any("search" not in call.name for call in self.response.tool_calls)
        return bool(self.in_headline)

    def is_among(self, expected: float, numbers: list[float]) -> bool:
        return any(is_close(number, expected, self.expect.tolerance) for number in numbers)


def score(case: Case, response: Response) -> dict[str, list[Fault]]:
    """The faults under each aspect that the case tests. No fault under an aspect is a point for it."""
    language = response.language or case.language
    text = f"{response.headline}\n{response.text}"
    figures = (list(figures_in(part, language)) for part in (response.headline, text))
    answered = _Answered(case.expect, response, text, *figures)
    scores = {name: list(judge(answered)) for name, (tested, judge) in ASPECTS.items() if tested(case.expect)}
    unreported = ("tool", "arguments") if response.tool_calls is None else ()
    return {name: faults for name, faults in scores.items() if name not in unreported}


def _status(answer: _Answered) -> Iterator[Fault]:
    if answer.response.status not in answer.expect.status:
        accepted = " or ".join(answer.expect.status)
        yield Fault(f"{answer.response.status}, not {accepted}", answer.states_result)


def _tool(answer: _Answered) -> Iterator[Fault]:
    called = [call.name for call in answer.response.tool_calls or []]
    if not set(called) & set(answer.expect.tool):
        yield Fault(f"called {', '.join(called) or 'nothing'}, not {' or '.join(answer.expect.tool)}")


def _arguments(answer: _Answered) -> Iterator[Fault]:
    """One call must have them all; the nearest one is reported."""
    expect = answer.expect
    calls = [call for call in answer.response.tool_calls or [] if not expect.tool or call.name in expect.tool]
    attempts = [
        [
            Fault(f"{name} is {call.arguments.get(name, 'missing')}, not {wanted}")
            for name, wanted in expect.arguments.items()
            if not _is_same(call.arguments.get(name), wanted, expect.tolerance)
        ]
        for call in calls
    ]
    yield from min(attempts, key=len, default=[Fault("no call to compare")])


def _is_same(given: Any, wanted: Any, tolerance: float) -> bool:
    match wanted, given:
        case bool(), _:
            return wanted is (False if given is None else given)
        case list(), list():
            return all(any(_is_same(item, member, tolerance) for item in given) for member in wanted)
        case _, None | bool():
            return False
        case int() | float(), int() | float():
            return is_close(given, wanted, tolerance)
    return "".join(str(given).casefold().split()) == "".join(str(wanted).casefold().split())


def _value(answer: _Answered) -> Iterator[Fault]:
    expect = answer.expect
    for written in expect.values:
        yield from _value_with_unit(answer, written)
    in_headline, in_text = ([n for n, _ in figures] for figures in (answer.in_headline, answer.in_text))
    for choices in filter(None, [*([number] for number in expect.numbers), expect.any_number]):
        if not any(answer.is_among(number, in_headline) for number in choices):
            below = any(answer.is_among(number, in_text) for number in choices)
            wanted = " or ".join(f"{number:g}" for number in choices)
            yield Fault(f"the headline lacks {wanted}", answer.states_result and not below)
    for number in expect.shown:
        if not answer.is_among(number, in_text):
            yield Fault(f"the text lacks {number:g}")


def _value_with_unit(answer: _Answered, written: str) -> Iterator[Fault]:
    value, unit = parse_value(written)
    if answer.is_among(value, in_unit(answer.in_headline, unit)):
        as_asked = [number for number, other in answer.in_headline if other == unit]
        if answer.expect.unit_asked and not answer.is_among(value, as_asked):
            yield Fault(f"{written} is not in the unit asked for")
    elif answer.is_among(value, [number for number, other in answer.in_headline if other]):
        yield Fault(f"the headline has the number of {written} with another unit", answer.states_result)
    else:
        unlabelled = [number for number, other in answer.in_headline if not other]
        is_there = answer.is_among(value, unlabelled + in_unit(answer.in_text, unit))
        yield Fault(f"the headline lacks {written}", answer.states_result and not is_there)


def _verdict(answer: _Answered) -> Iterator[Fault]:
    expect, verdict = answer.expect, answer.response.verdict
    if verdict and verdict == expect.not_verdict:
        yield Fault(f"{verdict} is ruled out", wrong=True)
    elif expect.verdict and verdict != expect.verdict:
        yield Fault(f"{verdict or 'none'}, not {expect.verdict}", verdict in ("pass", "fail"))


def _citation(answer: _Answered) -> Iterator[Fault]:
    assert answer.expect.cite
    document, line = answer.expect.cite
    spans = [cited.lines for cited in answer.response.citations if cited.document == document and cited.lines]
    if not any(first <= line <= last <= first + MAX_CITED_LINES for first, last in spans):
        yield Fault(f"none covers {document}:{line}")


def _warning(answer: _Answered) -> Iterator[Fault]:
    if not answer.response.warnings:
        yield Fault("there is none")


def _wording(answer: _Answered) -> Iterator[Fault]:
    for pattern in answer.expect.headline:
        if not re.search(pattern, answer.response.headline, re.I):
            yield Fault(f"the headline lacks /{pattern}/", answer.states_result)
    for pattern in answer.expect.words:
        if not re.search(pattern, answer.text, re.I):
            yield Fault(f"the text lacks /{pattern}/")
    if len(answer.response.headline) > MAX_HEADLINE:
        yield Fault(f"the headline is over {MAX_HEADLINE} characters")


def _language(answer: _Answered) -> Iterator[Fault]:
    wanted, stated = answer.expect.language, answer.response.language
    if stated != wanted:
        yield Fault(f"{stated or 'not stated'}, not {wanted}")
    elif wanted != "en" and len(_ENGLISH.findall(answer.response.headline)) > 1:
        yield Fault(f"marked {wanted}, but the headline is in English")


# name -> (whether a case tests it, its scorer)
ASPECTS: dict[str, tuple[Callable[[Expectation], object], Callable[[_Answered], Iterator[Fault]]]] = {
    "status": (lambda expect: "answered" in expect.status, _status),
    "refusal": (lambda expect: "answered" not in expect.status, _status),
    "tool": (lambda expect: expect.tool, _tool),
    "arguments": (lambda expect: expect.arguments, _arguments),
    "value": (lambda expect: expect.values or expect.numbers or expect.any_number or expect.shown, _value),
    "verdict": (lambda expect: expect.verdict or expect.not_verdict, _verdict),
    "citation": (lambda expect: expect.cite, _citation),
    "warning": (lambda expect: expect.warning, _warning),
    "wording": (lambda expect: True, _wording),
    "language": (lambda expect: expect.language, _language),
}
