"""Putting cases to Gearwise, away from the user's own conversations and documents."""

import subprocess
import time
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from assistant import Answer, Assistant
from assistant.answer import PlannerName, Usage
from assistant.errors import UserError
from assistant.settings import Settings
from assistant.user_files import read_attachment
from evals.case import Case
from evals.response import Response
from evals.run import Run, Scored
from evals.scorers import Fault, score


@contextmanager
def scratch_assistant(settings: Settings, planner: PlannerName) -> Iterator[Assistant]:
    if planner == "llm" and not settings.has_model:
        raise UserError("The llm planner needs a model: set OPENAI_API_KEY or OPENAI_BASE_URL.")
    with TemporaryDirectory(prefix="gearwise-eval-", ignore_cleanup_errors=True) as folder:
        apart = {"home": Path(folder), "database_url": None, "chroma_url": None}
        no_network = {"embedding_model": None} if planner == "offline" else {}
        yield Assistant(settings.model_copy(update=apart | no_network))


def converse(assistant: Assistant, case: Case, planner: PlannerName) -> list[Answer]:
    conversation = uuid.uuid4().hex
    attachment = read_attachment(case.attachment) if case.attachment else None
    return [
        assistant.ask(question, conversation, planner=planner, attachment=None if position else attachment)
        for position, question in enumerate(case.turns)
    ]


def run_case(assistant: Assistant, case: Case, planner: PlannerName, reveal: bool = False) -> Scored:
    started = time.perf_counter()
    try:
        answers = converse(assistant, case, planner)
    except Exception as error:  # one crash must not cost a long or paid run
        return _unanswered(case, f"Gearwise crashed: {error!r}", reveal)
    seconds = (time.perf_counter() - started) / len(answers)
    usage = total_usage([answer.usage for answer in answers])
    response = Response.model_validate(answers[-1].model_dump() | {"seconds": seconds, "usage": usage})
    scores = score(case, response)
    if planner == "llm":  # or a model that is down would earn the offline planner's score
        fell_back = any(answer.planner != planner for answer in answers)
        scores["planner"] = [Fault("the offline planner answered in the model's place")] if fell_back else []
    return Scored.of(case, response, scores, reveal)


def score_given(cases: Sequence[Case], responses: Mapping[str, Response], reveal: bool) -> list[Scored]:
    return [
        Scored.of(case, responses[case.id], score(case, responses[case.id]), reveal)
        if case.id in responses
        else _unanswered(case, "The file holds no answer to this case.", reveal)
        for case in cases
    ]


def _unanswered(case: Case, reason: str, reveal: bool) -> Scored:
    response = Response(status="error", headline=reason)
    return Scored.of(case, response, {name: [Fault("no answer")] for name in score(case, response)}, reveal)


def total_usage(usages: Sequence[Usage]) -> Usage:
    return Usage(**{field: sum(getattr(usage, field) for usage in usages) for field in Usage.model_fields})


def begin_run(planner: str, settings: Settings, chosen: Mapping[str, object]) -> Run:
    """Only named settings are recorded, so that no key or private address reaches a report."""
    with_model = planner == "llm"
    recorded = settings.model_dump(include={"model_timeout_s", "embedding_model"}) if with_model else {}
    return Run(
        format_version=1,
        started=datetime.now(UTC).isoformat(timespec="seconds"),
        planner=planner,
        model=settings.model if with_model else None,
        version=version("gearwise"),
        commit=_commit(),
        settings={name: str(value) for name, value in {**chosen, **recorded}.items() if value is not None},
        results=[],
    )


def _commit() -> str | None:
    """None in an installed copy, which may lie inside somebody else's repository."""
    root = Path(__file__).parents[1]
    if not (root / ".git").exists():
        return None
    command = ["git", "rev-parse", "--short", "HEAD"]
    try:
        return subprocess.run(command, cwd=root, capture_output=True, text=True).stdout.strip() or None
    except OSError:
        return None
