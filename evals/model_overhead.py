"""Gearwise's own time in an answer through a model, beside a bare `create_agent` making the same calls.

Both talk to the scripted server, which replies at once. Run `python -m evals.model_overhead`.
"""

import json
import statistics
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from langchain.agents import create_agent
from langchain_core.messages import HumanMessage
from langchain_core.tools import StructuredTool

from assistant import Assistant
from assistant.llm.agent import chat_model
from assistant.llm.prompt import INSTRUCTIONS
from assistant.llm.schemas import schema_of
from evals.scripted_model import Received, Reply, ScriptedModel, calls, says
from tools.registry import all_tools, call_tool

Clock = Callable[[], float]


@dataclass(frozen=True)
class Overhead:
    ours_ms: float
    bare_ms: float


def measure(rounds: int = 100, clock: Clock = time.perf_counter) -> Overhead:
    """Medians, taken in turns. Every question differs, so that no cache knows it or its prose."""
    with tempfile.TemporaryDirectory() as home, ScriptedModel(_reply) as model:
        settings = model.settings(home=Path(home), database_url=None)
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
        times = [[_timed_ms(one, question, clock) for one in (ask, ask_bare)] for question in questions]
    return Overhead(*map(statistics.median, zip(*times, strict=True)))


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


def _timed_ms(ask: Callable[[str], None], question: str, clock: Clock) -> float:
    start = clock()
    ask(question)
    return 1000 * (clock() - start)


if __name__ == "__main__":
    for timer in (time.perf_counter, time.process_time):  # on a busy machine, trust the second
        found = measure(clock=timer)
        print(json.dumps({"clock": timer.__name__, **vars(found), "ratio": found.ours_ms / found.bare_ms}))
