"""One cycle, written in the many ways that people and programs write it."""

import io
import zipfile
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from evals.benchmarks.traces import sample_trace
from tools.core.worksheet import Worksheet
from tools.traces import sheets
from tools.traces.problems import Unclear, Unreadable
from tools.traces.reader import read_recording

HEADER = "Duration [s],Speed [rpm],Torque [Nm]"
ROWS = [(0.2, 125, 110), (1, 250, 55), (0.2, 125, -70), (3, 0, 0)]
BODY = "".join(f"{t},{n},{torque}\n" for t, n, torque in ROWS)
GERMAN = BODY.replace(",", ";").replace(".", ",")
# KU = 1.4 / 4.4; Zh = 3600 / 4.4; n2E = 300 / 4.4; T2E = ∛((25 · 110³ + 250 · 55³ + 25 · 70³) / 300)
EXPECTED = pytest.approx((31.818, 818.18, 68.182, 110, 65.277), rel=1e-4)


def read(content, **choices):
    return read_recording(content.encode() if isinstance(content, str) else content, choices, Worksheet())


def figures(found):
    return (
        found.duty_percent,
        found.cycles_per_hour,
        found.mean_speed_rpm,
        found.torque.peak,
        found.torque.mean,
    )


def workbook(**tables):
    book = openpyxl.Workbook()
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    "header",
    [
        HEADER,
        "time,speed,torque",
        "time_s,speed_rpm,torque_nm",
        "Tempo (s),Velocità (giri/min),Coppia (N·m)",
        "Zeit in s,Drehzahl n in min⁻¹,Abtriebsmoment M / Nm",
        "Duración [seg],Velocidad [r.p.m.],Par [Nm]",
        "Durée [s],Vitesse [tr/min],Couple [N.m]",
        "t,n2,T2",
        "T [s],n₂ [1/min],M [Nm]",
        "Time,Speed,Torque\ns,1/min,Nm",
        "a,b,c\n[s],[rpm],[Nm]",
        "durationSec,actualSpeedRpm,actualTorqueNm",
    ],
)
def test_headers(header):
    assert figures(read(f"{header}\n{BODY}")) == EXPECTED


@pytest.mark.parametrize(
    "content",
    [
        f"Dauer;Drehzahl;Drehmoment\n{GERMAN}".encode("utf-16"),
        f"sep=;\r\nDurée;Vitesse;Couple\r\n{GERMAN}".encode("cp1252"),
        f"{HEADER}\n{BODY}".replace(",", "\t"),
        f"{HEADER}\n{BODY}".replace(",", "   "),
        f"Axis 1: time, speed and torque\nRated,3000,5\n\n{HEADER}\n\n{BODY},,\nTotal,500,95\nSigned: AB\n",
        f"{HEADER}\n0.2,125,110\n# loaded\n1,250,55\n{HEADER}\n0.2,125,−70\n3,0,\n",
        'Phase,Time,"Speed\n[rpm]",Torque\nup,"0,2",125,110\nrun,1,250,55\n'
        'down,"0,2",125,-70\nPause,3,,\nSum,"4,4",,',
        "t,n,T\n200 ms,125 rpm,110 Nm\n1000 ms,250 rpm,55 Nm\n200 ms,125 rpm,-70 Nm\n3000 ms,0,0\n",
        "Duration [ms];Speed;Torque\n200;125,0;110\n1.000;250;55\n200;125;-70\n3 000;0;0\n",
        "Duration [s],0.2,1,0.2,3\nSpeed [rpm],125,250,125,0\nTorque [Nm],110,55,-70,0\n",
        "Start [s],End [s],Start speed,End speed,Torque\n0,0.2,0,250,110\n0.2,1.2,250,250,55\n"
        "1.2,1.4,250,0,-70\n1.4,4.4,0,0,0\n",
        "Clock,n,T\n23:59:59.0,0,110\n23:59:59.2,250,110\n23:59:59.2,250,55\n00:00:00.2,250,55\n"
        "00:00:00.2,250,-70\n00:00:00.4,0,-70\n00:00:03.4,0,0\n",
        workbook(
            Notes=[["Axis 1"]], Cycle=[["Cycle"], [], [None, *HEADER.split(",")], *[(None, *r) for r in ROWS]]
        ),
    ],
    ids=range(13),
)
def test_layouts(content):
    assert figures(read(content)) == EXPECTED


@pytest.mark.parametrize("day", ["2024-03-05", "05.03.2024", "3/5/24", "5 Mar 2024", "5. März 2024"])
def test_a_clock_coarser_than_the_sampling(day):
    rows = (f"{day} 14:07:{n // 10:02},{100 * (0 < n % 40 < 10)},5" for n in range(5, 165))
    found = read("\n".join(["Time,Speed,Torque", *rows]))
    assert (found.duty_percent, found.cycles_per_hour) == pytest.approx((25, 900))


