"""The one place where the bytes of a user's file become text."""

import codecs
import re

# UTF-32 first: its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WESTERN_PAGES = ("cp1252", "cp850", "mac_roman")  # Windows, DOS, old Mac; the first wins a tie
_WESTERN_SIGNS = frozenset("àáâäçèéêëìíîïñòóôöùúûüßœÄÖÜÉ°Øµ²³±×÷€¿¡–’")
_CONTROLS = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SAMPLE = 100_000


class NotText(ValueError):
    """The message is a clause that can follow the file's name."""


def decode_text(data: bytes) -> str:
    """Text without a byte-order mark and with `\\n` line ends. Raises NotText for binary data."""
    encoding = _marked(data) or _unmarked_utf16(data) or _eight_bit(data)
    try:
        text = data.decode(encoding, "replace" if encoding == "utf-8" else "strict")
    except UnicodeDecodeError as error:
        raise NotText(f"it is not valid {encoding} text (byte {error.start}); save it as UTF-8") from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text or len(_CONTROLS.findall(text)) > len(text) / 100:
        raise NotText("it holds binary data, not text; save it as UTF-8 text")
    return re.sub(r"\r{1,2}\n", "\n", text) if "\n" in text else text.replace("\r", "\n")


def _marked(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """Latin text in UTF-16 has a zero in most high bytes, and in few low ones."""
    even, odd = data[0:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) > max(min(len(data), _SAMPLE) / 4, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _eight_bit(data: bytes) -> str:
    if b"\x00" in data[:_SAMPLE].rstrip(b"\x00"):
        return "latin-1"  # decodes anything, so that it is refused as binary
    as_utf8 = data.decode("utf-8", "replace")
    beyond_ascii = len(as_utf8) - len(as_utf8.encode("ascii", "ignore"))
    if 2 * as_utf8.count("\ufffd") <= beyond_ascii or _decodes(data, "utf-8"):  # a stray byte shows as \ufffd
        return "utf-8"
    high = re.sub(rb"[\x00-\x7f]+", b"", data[:_SAMPLE])
    if len(high) > max(20, min(len(data), _SAMPLE) / 4):  # too many for accents: another script
        from charset_normalizer import from_bytes

        if guess := from_bytes(data).best():
            return guess.encoding
    # Statistical detectors misread short Western files, which are the usual ones here.
    pages = [page for page in _WESTERN_PAGES if _decodes(data, page)]
    return max(pages, key=lambda page: sum(sign in _WESTERN_SIGNS for sign in high.decode(page)))


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
