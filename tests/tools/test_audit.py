import re
import shutil

import pytest

from knowledge.documents import DOCUMENTS
from knowledge.passages import passage
from knowledge.tables import Table, all_tables, table
from tools.audit.cells import deviations
from tools.audit.run import audit, read_originals
from tools.audit.wording import passage_faults

STM = "stm-standard-basic"
Z_24_LINE = 595  # of Tab. 1.11: size 24, 2800 rpm, 6.0 kW


@pytest.fixture(scope="module")
def originals(catalogues):
    return read_originals(catalogues)


@pytest.fixture
def copies(catalogues, tmp_path):
    for path in catalogues.glob("*.txt"):
        shutil.copyfile(path, tmp_path / path.name)
    return tmp_path


def with_row(original, row, **changes):
    """A table of that one row, changed."""
    return Table(original.id, original.layout, [row.printed | changes])


def faults_of(changed, originals):
    return list(deviations(changed, originals[changed.layout.document]))


def row_faults(changed, originals):
    return [fault for fault in faults_of(changed, originals) if fault.startswith(f"{changed.id}, line")]


def with_line(originals, document, number, old, new):
    lines = list(originals[document])
    assert old in lines[number]
    lines[number] = lines[number].replace(old, new, 1)
    return originals | {document: lines}


def test_the_bundled_data_agrees_with_the_originals(catalogues):
    report = audit(catalogues)
    assert report.faults == []
    assert report.cells > 15_000 and report.passages > 150 and report.consistency_checks > 20


def test_a_changed_cell_in_an_original_is_named(copies):
    path = copies / f"{STM}.txt"
    lines = path.read_bytes().split(b"\n")
    lines[Z_24_LINE - 1] = lines[Z_24_LINE - 1].replace(b"6.0", b"6.5")
    path.write_bytes(b"\n".join(lines))
    assert audit(copies).faults == [
        "thermal.z, line 595: the table has ['24', '2800', '6.0'], the original ['24', '2800', '6.5']"
    ]


def test_a_changed_digit_is_caught_in_every_column_of_every_table(originals):
    missed = []
    for original in all_tables():
        for column in original.layout.printed:
            if row := next((row for row in original.rows if re.search(r"\d", row.printed[column])), None):
                wrong = re.sub(r"\d", r"\g<0>77", row.printed[column], count=1)
                if not row_faults(with_row(original, row, **{column: wrong}), originals):
                    missed.append((original.id, column))
    assert missed == []


def test_rows_that_shift_in_an_original_are_caught(originals):
    lines = list(originals[STM])
    lines.insert(Z_24_LINE, "")
    assert len(faults_of(table("thermal.z"), {STM: lines})) == 6  # sizes 24 to 75


def test_a_row_that_names_its_neighbours_line_is_caught(originals):
    z = table("thermal.z")
    assert row_faults(with_row(z, z.one(size=24), line=str(Z_24_LINE + 1)), originals)


def test_cells_that_slip_sideways_are_caught_where_empty_cells_count(originals):
    for original in (each for each in all_tables() if each.layout.split == "tabs"):
        columns = original.layout.printed
        for row in (original.rows[0], original.rows[-1]):
            slipped = dict(zip(columns, ["", *(row.printed[column] for column in columns)], strict=False))
            assert row_faults(with_row(original, row, **slipped), originals), (original.id, row.line)
    flanges = table("bevel.motor_flanges")  # its last row begins with empty cells
    row, columns = flanges.rows[-1], flanges.layout.printed
    slipped = dict(zip(columns, [*(row.printed[column] for column in columns[1:]), ""], strict=True))
    assert row_faults(with_row(flanges, row, **slipped), originals)


def test_a_changed_head_is_caught_on_either_side(originals):
    factors = table("duty.stm_factors")
    heads = tuple(head.replace("63", "64") for head in factors.layout.heads)
    layout = factors.layout.model_copy(update={"heads": heads})
    for faults in (
        faults_of(factors, with_line(originals, STM, 134, "63", "64")),
        faults_of(Table(factors.id, layout, [row.printed for row in factors.rows]), originals),
    ):
        assert len(faults) == 1 and "line 134 does not print the heads" in faults[0]


