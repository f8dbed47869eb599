"""An answer with every part, made up so that the channels' tests depend on no planner or table."""

from assistant.compose import compose
from assistant.plan import Outcome, ToolRun
from knowledge.documents import Citation
from tools.core.result import Check, Listing, Result, Step
from tools.core.text import Style


def worked_outcome(**changes):
    checks = [
        Check(
            name="thermal power", demand=5.5, limit=5.04, unit="kW", utilisation=5.5 / 5.04, verdict="fail"
        ),
        Check(name="torque", demand=50, limit=200, unit="Nm", utilisation=0.25, verdict="pass"),
    ]
    source = Citation(
        id="t", document="stm-standard-basic", section="Tab. 1.11", lines=(593, 600), text="6.0"
    )
    fields = {
        "status": "answered",
        "verdict": "fail",
        "headline": "Over the thermal limit: 5.5 kW against 5.04 kW.",
        "steps": [Step(text="Ptc = Ptn · ft = 6 · 0.84 = 5.04 kW", sources=[0])],
        "checks": checks,
        "governing": "thermal power",
        "listings": [Listing(title="Sizes", columns=["Size", "Limit"], rows=[["Z 32", "8.4 kW"]])],
        "would_pass": ["the Z 32"],
        "assumptions": ["no fan"],
        "warnings": ["Rated at 2800 rpm only."],
        "citations": [source],
    }
    return Outcome([ToolRun("thermal_check", {}, Result(**fields | changes))])


def worked_answer(conversation="c", **changes):
    return compose(worked_outcome(**changes), Style(), "offline", conversation)
