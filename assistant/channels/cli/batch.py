"""A file of questions. Every line that is not blank gets one answer, in order."""

import re
import sys
import uuid
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel, ValidationError

from assistant.answer import Answer, PlannerName
from assistant.compose import compose
from assistant.errors import UserError
from assistant.pipeline import Assistant
from assistant.plan import Outcome
from assistant.user_files import text_of
from tools.core.text import Style, say

MAX_BATCH_BYTES = 20_000_000


class _Line(BaseModel):
    question: str
    conversation: str | int | None = None


def read_batch(path: Path) -> list[str]:
    name = "Standard input" if str(path) == "-" else str(path)
    with sys.stdin.buffer if str(path) == "-" else path.open("rb") as file:
        text = text_of(file, MAX_BATCH_BYTES, name)
    if not text.strip():
        raise UserError(f"{name} holds no questions.")
    # Not splitlines(), which also breaks at characters that a JSON string may hold.
    return [line.strip().strip("\ufeff\u200b") for line in text.split("\n")]


def answer_batch(
    lines: list[str], assistant: Assistant, planner: PlannerName | None
) -> Iterator[tuple[str, Answer]]:
    """Each question with its answer. The file's conversation names get fresh ids, so runs never mix."""
    ids: defaultdict[str, str] = defaultdict(lambda: uuid.uuid4().hex)
    for number, text in enumerate(lines, 1):
        if not text:
            continue
        try:
            line = _Line.model_validate_json(text) if _is_json(text) else _Line(question=text)
        except ValidationError as error:
            yield text, _unreadable(number, error)
            continue
        conversation = None if line.conversation in (None, "") else ids[str(line.conversation)]
        yield line.question, assistant.ask(line.question, conversation, planner=planner)


def _is_json(text: str) -> bool:
    return bool(re.match(r'\{|\[\s*([{"]|$)', text))


def _unreadable(number: int, error: ValidationError) -> Answer:
    fault = error.errors()[0]
    reason = say(
        "Line {number} must be a question, or one JSON object with the text fields {fields} ({cause}).",
        number=number,
        fields=list(_Line.model_fields),
        cause=": ".join([*map(str, fault["loc"][:1]), fault["msg"].replace("line 1 ", "")]),
    )
    return compose(Outcome(reply=("error", reason)), Style(), "offline", uuid.uuid4().hex)
