import re

import pytest

from assistant.compose import compose
from assistant.locale import LANGUAGES, style_for, translations
from assistant.locale_keys import english_keys, faults, templates
from assistant.plan import Outcome, Request
from tools.registry import all_tools

TRANSLATED = [language for language in LANGUAGES if language != "en"]


@pytest.fixture(scope="module")
def keys():
    return english_keys()


def answer_in(language, tool, arguments):
    return compose(Outcome([Request("").run(tool, arguments)]), style_for(language), "offline", "test")


def figures_in(text):
    return sorted(re.findall(r"\d+(?:[.,]\d+)?", text))


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_locale_has_every_key_with_its_placeholders_and_nothing_else(language, keys):
    assert list(faults(keys, translations(language))) == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_locale_is_sorted(language):
    assert list(translations(language)) == sorted(translations(language))


@pytest.mark.parametrize("language", TRANSLATED)
def test_a_translation_keeps_its_figures_with_a_decimal_comma(language):
    changed = [
        english
        for english, translation in translations(language).items()
        if [figure.replace(".", ",") for figure in figures_in(english)] != figures_in(translation)
    ]
    assert changed == []


def test_keys_hold_templates_labels_options_and_properties_but_no_codes(keys):
    assert {"More below.", "ambient temperature", "share", "ball screw", "tightening torque"} <= keys
    assert not {"MTA", "PG", "ball_screw"} & keys


def test_each_kind_of_fault_is_named():
    locale = {"ratio {ratio}": "rapporto {rapporto}", "gone": "sparito"}
    assert list(faults({"ratio {ratio}", "new"}, locale)) == [
        "missing: 'new'",
        "other placeholders: 'ratio {ratio}'",
        "stale: 'gone'",
    ]


@pytest.mark.parametrize("call", ["say(name)", "say(f'{name}')", "say('a' if name else 'b')"])
def test_a_template_must_be_a_literal(call, tmp_path):
    module = tmp_path / "module.py"
    module.write_text(f"say('fine')\n{call}\n")
    with pytest.raises(ValueError, match=r"module\.py:2"):
        list(templates(module))


@pytest.mark.parametrize("language", TRANSLATED)
@pytest.mark.parametrize("tool", all_tools().values(), ids=list(all_tools()))
def test_every_tool_answers_in_the_language(tool, language):
    english, translated = (answer_in(each, tool.name, dict(tool.example)) for each in ("en", language))
    assert translated.headline != english.headline


def test_the_names_of_look_up_properties_are_translated():
    answer = answer_in("de", "catalogue_lookup", {"family": "TTQM", "properties": ["backlash"]})
    assert "Winkelspiel" in answer.headline
