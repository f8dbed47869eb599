"""What stands behind a citation's id: a passage, a whole table, or a chunk of a user's document."""

from typing import Literal

from pydantic import BaseModel

from knowledge.documents import title_of
from knowledge.errata import Erratum
from knowledge.index.config import current_config
from knowledge.ingest.chunks import Chunk
from knowledge.ingest.document import CHUNK_PREFIX
from knowledge.ingest.library import open_library
from knowledge.ingest.quotes import errata_on
from knowledge.passages import Passage, all_passages
from knowledge.tables import Table, table, table_ids


class SourceRow(BaseModel):
    line: int  # a citation's `rows` name these
    cells: list[str]  # after errata, one for each column
    printed: list[str]


class Source(BaseModel):
    id: str
    kind: Literal["passage", "table", "chunk"]
    document: str
    document_title: str
    section: str
    title: str
    lines: tuple[int, int] | None
    page: int | None = None
    text: str = ""
    columns: list[str] = []
    rows: list[SourceRow] = []
    errata: list[Erratum] = []


def open_source(source_id: str) -> Source:
    """Raises KeyError for an unknown id. The id is only ever compared, never used as a path."""
    if source_id in table_ids():
        return _from_table(table(source_id))
    for passage in all_passages():
        if passage.id == source_id:
            return _from_passage(passage)
    if source_id.startswith(CHUNK_PREFIX):
        for document in open_library(current_config()).documents():
            if source_id in document.chunks:
                return _from_chunk(source_id, document.id, document.chunks[source_id])
    raise KeyError(source_id)


def _from_chunk(chunk_id: str, document: str, chunk: Chunk) -> Source:
    return Source(
        id=chunk_id,
        kind="chunk",
        document=document,
        document_title=title_of(document),
        section=chunk.section,
        title=chunk.section or title_of(document),
        lines=None if chunk.page else chunk.span,
        page=chunk.page,
        text=chunk.text,
        errata=errata_on(document, (line.number for line in chunk.lines)),
    )


def _from_passage(passage: Passage) -> Source:
    return Source(
        id=passage.id,
        kind="passage",
        document=passage.document,
        document_title=title_of(passage.document),
        section=passage.section,
        title=passage.title,
        lines=passage.lines,
        text=passage.text,
        errata=list(passage.erratum),
    )


def _from_table(found: Table) -> Source:
    lines = [row.line for row in found.rows]
    return Source(
        id=found.id,
        kind="table",
        document=found.layout.document,
        document_title=title_of(found.layout.document),
        section=found.layout.section,
        title=found.layout.title,
        lines=(min(lines), max(lines)),
        columns=list(found.columns),
        rows=[
            SourceRow(
                line=row.line,
                cells=[row[column].text for column in found.columns],
                printed=[row.printed[column] for column in found.columns],
            )
            for row in found.rows
        ],
        errata=list(found.layout.erratum),
    )