def test_us_units_and_loads():
    found = read("Time (min),Speed (rad/s),Torque (lb-ft),Fr (lbf),Axial load [kN]\n1,10,100,100,0.5\n")
    assert (found.running_minutes, found.top_speed_rpm, found.torque.peak) == pytest.approx(
        (1, 95.493, 135.582), 1e-5
    )
    assert (found.radial.peak, found.axial.peak) == pytest.approx((444.822, 500))


def test_the_actual_value_is_preferred_to_the_setpoint_and_each_column_keeps_its_side():
    found = read("Duration,Speed setpoint,Motor speed,Output torque,Temperature [°C]\n1,900,800,50,40\n")
    assert (found.top_speed_rpm, found.speed_at_motor, found.torque_at_motor) == (800, True, False)


@pytest.mark.parametrize(
    ("content", "key", "answer", "peak"),
    [
        ("Duration,Speed,Torque 1,Torque 2\n1,100,5,7\n", "torque column", "D", 7),
        ("Duration,Speed,Ch3\n1,100,5\n", "torque column", "C", 5),
        ("Duration,Speed,Torque [%]\n1,100,150\n", "rated torque", "8", 12),
        ("Duration,Speed,Torque [digits]\n1,100,2\n", "torque unit", "daNm", 20),
        ("Duration;Speed;Torque\n1;100;1.500\n", ".", "thousands", 1500),
        ("Duration,Speed,Torque\n1,1000,5\n", "side", "motor", 5),
        ("Time,Speed,Torque\n1,100,5\n2,0,0\n", "times", "durations", 5),
        ("Time,Speed,Torque\n0,0,5\n500,100,5\n", "time unit", "ms", 5),
        ("Time,Speed,Torque\n45356.5,0,5\n45356.5001,100,5\n45356.5001,0,0\n", "time unit", "days", 5),
        (workbook(X=[["t", "n", "T"], [1, 9, 5]], Y=[["t", "n", "T"], [1, 9, 6]]), "sheet", "Y", 6),
    ],
    ids=range(10),
)
def test_what_is_ambiguous_is_asked_about(content, key, answer, peak):
    with pytest.raises(Unclear) as asked:
        read(content)
    assert asked.value.key == key
    assert read(content, **{key: answer}).torque.peak == pytest.approx(peak)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (f"{HEADER}\n1,100,5\n\n1,100,n/a\n1,0,0\n", "Row 4, column C “Torque [Nm]” holds “n/a”"),
        (f"{HEADER}\n1,oops,?\n1,100,5\n", "Row 2, column B"),
        (f"{HEADER}\n1,100,5\n1,100,\n", "Row 3, column C “Torque [Nm]” is empty"),
        (f"{HEADER}\n1,100,5\n1,100,nan\n", "Row 3"),
        (f"{HEADER}\n1,100,5 Nm\n1,100,5 kNm\n", "Row 3"),
        (f"{HEADER}\n0,2,125,110\n", "Row 2 has more cells"),
        (f"{HEADER}\n-1,100,5\n", "out of range"),
        (f'{HEADER},Note\n1,100,5,"open\n1,100,500,\n', "quotation mark"),
        ("Time,Speed,Torque\n0,0,1\n2,9,1\n1,9,1\n", "backwards in row 4"),
        (f"{HEADER}\n1,0,5\n", "never turns"),
        (HEADER, "no table"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary data"),
        (b"PK\x03\x04 cut short", "not a readable xlsx"),
    ],
)
def test_a_fault_is_named(content, named):
    with pytest.raises(Unreadable) as refused:
        read(content)
    assert named in str(refused.value)


def test_a_long_file_reads_the_same_with_decimal_commas_and_names_a_bad_cell_deep_within():
    trace = sample_trace(40_000)
    assert read(trace.replace(b",", b";").replace(b".", b",")) == read(trace)
    lines = trace.split(b"\n")
    lines[25_000] += b"x"
    with pytest.raises(Unreadable, match="Row 25001, column C"):
        read(b"\n".join(lines))


def test_files_past_the_limits_are_refused():
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(31_000_000))
    with pytest.raises(Unreadable, match="unpacks to more than 30 MB"):
        read(file.getvalue())
    with pytest.raises(Unreadable, match="more than 3,000,000 rows"):
        read(b"1,2\n" * (sheets.MAX_ROWS + 1))


CELLS = st.sampled_from(["0", "1", "2", "-3", "0.5", "250", "1e9", "1e-9", "", "x", "1,5", '"', "0:01", "5%"])


@settings(max_examples=150)
@given(
    header=st.sampled_from([HEADER, "time,speed,torque,Fr", "t,n1", ""]),
    rows=st.lists(st.lists(CELLS, min_size=2, max_size=4), max_size=8),
)
def test_any_table_is_read_asked_about_or_refused(header, rows):
    with suppress(Unclear, Unreadable):
        assert 0 < read("\n".join([header, *map(",".join, rows)])).duty_percent <= 100
