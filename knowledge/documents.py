"""The publications that Gearwise knows, and the shape of a citation."""

from dataclasses import dataclass

from pydantic import BaseModel, ConfigDict

MAX_CITED_LINES = 80


@dataclass(frozen=True)
class Document:
    id: str
    title: str
    is_catalogue: bool = True  # False for general mechanics, which has no line numbers


DOCUMENTS = {
    document.id: document
    for document in (
        Document("tramec-mta-hta-2023", "TRAMEC MTA / HTA 04/2023"),
        Document("tramec-mta-2017", "TRAMEC MTA 03/2017"),
        Document("tramec-worm", "TRAMEC X / K / H worm gearboxes"),
        Document("stm-standard-basic", "STM Standard Basic"),
        Document("trantorque-m", "Trantorque M brochure"),
        Document("general-mechanics", "General mechanics", is_catalogue=False),
    )
}


def title_of(document: str) -> str:
    """A known publication's title; a user's own document goes by its id."""
    return DOCUMENTS[document].title if document in DOCUMENTS else document


class Citation(BaseModel):
    """Where a figure or a statement comes from."""

    model_config = ConfigDict(frozen=True)

    id: str  # of the passage or table
    document: str
    section: str
    lines: tuple[int, int] | None
    text: str  # in Gearwise's words, or the rows that were read
    rows: tuple[int, ...] = ()  # source lines of the table rows that were read
    page: int | None = None  # in a user's PDF
    quote: str | None = None  # the original lines, once the user has ingested their own copy
