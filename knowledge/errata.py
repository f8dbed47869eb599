"""A recorded fault in a catalogue: what is printed, what Gearwise uses, and why."""

from pydantic import BaseModel, ConfigDict


class Erratum(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    document: str
    lines: tuple[int, ...]
    subject: str  # "Z 42, ratio 5, 900 rpm"
    printed: str
    reading: str
    evidence: str
    # In a table: the value used for each column of those lines. "a..b" is an interval,
    # "?" is unreadable, and "=" keeps the printed value but warns.
    used: dict[str, str] = {}
    warn: bool = True  # False for a lost decimal point or a garbled label
