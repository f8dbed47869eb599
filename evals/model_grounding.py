"""How many unsourced figures does the configured model write, and how many reach the user?

Run `python -m evals.model_grounding QUESTIONS`, with one question a line and the model set as for `ask`.
"""

import json
from collections import Counter
from pathlib import Path
from typing import Any

import typer
from langchain_core.callbacks import BaseCallbackHandler
from langchain_core.outputs import LLMResult
from langchain_core.runnables import RunnableLambda

from assistant import Answer, Assistant
from assistant.errors import UserError
from assistant.grounding.prose import Evidence, as_shown
from assistant.grounding.stated import Stated
from assistant.plan import Request
from assistant.settings import Settings
from evals.runner import scratch_assistant
from tools.core.result import Result


class _Overhearing(BaseCallbackHandler):
    """Collects the model's text before Gearwise judges it."""

    def __init__(self) -> None:
        self.texts: list[str] = []

    def on_llm_end(self, response: LLMResult, **_: object) -> None:
        self.texts.append(response.generations[0][0].text)


def observe(assistant: Assistant, question: str) -> dict[str, Any]:
    """What the model wrote, its figures that the answer's sources lack, and those of them shown."""
    heard = _Overhearing()
    answer = RunnableLambda[str, Answer](assistant.ask).invoke(question, {"callbacks": [heard]})
    results = [Result.model_validate(call.result) for call in answer.tool_calls]
    evidence = Evidence(Stated(Request(question), answer.language), results)
    wrote = as_shown(" ".join(heard.texts))
    unsourced = evidence.unsourced(wrote)
    shown = evidence.unsourced(answer.explanation or "")
    return {
        "question": question,
        "planner": answer.planner,
        "wrote": wrote,
        "unsourced": unsourced,
        "shown": shown,
        "explanation": answer.explanation,
        "warnings": answer.warnings,
    }


def main(questions: Path) -> None:
    """Print a JSON line for each question, and last the totals."""
    totals: Counter[str] = Counter()
    with scratch_assistant(Settings(), "llm") as assistant:
        for question in filter(str.strip, questions.read_text(encoding="utf-8").splitlines()):
            seen = observe(assistant, question)
            print(json.dumps(seen, ensure_ascii=False), flush=True)
            totals.update(
                questions=1,
                fell_back=int(seen["planner"] == "offline"),
                explanations_shown=int(seen["explanation"] is not None),
                unsourced_written=len(seen["unsourced"]),
                unsourced_shown=len(seen["shown"]),
            )
    print(json.dumps(totals))


if __name__ == "__main__":
    try:
        typer.run(main)
    except UserError as error:
        raise SystemExit(str(error)) from None
