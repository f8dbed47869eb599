import json

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from assistant.channels.cli.commands import app
from assistant.channels.slack.blocks import answer_message
from assistant.channels.slack.text import as_typed, escaped
from tests.assistant.slack.stand_in import texts_of, within_limits
from tests.assistant.worked_answer import worked_answer
from tools.core.result import Listing, Step

markup = st.lists(st.sampled_from(["<!here>", "<@U1>", "@channel", "&", "```", "*", "\n", " ", "x"])).map(
    "".join
)
long_markup = st.builds(lambda text, times: text * times, markup, st.sampled_from([1, 30, 300]))


def shown(message):
    return [element["text"] for element in texts_of(message.blocks)]


def test_the_result_comes_first_then_checks_warnings_and_sources():
    assert shown(answer_message(worked_answer(), 0)) == [
        ":x: *Over the thermal limit: 5.5 kW against 5.04 kW.*",
        "*Checks*\n:x: thermal power: Demand 5.5 kW, Limit 5.04 kW (109%, fail, governs)\n"
        ":white_check_mark: torque: Demand 50 Nm, Limit 200 Nm (25%, pass)",
        "*Would pass*\n• the Z 32",
        "*Sizes*\n```Size  Limit\nZ 32  8.4 kW```",
        "*Working*\n• Ptc = Ptn · ft = 6 · 0.84 = 5.04 kW [1]",
        "*Assumed*\n• no fan",
        "*Note*\n:warning: Rated at 2800 rpm only.",
        "*Sources*\n[1] STM Standard Basic, Tab. 1.11, lines 593–600",
    ]


def test_long_working_gives_way_to_warnings_and_sources():
    text = "\n".join(shown(answer_message(worked_answer(steps=[Step(text="a = b " * 20)] * 500), 0)))
    assert all(kept in text for kept in ["2800 rpm only", "Tab. 1.11", "no fan", "Shortened"])


@given(long_markup, st.sampled_from([1, 5, 70]))
def test_any_answer_fits_and_can_ping_nobody(text, count):
    listing = Listing(title=text[:200], columns=["a"], rows=[[text[:2000]]])
    answer = worked_answer(
        headline=text, warnings=[f"{n}{text}" for n in range(count)], listings=[listing] * count
    )
    message = answer_message(answer, 0, question=text)
    assert within_limits(message.text, message.blocks)
    assert "<" not in message.text + json.dumps(message.blocks)
    assert all(element["verbatim"] for element in texts_of(message.blocks))


@pytest.mark.parametrize(
    ("inbound", "typed"),
    [
        ("<@UBOT> T &lt; 5 &amp; n &gt; 3", "T < 5 & n > 3"),
        ("&lt;@U1&gt; &amp;lt;", "<@U1> &lt;"),
        ("<!here> <tel:3000-4500|3000-4500> rpm", "3000-4500 rpm"),
    ],
)
def test_inbound_tokens_are_read_before_unescaping(inbound, typed):
    assert as_typed(inbound) == typed


def test_text_is_cut_between_words_and_never_formats():
    assert escaped("limit 12345 Nm", 10) == "limit…"
    assert escaped("&&&", 9) == "&amp;…"
    assert escaped("2*3*4 f_u", 50) == "2∗3∗4 f_u"


def test_the_manifest_has_the_scopes_and_a_writable_messages_tab():
    manifest = yaml.safe_load(CliRunner().invoke(app, ["slack", "--manifest"]).stdout)
    scopes = "app_mentions:read chat:write commands files:read files:write"
    scopes += " im:history channels:history groups:history"
    assert set(manifest["oauth_config"]["scopes"]["bot"]) == set(scopes.split())
    assert manifest["features"]["app_home"] == {
        "messages_tab_enabled": True,
        "messages_tab_read_only_enabled": False,
    }
    assert "assistant_view" not in manifest["features"]
    assert {"app_mention", "message.im"} <= set(manifest["settings"]["event_subscriptions"]["bot_events"])
