import pytest
from hypothesis import given
from hypothesis import strategies as st

from knowledge.decoding import NotText, decode_text

SAMPLE = "Größe 40 °C\nréducteur, más"


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_reads_what_editors_save(encoding, line_end):
    assert decode_text(SAMPLE.replace("\n", line_end).encode(encoding)) == SAMPLE


def test_a_stray_byte_does_not_spoil_the_rest():
    assert decode_text(SAMPLE.encode() + b"\x92") == SAMPLE + "\ufffd"


def test_reads_another_script():
    russian = "Замените масло в редукторе после первых пятисот часов работы, затем каждые два года."
    assert decode_text(russian.encode("cp1251")) == russian


@pytest.mark.parametrize("data", [b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", b"PK\x03\x04\x14\x00\x06\x00\x08!"])
def test_refuses_binary(data):
    with pytest.raises(NotText, match="save it as UTF-8"):
        decode_text(data)


@given(st.text(st.characters(exclude_categories=["C"])))
def test_utf8_comes_back_unchanged(text):
    assert decode_text(text.encode()) == text
