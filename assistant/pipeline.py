"""The one `ask` pipeline: planner, tools, grounding, Answer."""

import logging
import uuid
from collections.abc import Callable
from functools import cached_property, partial

from assistant.answer import Answer, PlannerName, Turn
from assistant.attachments import ConversationFile, note_unused, refuse_other_ranges
from assistant.compose import compose
from assistant.offline import plan_offline, style_of
from assistant.plan import Attachment, ModelUnavailable, Outcome, Request
from assistant.settings import Settings
from assistant.store import ConversationStore
from knowledge.index.config import IndexConfig, using
from knowledge.ingest.library import open_library
from knowledge.ingest.quotes import with_quote
from tools.core.text import say

MAX_QUESTION = 4000
LOCAL_OWNER = "local"
_REMEMBERED_TURNS = 6

log = logging.getLogger(__name__)


class Assistant:
    """Answers questions and keeps the conversations. Safe to share between threads."""

    def __init__(self, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.store = ConversationStore.open(self.settings)
        self.index = index_config(self.settings)

    def ask(
        self,
        question: str,
        conversation: str | None = None,
        *,
        planner: PlannerName | None = None,
        attachment: Attachment | None = None,
        owner: str = LOCAL_OWNER,
        on_tool: Callable[[str], None] = lambda name: None,
    ) -> Answer:
        """Answer, and store the turn. An id that `owner` has not used yet starts a conversation."""
        history = self.store.recent(owner, conversation, _REMEMBERED_TURNS) if conversation else []
        conversation = conversation or uuid.uuid4().hex
        asked = Request(_printable(question[: MAX_QUESTION + 1]), history, on_tool)
        request, outcome = ConversationFile(self.store, owner, conversation).prepare(asked, attachment)
        answered_by = planner or ("llm" if self.settings.has_model else "offline")
        if outcome is None:
            with using(self.index):
                outcome, answered_by = self._plan(request, answered_by)
            outcome = refuse_other_ranges(request, outcome)
            note_unused(request, outcome)
        quoted = partial(with_quote, library=open_library(self.index))
        answer = compose(outcome, style_of(request), answered_by, conversation, quoted)
        self.store.append(owner, Turn(question=asked.question, answer=answer))
        return answer

    def _plan(self, request: Request, planner: PlannerName) -> tuple[Outcome, PlannerName]:
        if not request.question.strip():
            if request.attached:
                return Outcome([request.run("duty_cycle", {})]), planner
            empty = say("The question is empty. Try: What is the rated torque of an MTA 32 at ratio 10?")
            return Outcome(reply=("needs_input", empty)), planner
        if len(request.question) > MAX_QUESTION:
            too_long = say("The question is longer than {limit} characters.", limit=MAX_QUESTION)
            return Outcome(reply=("error", too_long)), planner
        if planner == "offline":
            return _offline(request), "offline"
        try:
            return self._plan_with_model(request), "llm"
        except ModelUnavailable as failure:
            outcome = _offline(request)
            outcome.usage = failure.usage
            outcome.warnings.append(
                say("The offline planner answered, because {reason}.", reason=failure.reason)
            )
            return outcome, "offline"

    @cached_property
    def _plan_with_model(self) -> Callable[[Request], Outcome]:
        if not self.settings.has_model:
            raise ModelUnavailable(say("no model is configured (set OPENAI_API_KEY or OPENAI_BASE_URL)"))
        from assistant.llm import ModelPlanner  # LangChain takes seconds to import

        return ModelPlanner(self.settings).plan


def index_config(settings: Settings) -> IndexConfig:
    key = settings.openai_api_key.get_secret_value() if settings.openai_api_key else None
    return IndexConfig(
        settings.home, settings.chroma_url, settings.embedding_model, key, settings.openai_base_url
    )


def _offline(request: Request) -> Outcome:
    try:
        return plan_offline(request)
    except Exception:  # one bad question must not end a batch, a chat or a bot
        log.exception("The offline planner failed")
        return Outcome(reply=("error", say("Gearwise failed on this question; the cause is in its log.")))


def _printable(text: str) -> str:
    """Without control characters and lone surrogates, which databases and terminals mishandle."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)
