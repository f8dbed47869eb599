"""A turn with every element that a page can show, composed from a worksheet like any real answer."""

from assistant.answer import Turn
from assistant.compose import compose
from assistant.locale import style_for
from assistant.plan import Outcome, ToolRun
from knowledge.documents import Citation
from tools.core.result import Plot, Series
from tools.core.text import Q, formula
from tools.core.worksheet import Worksheet

MARKUP = '<img src="x" onerror="alert(1)"><script>alert(2)</script> & <b>bold</b>'


def sample_plot(
    title="Torque over the cycle", points=((0, 80), (0.2, 80), (0.2, 30), (1.4, 30)), log_y=False
):
    return Plot(
        title=formula(title),
        x_label=formula("time"),
        x_unit="s",
        y_label=formula("torque"),
        y_unit="Nm",
        log_y=log_y,
        series=[
            Series(name=formula("demand"), points=list(points)),
            Series(name=formula("limit T2A"), points=[(0, 100), (1.4, 100)], kind="limit"),
        ],
    )


def sample_turn(question="Does it hold?", language="en", words="a plain phrase", plots=(), rows=2):
    work = Worksheet()
    source = Citation(
        id="sample.rating",
        document="tramec-mta-hta-2023",
        section="1.4",
        lines=(10, 12),
        text=words,
        quote=f"quoted\t{words}",
    )
    work.add_citation(source)
    work.step(formula("T2E = ∛(Σ T³ · n · t / Σ n · t) · η ≥ {torque}; J in kg·m²", torque=Q(54.5, "Nm")))
    work.check(formula("peak torque"), 80, 100, "Nm")
    work.check(formula("radial load"), 3000, 2400, "N")
    work.not_checked.append(formula("bearing life"))
    work.listing(formula("Short list"), [formula("size"), formula("note")], ([n, words] for n in range(rows)))
    work.would_pass(formula("the next size"))
    work.assume(formula("no axial load"))
    work.warn(formula("{words}", words=words))
    work.plots += plots
    inputs = {"family": "MTA", "size": 22, "radial_load_n": 3000.0}
    result = work.result("answered", work.verdict_sentence("MTA 22"), inputs)
    outcome = Outcome([ToolRun("sample", inputs, result)])
    return Turn(question=question, answer=compose(outcome, style_for(language), "offline", "sample"))
