import re
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from html import unescape
from importlib.metadata import version
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdfium2 import PdfDocument, raw
from typer.testing import CliRunner

from assistant.channels.cli.commands import app
from assistant.report import render_report
from assistant.report.plots import draw_plot
from tests.assistant.sample_answers import MARKUP, sample_plot, sample_turn
from tools.core.text import Style

FORMATS = ("html", "pdf")


def pdf_pages(turn):
    return list(PdfDocument(render_report(turn, "pdf")))


def words_on(turn, format):
    if format == "pdf":
        words = " ".join(page.get_textpage().get_text_range() for page in pdf_pages(turn))
    else:
        words = unescape(re.sub("<[^>]*>", " ", render_report(turn, "html").decode()))
    return " ".join(words.split())


def shown_plot(**changes):
    return sample_turn(plots=[sample_plot(**changes)]).answer.parts[0].plots[0]


@pytest.mark.parametrize("format", FORMATS)
def test_a_sheet_holds_all_that_a_review_needs(format):
    words = words_on(sample_turn(), format)
    expected = [
        "Does it hold?",
        "MTA 22 fails on radial load",
        "radial load 3000 N",
        "no axial load",
        "T2E = ∛(Σ T³ · n · t / Σ n · t) · η ≥ 54.5 Nm; J in kg·m² [1]",
        "peak torque 80 Nm 100 Nm 80%",
        "radial load (governs) 3000 N 2400 N 125%",
        "bearing life",
        "the next size",
        "Short list",
        "Warnings",
        "TRAMEC MTA / HTA 04/2023, 1.4, lines 10–12",
        "quoted",
        f"Gearwise {version('gearwise')} · {date.today().isoformat()}",
    ]
    assert [phrase for phrase in expected if phrase not in words] == []


@pytest.mark.parametrize("format", FORMATS)
def test_markup_stays_text(format):
    plain, marked = (words_on(sample_turn(words, words=words), format) for words in ("PLACE", MARKUP))
    assert marked.count(MARKUP) == plain.count("PLACE") > 4


@pytest.mark.parametrize("format", FORMATS)
def test_a_sheet_is_in_the_answers_language(format, monkeypatch):
    german = Style("de", {"Calculation sheet": "Berechnungsblatt"})
    monkeypatch.setattr("assistant.report.sheet.style_for", {"de": german}.get)
    words = words_on(sample_turn(language="de"), format)
    assert "Berechnungsblatt" in words
    assert "54,5 Nm" in words


@pytest.mark.parametrize(
    ("name", "cause"), [("sheet.docx", ".html or .pdf"), ("absent/sheet.pdf", "no folder")]
)
def test_a_bad_report_path_is_refused_before_asking(tmp_path, name, cause):
    run = CliRunner().invoke(app, ["ask", "anything", "--report", str(tmp_path / name)])
    assert (run.exit_code, run.stdout) == (2, "")
    assert cause in run.stderr


def test_plots_are_inside_the_file():
    turn = sample_turn(plots=[sample_plot(), sample_plot(log_y=True)])
    assert render_report(turn, "html").count(b'<img src="data:image/svg+xml') == 2
    assert sum(len(list(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE]))) for page in pdf_pages(turn)) == 2


def test_long_tables_and_cells_run_over_pages():
    assert "199 a plain phrase" in words_on(sample_turn(rows=200), "pdf")
    assert (
        words_on(sample_turn("line\n" * 800, words="word " * 3000 + "END", rows=1), "pdf").count("END") == 3
    )


@settings(max_examples=15)
@given(st.text(max_size=300))
def test_any_text_renders(words):
    turn = sample_turn(words, words=words)
    assert render_report(turn, "pdf").startswith(b"%PDF")
    assert render_report(turn, "html").rstrip().endswith(b"</html>")


@pytest.mark.parametrize("points", [[], [(1, 0)], [(0, -5), (1, 1e12)]])
@pytest.mark.parametrize("log_y", [False, True])
def test_awkward_series_still_draw(points, log_y):
    svg = draw_plot(shown_plot(title=f"{MARKUP} -->", points=points, log_y=log_y), "en", "svg")
    assert not [element for element in ElementTree.fromstring(svg).iter() if "script" in element.tag]


def test_threads_do_not_disturb_each_other():
    plots = [shown_plot(title=f"Plot {number}") for number in range(4)]
    turns = [sample_turn(f"Question {letter}") for letter in "αβγδ"]
    with ThreadPoolExecutor(4) as pool:
        images = list(pool.map(lambda plot: draw_plot(plot, "en", "png"), plots))
        sheets = list(pool.map(lambda turn: render_report(turn, "pdf"), turns))
    assert images == [draw_plot(plot, "en", "png") for plot in plots]
    for turn, sheet in zip(turns, sheets, strict=True):
        assert turn.question in PdfDocument(sheet)[0].get_textpage().get_text_range()
