"""A whole `gearwise ask` process, beside one that only imports the heavy libraries."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from assistant import Answer
from evals.benchmarks.measure import Row, medians_ms, ratio_row
from evals.benchmarks.questions import CALCULATIONS, GEARWISE, require_calculated

_BASELINE = [sys.executable, "-c", "import langchain.agents, langchain_openai, chromadb"]


def cold_start(scratch: Path, quick: bool) -> Iterator[Row]:
    environment = dict(os.environ)
    if not quick:  # both sides run from cached bytecode, as an installed package does
        environment["PYTHONPYCACHEPREFIX"] = str(scratch / "bytecode")
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
    run = partial(subprocess.run, env=environment, stdout=subprocess.PIPE, check=True)

    def ask(question: str, load: float) -> None:
        printed = run([GEARWISE, "ask", "--json", question.format(load=load)]).stdout
        require_calculated(Answer.model_validate_json(printed))

    works: list[Callable[[float], object]] = [lambda _: run(_BASELINE)]
    works += [partial(ask, question) for question in CALCULATIONS.values()]
    medians_ms([] if quick else [3], *works)  # writes the bytecode
    baseline_ms, *ours = medians_ms(range(4, 5 if quick else 11), *works)
    for name, ours_ms in zip(CALCULATIONS, ours, strict=True):
        yield ratio_row(f"cold `gearwise ask`, {name}", ours_ms, baseline_ms, "the imports", 0.3)
