import pytest

from knowledge.sources import open_source
from knowledge.tables import all_tables


def test_opens_a_passage():
    source = open_source("mechanics.power")
    assert (source.kind, source.document_title) == ("passage", "General mechanics")
    assert "9550" in source.text


def test_opens_a_table_with_the_misprint_beside_its_reading():
    table = next(t for t in all_tables() if any(2661 in e.lines and e.used for e in t.layout.erratum))
    source = open_source(table.id)
    row = next(row for row in source.rows if row.line == 2661)
    assert ("2220", "222") in zip(row.printed, row.cells, strict=True)
    assert len(row.cells) == len(source.columns)
    assert any(2661 in erratum.lines for erratum in source.errata)


@pytest.mark.parametrize("source_id", ["", "mechanics", "mechanics.nope", "../x.y", "a.b.c", "\0.", "own.1"])
def test_an_unknown_id_is_a_key_error(source_id):
    with pytest.raises(KeyError):
        open_source(source_id)
