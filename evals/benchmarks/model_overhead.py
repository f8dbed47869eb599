"""Gearwise's own time in an answer through a model, beside a bare `create_agent` making the same calls.

Both talk to the scripted server, which replies at once.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from langchain.agents import create_agent
from langchain_core.messages import HumanMessage
from langchain_core.tools import StructuredTool

from assistant import Assistant
from assistant.llm.agent import chat_model
from assistant.llm.prompt import INSTRUCTIONS
from assistant.llm.schemas import schema_of
from evals.benchmarks.measure import Row, medians_ms, ratio_row
from evals.scripted_model import Received, Reply, ScriptedModel, calls, says
from tools.registry import all_tools, call_tool


def model_overhead(scratch: Path, quick: bool) -> Iterator[Row]:
    """Every question differs, so that no cache knows it or its prose."""
    rounds = 2 if quick else 200
    with ScriptedModel(_reply) as model:
        settings = model.settings(home=scratch)
        assistant = Assistant(settings)
        assistant.ask(_question(2))
        offered = [_bare_tool(name) for name in model.received[0].tools if name in all_tools()]
        bare = create_agent(chat_model(settings), offered, system_prompt=INSTRUCTIONS)

        def ask(question: str) -> None:
            if not assistant.ask(question).explanation:
                raise RuntimeError("The scripted answer did not pass grounding, so its time means nothing.")

        def ask_bare(question: str) -> None:
            bare.invoke({"messages": [HumanMessage(question)]})

        questions = [_question(3 + index / rounds) for index in range(rounds)]
        ours_ms, bare_ms = medians_ms(questions, ask, ask_bare)
    yield ratio_row("our own time in an LLM answer", ours_ms, bare_ms, "a bare `create_agent`", 1.5)


def _question(power_kw: float) -> str:
    return f"Will a Z 24 overheat at 40 °C ambient with {power_kw:.4f} kW"


def _reply(request: Received) -> Reply:
    power = request.question.split()[-2]
    if request.results:
        return says(f"At 40 °C the limit of the Z 24 drops to 5.04 kW, and the load is {power} kW.")
    return calls("thermal_check", family="Z", size=24, ambient_temperature_c=40, input_power_kw=float(power))


def _bare_tool(name: str) -> StructuredTool:
    def run(**arguments: Any) -> str:
        return str(call_tool(name, **arguments).headline)

    declared = schema_of(name)["function"]
    return StructuredTool(
        name=name, description=declared["description"], args_schema=declared["parameters"], func=run
    )
