import pytest

from tools.lubricant.names import find_brands, find_oils, oils_named
from tools.lubricant.oils import all_oils


@pytest.mark.parametrize(
    ("written", "product"),
    [
        ("kluebersynth gh6 320", "Klübersynth GH 6-320"),
        ("Kluber GH 6-320", "Klübersynth GH 6-320"),
        ("Blasia 320", "Blasia 320"),
        ("agip blasia s-320", "Blasia S 320"),
        ("Molikote L-1122", "L-1122"),
        ("Tribol 800/320", "800/320"),
        ("CASSIDA GL 320", "Cassida Fluid GL 320"),
    ],
)
def test_spelling_is_forgiven(written, product):
    assert oils_named(written)[0].product == product


@pytest.mark.parametrize(
    "name", ["Glygoyle 220", "Omala S2 GX 220", "SHC 639", "CLP 320", "800/320", "EP 220"]
)
def test_look_alikes_do_not_match(name):
    assert oils_named(name) == []


def test_every_listed_oil_is_found_whole_in_a_sentence():
    for oil in all_oils():
        text = f"Is {oil.name} right for an MTA 22?"
        assert [oil in oils_named(text[start:end]) for start, end in find_oils(text)] == [True], oil.name


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("mix Omala S4 WE MTA22 with mobil shc629", ["Omala S4 WE", "mobil shc629"]),
        (
            "Omala S4 WE ISO VG 680 or Mobilgear 600 XP 220?",
            ["Omala S4 WE ISO VG 680", "Mobilgear 600 XP 220"],
        ),
        ("Fuchs Renolin CLP 220 instead of Omala 40 °C", ["Fuchs Renolin CLP 220", "Omala"]),
        ("Total inertia of the gear in carter 40, S4 duty, 800 220", []),
        ("a Mobil 320 oil or Klüber ISO VG 220", []),
    ],
)
def test_spans(text, names):
    assert [text[start:end] for start, end in find_oils(text)] == names


def test_brands_outside_oil_names():
    assert find_brands("The Klueber equivalent of Shell Omala S4 WE 320") == [(4, 11, "Klüber")]
    assert find_brands("Total oil in the total drive") == []