def test_a_changed_key_is_caught_on_either_side(originals):
    ratings = table("bevel.ratings")
    changed_original = faults_of(ratings, with_line(originals, STM, 2549, "12", "120"))
    assert changed_original[0] == "bevel.ratings, line 2555: size 12 is not on line 2549"
    changed_table = row_faults(with_row(ratings, ratings.rows[0], size="19"), originals)
    assert changed_table == ["bevel.ratings, line 2555: size 19 is not on line 2549"]


def test_a_column_or_an_erratum_without_a_place_is_caught(originals):
    z = table("thermal.z")
    stray = z.layout.erratum[0].model_copy(update={"lines": (1,), "used": {"torque_nm": "5"}})
    layout = z.layout.model_copy(update={"erratum": (stray,)})
    faults = "\n".join(faults_of(Table(z.id, layout, [z.rows[0].printed | {"extra": "1"}]), originals))
    assert all(words in faults for words in ("['extra'] have no place", "unknown column", "has no row"))


TWELVE_WORDS = "the quick brown fox jumps over the lazy dog near the river"


@pytest.mark.parametrize(
    ("printed", "ours", "count"),
    [
        ([TWELVE_WORDS], {"text": f"Look: {TWELVE_WORDS.title()}."}, 1),
        ([TWELVE_WORDS], {"summary": {"de": TWELVE_WORDS}}, 1),
        (["the quick brown fox jumps", "over the lazy dog near the river"], {"text": TWELVE_WORDS}, 1),
        ([TWELVE_WORDS], {"text": TWELVE_WORDS.replace("fox", "fox MTA 32")}, 1),
        ([TWELVE_WORDS], {"text": TWELVE_WORDS.replace("river", "sea")}, 0),
        (["MTA 16 22 32 40 55 HTA 16 22 32 40 55"], {"text": "MTA 16 22 32 40 55 HTA 16 22 32 40 55"}, 0),
    ],
)
def test_twelve_shared_words_are_a_fault_and_eleven_are_not(printed, ours, count):
    changed = passage("mechanics.power").model_copy(update=ours)
    assert len(list(passage_faults([changed], {STM: ["", *printed]}))) == count


def test_an_original_that_holds_a_passages_words_fails_the_audit(copies):
    with (copies / "tramec-worm.txt").open("a", encoding="utf-8") as file:
        file.write("\n" + passage("mechanics.power").text)
    faults = audit(copies).faults
    assert faults and all(fault.startswith("mechanics.power: shares 12 words") for fault in faults)


@pytest.mark.parametrize(
    ("lines", "count"), [((1, 81), 0), ((1, 82), 1), ((5, 4), 1), ((99, 101), 1), (None, 1)]
)
def test_a_passage_points_at_a_short_span_that_exists(lines, count):
    placed = passage("mechanics.power").model_copy(update={"document": STM, "lines": lines})
    assert len(list(passage_faults([placed], {STM: [""] * 101}))) == count


@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8", "\r\n"), ("utf-8-sig", "\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]
)
def test_originals_read_the_same_however_they_were_saved(originals, tmp_path, encoding, line_end):
    for name, lines in originals.items():
        (tmp_path / f"{name}.txt").write_bytes(line_end.join(lines[1:]).encode(encoding))
    assert read_originals(tmp_path) == originals


@pytest.mark.parametrize(
    ("content", "cause"), [(None, "lacks"), (bytes(range(256)), "binary data"), (b"\n", "is empty")]
)
def test_an_unusable_original_is_named_with_the_cause(tmp_path, content, cause):
    for name in DOCUMENTS.keys() - {"tramec-worm"}:
        (tmp_path / f"{name}.txt").write_text("text")
    if content is not None:
        (tmp_path / "tramec-worm.txt").write_bytes(content)
    with pytest.raises(OSError, match=rf"{cause}.*tramec-worm\.txt"):
        audit(tmp_path)
