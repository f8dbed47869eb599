import pytest

from tools.bevel.order_codes import build, explain, find_code
from tools.core.worksheet import NotCovered, Worksheet


@pytest.mark.parametrize(
    ("code", "verdict", "words"),
    [
        ("Z19 A 1.5 FC 1 A 90", "pass", "additional input at 90°"),
        ("z24 mah 2 pam 90 m3", "pass", "hollow output"),
        ("Z19 MA 1.5 PAM 80 FC 1", "undetermined", "63, 71 only"),  # the catalogue's own example
        ("Z19 MA 1.5 PAM 90", "fail", "63, 71 only"),
        ("Z32 MA 5 PAM 112", "fail", "in ratio 5"),
        ("Z32 MA 4 PAM 112", "undetermined", "leaves open"),
        ("Z19 A 1 A 90", "fail", "ratio 1"),
        ("Z12 AX 2", "fail", "version AX"),
        ("Z12 A 2 FC 1", "fail", "no output flange"),
        ("Z24 A 2.5", "fail", "nearest: 2, 3"),
        ("Z24 A 2 PAM 80", "fail", "begins with M"),
        ("Z24", "fail", "not a Z order code"),
    ],
)
def test_explain(code, verdict, words):
    work = Worksheet()
    assert words in str(explain(code, work))
    assert work.verdict == verdict


def test_build_adds_the_motor_flange():
    work = Worksheet()
    build(work, size=32, ratio=2, version="AH", mounting_position="M3", motor_frame=90)
    assert work.values["order_code"] == "Z32 MAH 2 PAM 90 M3"


def test_build_refuses_a_motor_that_does_not_fit():
    with pytest.raises(NotCovered, match="IEC frames"):
        build(Worksheet(), size=32, ratio=2, version=None, mounting_position=None, motor_frame=160)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("What is Z19 A 1.5 FC 1 A 90?", "Z19 A 1.5 FC 1 A 90"),
        ("Explain Z 24 MA 2 PAM 80.", "Z 24 MA 2 PAM 80"),
        ("Will a Z 24 overheat?", None),
        ("Z 24 AX ratio 2", None),
        ("Z 24 A 1400 giri", None),
        ("Z 24 A 5.5 kW", None),
    ],
)
def test_find_code(text, code):
    span = find_code(text)
    assert (span and text[slice(*span)]) == code
