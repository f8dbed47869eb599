"""A file's text, page by page."""

import re
from pathlib import Path

from knowledge.decoding import NotText, decode_text

SUFFIXES = (".pdf", ".txt", ".text", ".md", ".markdown")
MAX_MEGABYTES = 100
MAX_PAGES = 2_000
MAX_CHARACTERS = 5_000_000

# Colour codes, control characters and the marks that turn text around would reach terminals and pages.
# No-break spaces go too.
_UNPRINTABLE = re.compile(
    r"\x1b\[[\d;]{0,20}m|[\x00-\x08\x0b-\x1f\x7f-\xa0\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


class Unreadable(ValueError):
    """The message is a clause that can follow the file's name."""


def read_file(path: Path) -> tuple[list[str], bool]:
    """The pages, and whether they are a PDF's. A text file is one page."""
    try:
        if path.is_dir():
            raise Unreadable(f"it is a folder without readable {', '.join(SUFFIXES)} files")
        if not path.is_file():
            raise Unreadable("it is not a regular file" if path.exists() else "it does not exist")
        if path.suffix.lower() not in SUFFIXES:
            raise Unreadable(f"its type is not one of {', '.join(SUFFIXES)}")
        if path.stat().st_size > MAX_MEGABYTES * 1_000_000:
            raise Unreadable(f"it is larger than {MAX_MEGABYTES} MB; split it")
        data = path.read_bytes()
    except OSError as error:
        raise Unreadable(f"it cannot be read ({error.strerror})") from None
    is_pdf = path.suffix.lower() == ".pdf" or data.startswith(b"%PDF-")
    return [printable(page) for page in (_pdf_pages(data) if is_pdf else [_text(data)])], is_pdf


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def _limit(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise Unreadable(f"it holds more than {MAX_CHARACTERS:,} characters of text; split it")


def _text(data: bytes) -> str:
    try:
        text = decode_text(data)
    except NotText as error:
        raise Unreadable(str(error)) from None
    _limit(len(text))
    if not text.strip():
        raise Unreadable("it is empty")
    return text


def _pdf_pages(data: bytes) -> list[str]:
    import pypdfium2

    pages: list[str] = []
    try:
        with pypdfium2.PdfDocument(data) as pdf:
            if len(pdf) > MAX_PAGES:
                raise Unreadable(f"it has more than {MAX_PAGES:,} pages; split it")
            for page in pdf:
                # PDFium marks a hyphen at a line's end with U+FFFE.
                pages.append(page.get_textpage().get_text_range().replace("\r\n", "\n").replace("\ufffe", ""))
                page.close()
                _limit(sum(map(len, pages)))
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            raise Unreadable("it is encrypted; save a copy without the password") from None
        raise Unreadable("it is corrupt, or not a PDF") from None
    if not any(page.strip() for page in pages):
        raise Unreadable("it has no text, so it is probably scanned; run OCR on it first")
    return pages
