"""The web chat in a real browser."""

import shutil
from unittest.mock import Mock

import pytest
from playwright.sync_api import expect, sync_playwright

from assistant import Attachment
from assistant.channels.web import EXAMPLES
from assistant.pipeline import LOCAL_OWNER
from evals.benchmarks.traces import sample_trace
from tests.assistant.sample_answers import MARKUP, sample_plot, sample_turn
from tests.assistant.serving import CYCLE, CYCLE_QUESTION, KEY, TORQUE_QUESTION, server_thread
from tests.conftest import unavailable

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        unavailable("needs Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", "--disable-quic"])


@pytest.fixture
def served(tmp_path, request):
    with server_thread(tmp_path, **getattr(request, "param", {})) as (client, assistant):
        yield str(client.base_url), assistant


@pytest.fixture
def page(browser, served):
    """Fails the test on a script error, a breach of the security policy or a request to another host."""
    faults = []
    with browser.new_context(base_url=served[0]) as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security" in line.text and faults.append(line.text))
        page.on("request", lambda sent: served[0] not in sent.url and faults.append(sent.url))
        page.goto("/")
        expect(page.locator("#examples button")).to_have_count(len(EXAMPLES))
        yield page
    assert faults == []


def ask(page, question):
    """By keyboard alone, in the box that has the focus."""
    answers = page.locator(".answer").count()
    page.keyboard.insert_text(question)
    page.keyboard.press("Enter")
    expect(page.locator(".answer")).to_have_count(answers + 1)
    expect(page.locator("#send")).to_be_enabled()


def open_sample(page, assistant, **changes):
    assistant.store.append(LOCAL_OWNER, sample_turn(plots=[sample_plot()], **changes))
    page.goto("/#sample")
    page.wait_for_selector(".answer")


def test_follow_ups_and_history_survive_a_reload_until_deleted(page):
    ask(page, TORQUE_QUESTION)
    ask(page, "and at 2800 rpm?")
    page.reload()
    expect(page.locator(".headline")).to_contain_text(["15.01 Nm", "7.5 Nm"])
    page.keyboard.press("ArrowUp")
    expect(page.get_by_label("Question", exact=True)).to_have_value("and at 2800 rpm?")

    page.get_by_role("button", name="New conversation").click()
    expect(page.locator(".answer")).to_have_count(0)
    page.get_by_role("link", name=TORQUE_QUESTION).click()
    expect(page.locator(".answer")).to_have_count(2)
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Delete").click()
    expect(page.locator(".answer, #conversations li")).to_have_count(0)


def test_turns_added_or_deleted_elsewhere_are_caught_up_with(page, served):
    open_sample(page, served[1])
    served[1].ask("from another tab", "sample")
    page.keyboard.insert_text("from this tab")
    page.keyboard.press("Enter")
    expect(page.locator(".question")).to_have_text(["Does it hold?", "from another tab", "from this tab"])
    expect(page.locator("#send")).to_be_enabled()
    served[1].store.delete(LOCAL_OWNER, "sample")
    page.keyboard.insert_text("afresh")
    page.keyboard.press("Enter")
    expect(page.locator(".turn:has(.answer) .question")).to_have_text(["afresh"])


def test_every_example_is_answered(served):
    unanswered = [question for question in EXAMPLES.values() if served[1].ask(question).status != "answered"]
    assert unanswered == []


def test_a_citation_opens_its_table_with_the_cited_row_marked(page):
    page.get_by_role("button", name="Thermal check").click()
    expect(page.locator(".headline")).to_contain_text("5.04 kW")
    page.locator(".sources").get_by_role("button", name="Tab. 1.11").press("Enter")
    marked = page.get_by_role("dialog").locator("tr[aria-current]")
    expect(marked).to_have_count(1)
    expect(marked.get_by_role("cell", name="24", exact=True)).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(marked).to_be_hidden()
    page.keyboard.press("/")
    expect(page.get_by_label("Question", exact=True)).to_be_focused()


def test_markup_stays_text(page, served):
    open_sample(page, served[1], question=MARKUP, words=MARKUP)
    ask(page, MARKUP)
    page.locator(".steps .cite").first.click()
    expect(page.get_by_role("dialog")).to_contain_text(MARKUP)
    expect(page.locator(".question, #conversations a")).to_have_text([MARKUP] * 3)
    expect(page.locator("body script, body b, img[onerror]")).to_have_count(0)


def test_bars_plots_and_sheets_work_on_a_phone(page, served):
    page.set_viewport_size({"width": 360, "height": 700})
    open_sample(page, served[1], words="a long note " * 30)
    peak, radial = (bar.bounding_box()["width"] for bar in page.get_by_role("meter").locator("span").all())
    assert peak / radial == pytest.approx(80 / 125, abs=0.02)
    expect(page.get_by_alt_text("Torque over the cycle")).not_to_have_js_property("naturalWidth", 0)
    assert page.locator("html, #scroller").evaluate_all("all => all.every(e => e.scrollWidth <= 360)")
    with page.expect_download() as download:
        page.get_by_role("button", name="PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")
    page.get_by_role("button", name="History").click()
    expect(page.get_by_role("link", name="Does it hold?")).to_be_visible()


def test_a_file_goes_with_one_question_only(page, served, monkeypatch):
    asked = Mock(wraps=served[1].ask)
    monkeypatch.setattr(served[1], "ask", asked)
    page.locator("#file").set_input_files({"name": "cycle.csv", "mimeType": "text/csv", "buffer": CYCLE})
    ask(page, CYCLE_QUESTION)
    ask(page, "and an MTA 32?")
    sent = [call.kwargs["attachment"] for call in asked.call_args_list]
    assert sent == [Attachment("cycle.csv", CYCLE), None]


def test_a_trace_is_checked_and_plotted(page):
    trace = {"name": "trace.csv", "mimeType": "text/csv", "buffer": sample_trace(10_000, noise=0)}
    page.locator("#file").set_input_files(trace)
    ask(page, "Check an MTA 22 at ratio 10")
    expect(page.locator(".headline")).to_contain_text("110 Nm against 90 Nm")
    expect(page.locator(".plots img")).to_have_count(2)
    expect(page.locator(".plots img").last).not_to_have_js_property("naturalWidth", 0)


@pytest.mark.parametrize("served", [{"max_question_length": 10}], indirect=True)
def test_a_refused_question_is_explained_and_kept(page):
    page.keyboard.insert_text(TORQUE_QUESTION)
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("at most 10 characters")
    expect(page.get_by_label("Question", exact=True)).to_have_value(TORQUE_QUESTION)


@pytest.mark.parametrize("served", [{"api_keys": KEY}], indirect=True)
def test_a_key_is_asked_for_until_it_is_right(page):
    key = page.get_by_label("API key", exact=True)
    key.fill("wrong")
    key.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("not accepted")
    key.fill(KEY)
    key.press("Enter")
    expect(key).to_be_hidden()
    ask(page, TORQUE_QUESTION)
    page.reload()
    expect(page.locator(".headline")).to_contain_text("15.01 Nm")
