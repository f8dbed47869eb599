"""The whole audit: cells, wording and consistency."""

import errno
from dataclasses import dataclass
from pathlib import Path

from knowledge.decoding import NotText, decode_text
from knowledge.documents import DOCUMENTS
from knowledge.passages import all_passages
from knowledge.tables import all_tables
from tools.audit.cells import deviations
from tools.audit.consistency import ConsistencyCheck
from tools.audit.wording import passage_faults
from tools.registry import declared


@dataclass(frozen=True)
class AuditReport:
    tables: int
    cells: int
    errata: int
    passages: int
    consistency_checks: int
    faults: list[str]


def read_originals(folder: Path) -> dict[str, list[str]]:
    """Each catalogue's lines, counted from 1. Raises OSError, naming a missing or unusable text."""
    paths = {name: folder / f"{name}.txt" for name, document in DOCUMENTS.items() if document.is_catalogue}
    if missing := [path.name for path in paths.values() if not path.is_file()]:
        raise FileNotFoundError(f"{folder} lacks {', '.join(missing)}.")
    return {name: ["", *_text(path).split("\n")] for name, path in paths.items()}


def _text(path: Path) -> str:
    try:
        text = decode_text(path.read_bytes())
    except NotText as error:
        raise OSError(errno.EILSEQ, str(error), str(path)) from error
    if not text.strip():
        raise OSError(errno.EINVAL, "it is empty", str(path))
    return text


def audit(folder: Path) -> AuditReport:
    originals = read_originals(folder)
    tables, passages = list(all_tables()), list(all_passages())
    checks = list(declared(ConsistencyCheck, "_consistency"))
    return AuditReport(
        tables=len(tables),
        cells=sum(bool(row.printed[c]) for t in tables for row in t.rows for c in t.layout.printed),
        errata=sum(len(t.layout.erratum) for t in tables) + sum(len(p.erratum) for p in passages),
        passages=len(passages),
        consistency_checks=len(checks),
        faults=[
            *(fault for table in tables for fault in deviations(table, originals[table.layout.document])),
            *passage_faults(passages, originals),
            *(fault for check in checks for fault in check.faults()),
        ],
    )
