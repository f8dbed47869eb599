"""The calculations that are timed. Each takes a `load` of 3 to 11, so that no cache knows the question."""

import sysconfig
from pathlib import Path

from assistant import Answer

GEARWISE = str(Path(sysconfig.get_path("scripts"), "gearwise"))

CALCULATIONS = {
    "thermal check": "Will a Z 24 overheat at {load:g} kW, 40 °C, running non-stop?",
    "bearing life": "Bearing life of an MTA 40 i=10 with {load:g} kN radial at 30 mm, 100 rpm output?",
    "US units": "What torque in lb-ft does a {load:g} hp motor make at 1750 rpm?",
    "German": "Überhitzt ein Z 24 bei {load:g} kW und 40 °C im Dauerbetrieb?",
}


def require_calculated(answer: Answer) -> None:
    if answer.status != "answered" or not answer.tool_calls:
        raise RuntimeError(f"A question was not answered, so its time means nothing: {answer.headline}")
