"""The standard streams: any encoding, short log lines, and failures as one sentence."""

import codecs
import io
import logging
import sys
import unicodedata

from pydantic import ValidationError

from assistant.errors import UserError

log = logging.getLogger(__name__)

_ASCII = {
    **{"·": "*", "×": "x", "÷": "/", "−": "-", "–": "-", "—": "-", "’": "'", "“": '"', "”": '"'},
    **{"≤": "<=", "≥": ">=", "≈": "~", "±": "+/-", "→": "->", "°": "deg", "²": "^2", "³": "^3"},
    **{"√": "sqrt", "∛": "cbrt", "∞": "infinity", "π": "pi", "η": "eta", "Σ": "sum", "ß": "ss"},
    **{"\u202f": " ", "\u00a0": " ", "…": "...", "⁻": "^-", "⁴": "^4", "⁶": "^6", "Ø": "dia. "},
}


def describe_failure(error: Exception) -> str:
    log.debug("The command failed", exc_info=error)
    match error:
        case UserError():
            return str(error)
        case ValidationError(title="Settings"):
            return " ".join(f"{_variable(str(fault['loc'][0]))}: {fault['msg']}." for fault in error.errors())
        case OSError(filename=str(), strerror=str()):
            return f"{error.filename}: {error.strerror}."
    return f"{type(error).__name__}: {error} (`gearwise --verbose ...` shows where)"


def _variable(setting: str) -> str:
    return setting if setting.isupper() else f"GEARWISE_{setting.upper()}"


def tolerate_any_encoding() -> None:
    codecs.register_error("spell_out", _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Line by line, so that a closed pipe is noticed while the command can still end quietly.
            stream.reconfigure(errors="spell_out", line_buffering=True)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """A formula must keep its meaning on a console that lacks its symbols."""
    assert isinstance(error, UnicodeEncodeError)
    symbol = error.object[error.start]
    unaccented = unicodedata.normalize("NFD", symbol)[0]
    return _ASCII.get(symbol) or unaccented.encode("ascii", "namereplace").decode(), error.start + 1


class _WithoutTraceback(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        cause = f": {record.exc_info[1]!r}" if record.exc_info else ""
        return f"gearwise: {record.getMessage()}{cause}"


def set_up_logging(verbose: bool) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(
        logging.Formatter("%(asctime)s %(name)s: %(message)s") if verbose else _WithoutTraceback()
    )
    logging.basicConfig(handlers=[handler])
    # Only our own details: libraries log tokens and whole requests at this level.
    logging.getLogger("assistant").setLevel(logging.DEBUG if verbose else logging.WARNING)
