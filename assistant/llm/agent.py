"""The LangChain agent. It is built once; all that belongs to one question travels in its `Exchange`."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from langchain.agents import create_agent
from langchain.agents.middleware import (
    AgentMiddleware,
    AgentState,
    ModelRequest,
    ModelResponse,
    ToolCallRequest,
)
from langchain_core.messages import AIMessage, HumanMessage, ToolMessage
from langchain_openai import ChatOpenAI
from pydantic import SecretStr

from assistant.answer import Usage
from assistant.llm.desk import Desk
from assistant.llm.prompt import INSTRUCTIONS
from assistant.llm.replies import MALFORMED, mend_calls, obtain, require_complete
from assistant.plan import ModelUnavailable
from assistant.settings import Settings
from tools.core.text import say

_MOST_MODEL_CALLS = 6
_OPENAI_URL = "https://api.openai.com/v1"


@dataclass
class Exchange:
    desk: Desk
    deadline: float  # on the monotonic clock
    usage: Usage


class Agent:
    def __init__(self, settings: Settings) -> None:
        self._graph = create_agent(
            chat_model(settings),
            system_prompt=INSTRUCTIONS,
            middleware=[_Supervisor()],
            context_schema=Exchange,
        )

    def converse(self, question: str, exchange: Exchange) -> str:
        """The model's closing prose; its tool runs are on the desk. Raises ModelUnavailable."""
        # One worker takes parallel calls in the order made, so the desk needs no lock.
        state = self._graph.invoke(
            {"messages": [HumanMessage(question)]}, {"max_concurrency": 1}, context=exchange
        )
        return str(state["messages"][-1].text)


def chat_model(settings: Settings) -> ChatOpenAI:
    """OpenAI's reasoning models take tools only on the Responses API, which few other servers have."""
    url = settings.openai_base_url or _OPENAI_URL
    is_openai = f".{urlsplit(url).hostname}".endswith(".openai.com")
    uses_responses = settings.model_api == "responses" if settings.model_api else is_openai
    return ChatOpenAI(
        model=settings.model,
        base_url=url,
        api_key=settings.openai_api_key or SecretStr("unused"),
        use_responses_api=uses_responses,
        max_completion_tokens=settings.model_max_tokens,
        # Ollama and llama.cpp know the cap only by its older name, which OpenAI's models reject.
        extra_body=None if uses_responses or is_openai else {"max_tokens": settings.model_max_tokens},
        timeout=settings.model_timeout_s,
        max_retries=0,
    )


class _Supervisor(AgentMiddleware[AgentState[Any], Exchange]):
    """Offers the tools, holds the limits, and hands every call to the desk."""

    def wrap_model_call(
        self,
        request: ModelRequest[Exchange],
        handler: Callable[[ModelRequest[Exchange]], ModelResponse[Any]],
    ) -> AIMessage:
        exchange = request.runtime.context
        usage = exchange.usage
        if usage.model_calls >= _MOST_MODEL_CALLS:
            raise ModelUnavailable(say("the model kept calling tools without finishing"))
        offer = request.override(tools=list(exchange.desk.schemas()))

        def ask() -> AIMessage:
            (message,) = handler(offer).result
            assert isinstance(message, AIMessage)
            return message

        usage.model_calls += 1
        message = obtain(ask, exchange.deadline)
        if tokens := message.usage_metadata:
            usage.input_tokens += tokens["input_tokens"]
            usage.output_tokens += tokens["output_tokens"]
        require_complete(message)
        return mend_calls(message)

    def wrap_tool_call(self, request: ToolCallRequest, handler: object) -> ToolMessage:
        exchange, call = request.runtime.context, request.tool_call
        assert isinstance(exchange, Exchange)
        desk, step = exchange.desk, exchange.usage.model_calls
        if MALFORMED in call["args"]:
            reply = desk.reject(call["name"], step, "The arguments were not valid JSON. Call again.")
        elif time.monotonic() > exchange.deadline:
            reply = desk.reject(call["name"], step, "Out of time.")
        else:
            reply = desk.take(call["name"], call["args"], step)
        return ToolMessage(reply, tool_call_id=call["id"])
