import pytest

from knowledge.documents import DOCUMENTS, MAX_CITED_LINES
from knowledge.gaps import all_gaps
from knowledge.passages import all_passages
from knowledge.tables import all_tables, load_table
from tools.audit.run import read_originals

LAYOUT = """
document = "tramec-worm"
section = "1.1"
title = "Loads"
split = "tabs"
printed = ["size", "left", "right"]
merged = ["left", "right"]
erratum = [
{ lines = [11], subject = "", printed = "", reading = "", evidence = "", used = { left = "150..160" } },
{ lines = [12], subject = "", printed = "", reading = "", evidence = "", used = { left = "=", right = "?" } },
]
"""
ROWS = """line,size,left,right
10,30,"1,5",6÷9'
11,40,1500,
12,50,7,x8
40,63,-,-5
"""


@pytest.fixture
def loads(tmp_path):
    (tmp_path / "demo").mkdir()
    (tmp_path / "demo" / "loads.toml").write_text(LAYOUT, encoding="utf-8")
    (tmp_path / "demo" / "loads.csv").write_text(ROWS, encoding="utf-8")
    return load_table("demo.loads", tmp_path)


@pytest.mark.parametrize(
    ("size", "column", "bounds"),
    [(30, "left", (1.5, 1.5)), (30, "right", (6, 9)), (40, "left", (150, 160)), (63, "right", (-5, -5))],
)
def test_a_cell_gives_both_ends_of_its_value(loads, size, column, bounds):
    assert loads.one(size=size)[column].bounds == bounds


def test_an_erratum_changes_the_value_and_keeps_what_is_printed(loads):
    row = loads.one(size=40)
    assert (row["left"].text, row.printed["left"], len(row["left"].errata)) == ("150..160", "1500", 1)
    assert row["size"].errata == ()


def test_a_merged_cell_repeats_its_neighbour_with_the_erratum(loads):
    row = loads.one(size=40)
    assert (row["right"].text, row["right"].errata) == ("150..160", row["left"].errata)


def test_a_doubtful_cell_keeps_its_value_and_an_unreadable_one_has_none(loads):
    row = loads.one(size=50)
    assert (row["left"].text, len(row["left"].errata)) == ("7", 1)
    assert row["right"].is_absent and loads.one(size=63)["left"].is_absent
    with pytest.raises(ValueError, match=r"demo\.loads, line 12: '\?' is not a number"):
        _ = row["right"].bounds


def test_rows_are_found_by_any_kind_of_number(loads):
    assert [row.line for size in (30, 30.0, "30", 31) for row in loads.find(size=size)] == [10, 10, 10]


def test_a_citation_spans_the_printed_block_and_shows_the_row(loads):
    citation = loads.cite({loads.one(size=40): ()})
    assert (citation.lines, citation.rows) == ((10, 12), (11,))
    assert citation.text == "Loads: size = 40, left = 150..160"
    assert loads.cite({loads.one(size=63): ()}).lines == (40, 40)


def test_every_bundled_row_can_be_cited():
    for table in all_tables():
        assert table.rows and table.layout.document in DOCUMENTS, table.id
        for row in table.rows:
            first, last = table.block_of(row)
            assert first <= row.line <= last <= first + MAX_CITED_LINES, table.id


def test_every_gap_lies_within_its_document(catalogues):
    originals = read_originals(catalogues)
    for gap in all_gaps():
        first, last = gap.lines or (1, 1)
        assert 0 < first <= last < len(originals[gap.document]), gap.subject


# A line of each fault that was known before the tables were made.
KNOWN_FAULTS = {
    "stm-standard-basic": [252, 269, 452, 461, 463, 561, 593, 1258, 1452, 2581, 2625, 2634, 2642, 2661],
    "tramec-mta-hta-2023": [592, 634, 943, 992, 1259, 1383, 1391, 2255, 2287, 2406, 2588, 2686, 2797],
    "tramec-mta-2017": [956],
    "trantorque-m": [146, 161, 162, 163, 164, 192, 213, 247],
    "tramec-worm": [369, 372, 416, 444, 518, 576, 577, 578, 693, 981, 1002, 1113, 1119, 1121, 1131, 1675],
}


@pytest.mark.parametrize("document", KNOWN_FAULTS)
def test_every_known_fault_has_an_erratum(document):
    holders = [*(table.layout for table in all_tables()), *all_passages()]
    recorded = {line for h in holders if h.document == document for e in h.erratum for line in e.lines}
    assert set(KNOWN_FAULTS[document]) <= recorded
