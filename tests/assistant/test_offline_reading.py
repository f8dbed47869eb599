import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.offline import stated_figures
from assistant.offline.reading import read
from assistant.offline.vocabulary import LANGUAGES, data
from tools.core.text import Q
from tools.core.units import UNITS


@pytest.mark.parametrize(
    ("typed", "language", "value", "unit"),
    [
        ("12 N·m", "en", 12, "Nm"),
        ("12 N m", "en", 12, "Nm"),
        ("250daN", "fr", 250, "daN"),
        ("40 in-lbs", "en", 40, "lb-in"),
        ("16 oz-in", "en", 16, "oz-in"),
        ("1400 1/min", "en", 1400, "rpm"),
        ("1400 min⁻¹", "de", 1400, "rpm"),
        ("1.450 U/min", "de", 1450, "rpm"),
        ("1 450 tr/min", "fr", 1450, "rpm"),
        ("5,5 kW", "it", 5.5, "kW"),
        ("5,5 kW", "en", 5.5, "kW"),
        ("1.234,5 N", "de", 1234.5, "N"),
        ("1,234.5 N", "en", 1234.5, "N"),
        ("100'000 h", "en", 100_000, "h"),
        ("25k hours", "en", 25_000, "h"),
        ("104 F", "en", 104, "°F"),
        ("−10 °C", "en", -10, "°C"),
        ('2"', "en", 2, "in"),
        ('1 1/2"', "en", 1.5, "in"),
        ("150 ms", "en", 150, "ms"),
        ("1.2e-3 kg m2", "en", 0.0012, "kg·m²"),
        ("two thousand five hundred newtons", "en", 2500, "N"),
        ("one second", "en", 1, "s"),
        ("zwei komma fünf kW", "de", 2.5, "kW"),
        ("dieci CV", "it", 10, "CV"),
    ],
)
def test_figures_as_typed(typed, language, value, unit):
    assert stated_figures(typed, language)[0] == Q(pytest.approx(value), unit)


def test_an_ambiguous_separator_gives_both_readings():
    assert stated_figures("1,200 N") == [Q(1200, "N"), Q(1.2, "N")]


@pytest.mark.parametrize("typed", ["mta32", "MTA-32", "MTA 32", "MTA size 32", "an MTA thirty-two"])
def test_designations(typed):
    assert read(typed).products == [{"family": "MTA", "size": 32}]


@pytest.mark.parametrize("typed", ["x = 45 mm", "19 x 40 shaft", "8 h 30 min", "Z axis", "an H1 oil", "25k"])
def test_letters_that_are_no_product(typed):
    assert read(typed).products == []


@pytest.mark.parametrize("typed", ["10:1", "1:10", "10 to 1", "ten to one", "i=10", "i10", "ratio of 10"])
def test_ratios(typed):
    (figure,) = read(typed).figures
    assert figure.value == 10
    assert figure.is_called("ratio")


@pytest.mark.parametrize(
    "typed",
    [
        "radial 2000 N axial 500 N",
        "2000 N radial 500 N axial",
        "500 N of thrust and a side load of 2000 N",
        "Fa=500N Fr=2000N",
        "carico radiale 2000 N, carico assiale 500 N",
    ],
)
def test_labels_find_their_figures_in_either_order(typed):
    called = {f.value: (f.is_called("radial"), f.is_called("axial")) for f in read(typed).figures}
    assert called == {2000: (True, False), 500: (False, True)}


def test_a_label_without_a_figure_is_what_is_asked():
    reading = read("Output torque for 10 Nm at the input?")
    assert [label.concepts for label in reading.asked] == [{"output", "torque"}]
    assert reading.figures[0].is_called("input")


@pytest.mark.parametrize(
    ("typed", "language"),
    [
        ("Nennmoment MTA 32 i=10", "de"),
        ("coppia nominale MTA 32", "it"),
        ("par nominal del MTA 32", "es"),
        ("couple nominal du MTA 32", "fr"),
        ("MTA 32 i=10 T2N", "en"),
    ],
)
def test_language(typed, language):
    assert read(typed).language == language


def test_a_message_without_words_keeps_the_conversations_language():
    assert read("20 mm", "de").language == "de"


@pytest.mark.parametrize("language", LANGUAGES)
def test_vocabularies_use_known_concepts_and_units(language):
    def concepts(name):
        return {concept for key in data(name)["concepts"] for concept in key.split()}

    assert concepts(language) <= concepts("en") | concepts("common")
    assert {key.partition("|")[0] for key in data(language)["units"]} <= set(UNITS)


@given(st.text(max_size=200) | st.text("0123456789.,/:x-+e\"' MTAZNmi=°", max_size=60))
def test_any_text_is_read_into_tokens_in_order(text):
    starts = [token.start for token in read(text).tokens]
    assert starts == sorted(starts)
