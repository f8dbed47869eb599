"""Questions that a neighbouring value, tool or default would answer wrongly."""

import pytest

from assistant import Assistant
from tools.lookup.lookup_tool import catalogue_lookup

DISC = "disc 200 mm diameter 20 mm thick"


@pytest.mark.parametrize(
    ("question", "expected", "verdict"),
    [
        ("Z 24 i=2 1400 rpm 70 Nm with a 50 mm sprocket on the output, ok?", "3920 N", "fail"),
        ("chain sprocket 150 mm 19 teeth, 200 Nm on X63 i=30, is the radial load OK?", "3333 N", "pass"),
        ("Z 19 AX i=2 output speed at 1400 rpm", "2800 rpm", None),
        ("output torque with 10 Nm input, 5:1 and 3:1, 95% each", "135.4 Nm", None),  # 150 · 0.95²
        ("torque to accelerate 2 kgm2 to 300 rpm in 0.5 s", "125.7 Nm", None),  # 2 · 10π / 0.5
        (f"inertia of a brass {DISC}", "267 kg", None),  # 5.341 kg · (10 cm)² / 2
        (f"inertia of a plastic {DISC}", "What is its density", None),
        (f"inertia of a wooden {DISC}", "for steel", None),
        ("inertia of a 5 kg point mass at 200 mm radius", "2000 kg", None),
        ("inertia of a 5 kg sphere 200 mm diameter", "200 kg", None),
        ("MTA 32 i=10 max output rpm", "450 rpm", None),
        ("TTQM2035 wrench size", "no wrench size", None),
        ("max motor shaft length Q305 with AE24", "55 mm", None),
        ("pilot diameter Q303", "pilot 110 mm", None),
        ("What is Q03 called now?", "Q103", None),
        ("What bore do I need in the hub for a 20 mm Trantorque?", "35 mm hub bore", None),
        ("hollow shaft bore of a Z 38", "H7 = 38 mm", None),
        ("Starting efficiency of a WMI 50, 30:1", "static efficiency", None),
        ("max radial load on MTA 32 at 50 mm", "50 mm from the shoulder", None),
        ("MTA 32 radial load at 100 rpm for 20000 h", "distance from the shaft shoulder", None),
        ("IEC 90 B5 motor on Z 24?", "takes IEC 90 B5", None),
        ("Does an IEC 132 motor fit a Z 32?", "does not take IEC 132", "fail"),
        ("Which Z takes an IEC 160 motor?", "Z 42 (B5), Z 55 (B5)", None),
        ("Z 24 i=2 1400 rpm, starting torque 160 Nm, allowed?", "160 Nm against 144 Nm", "fail"),
        ("Z 24 i=2 1400 rpm, motor starting torque 30 Nm, allowed?", "motor's maximum torque", None),
        ("can a Z 55 run at 2800 rpm", "against 1400 rpm", "undetermined"),
        ("can a Z 24 AX run at 2800 rpm", "against 1400 rpm", "fail"),
        ("Is 3600 rpm input allowed on a Z 24?", "against 2800 rpm", "fail"),
        ("Posso far girare un RMI 85 a 2800 giri?", "1500 rpm", "undetermined"),
        ("Can I use Trantorque at 250 °C?", "204 °C", "fail"),
        ("Food grade oil for a variator", "HF32", None),
        ("Which oil for the variator at 30 °C?", "DEXRON", None),
        ("Can I put Omala S4 WE 320 in the variator?", "not a variator oil", "fail"),
        ("oil quantity K130 B3", "no quantity", None),
    ],
)
def test_the_headline_answers_what_was_asked(question, expected, verdict):
    answer = Assistant().ask(question)
    assert expected in answer.headline
    assert answer.verdict == verdict


def test_the_colour_needs_no_size():
    assert "RAL 5010" in str(catalogue_lookup(maker="STM", properties=["paint"]).headline)
