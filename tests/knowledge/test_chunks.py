from hypothesis import given
from hypothesis import strategies as st

from knowledge.ingest.chunks import CHUNK_CHARACTERS, chunk_pages


def chunks_of(text):
    return list(chunk_pages([text], paged=False))


def test_chunks_follow_sections():
    chunks = chunks_of("# Manual\n## Oil\nFill it.\n\n## Paint\nIt is grey.\n\n2.1 Storage\nKeep it dry.")
    assert [(chunk.section, chunk.span) for chunk in chunks] == [
        ("Manual / Oil", (1, 3)),
        ("Manual / Paint", (5, 6)),
        ("Paint / 2.1 Storage", (8, 9)),
    ]


def test_every_row_of_a_long_table_keeps_its_header():
    for gap in ("\t", " | ", "    ", " "):
        header = gap.join(["Size", "Torque", "Weight"])
        chunks = chunks_of("\n".join([header, *(gap.join([str(n), "1200", "4.5"]) for n in range(300))]))
        assert len(chunks) > 3
        assert all(chunk.text.startswith(header) for chunk in chunks)


def test_a_section_runs_on_across_pages():
    chunks = list(chunk_pages(["3 Storage\nKeep it dry.", "Turn the shaft monthly."], paged=True))
    assert [(chunk.page, chunk.section) for chunk in chunks] == [(1, "3 Storage"), (2, "3 Storage")]


def test_one_endless_line_is_cut():
    assert max(len(chunk.text) for chunk in chunks_of("word " * 20_000)) <= 2 * CHUNK_CHARACTERS


LINES = st.sampled_from(
    ["", "# Title", "1.2 Oil", "a\tb", "1 2 3", "| a | b |", "---", "Some words.", "and on"]
)


@given(st.lists(LINES, max_size=300))
def test_no_line_is_lost_and_each_chunk_can_be_cited(lines):
    chunks = chunks_of("\n".join(lines))
    kept = [(line.number, line.text) for chunk in chunks for line in chunk.lines]
    assert kept == [(number, text) for number, text in enumerate(lines, 1) if text not in ("", "---")]
    assert all(chunk.span[1] - chunk.span[0] <= 80 for chunk in chunks)
