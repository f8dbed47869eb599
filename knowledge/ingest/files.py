"""Add files to the library, changing only what changed."""

import itertools
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from knowledge.ingest.document import OwnDocument, recognise
from knowledge.ingest.library import Library
from knowledge.ingest.readers import SUFFIXES, Unreadable, printable, read_file

MAX_DOCUMENTS = 2_000


@dataclass(frozen=True)
class Ingested:
    path: Path
    outcome: Literal["added", "updated", "unchanged", "failed"]
    document: OwnDocument | None = None
    reason: str = ""  # why it failed


def find_files(paths: Iterable[Path]) -> list[Path]:
    """Folders give their readable types, without hidden files; a named file is always kept, to be judged."""
    found: list[Path] = []
    for path in paths:
        inside = []
        for folder, subfolders, names in os.walk(path):
            subfolders[:] = [name for name in subfolders if not name.startswith(".")]
            inside += [Path(folder, n) for n in names if n.lower().endswith(SUFFIXES) and n[0] != "."]
        found += sorted(inside) or [path]
    return list(dict.fromkeys(found))


def add_files(library: Library, files: Iterable[Path]) -> Iterator[Ingested]:
    """Each file is stored whole before the next is read, so an interruption loses nothing."""
    held = {document.id: document for document in library.documents()}
    for path in files:
        try:
            yield _add(library, held, path)
        except Unreadable as error:
            yield Ingested(path, "failed", reason=str(error))


def _add(library: Library, held: dict[str, OwnDocument], path: Path) -> Ingested:
    pages, paged = read_file(path)
    place = printable(str(path.resolve()))
    earlier = next((d for d in held.values() if d.path == place), None)
    same = next((d for d in held.values() if d.pages == pages), None)
    if same and (earlier in (None, same)):
        if same.path != place and not Path(same.path).exists():  # moved: later edits must find it
            same = held[same.id] = same.model_copy(update={"path": place})
            library.put(same)
        return Ingested(path, "unchanged", same)
    if not earlier and len(held) >= MAX_DOCUMENTS:
        raise Unreadable(f"the library already holds {MAX_DOCUMENTS:,} documents; remove some")
    name = earlier.id if earlier and not earlier.is_known else _free_name(path, held)
    document = OwnDocument(id=recognise(pages[0]) or name, path=place, paged=paged, pages=pages)
    replaces = earlier or held.get(document.id)
    library.put(document)
    held[document.id] = document
    if earlier and earlier.id != document.id:
        library.remove(earlier.id)
        del held[earlier.id]
    return Ingested(path, "updated" if replaces else "added", document)


def _free_name(path: Path, held: dict[str, OwnDocument]) -> str:
    """With its suffix, so that it never equals a known publication's id."""
    numbered = (f"{path.stem} ({number}){path.suffix}" for number in itertools.count(2))
    names = (" ".join(printable(name).split()) for name in itertools.chain([path.name], numbered))
    return next(name for name in names if name not in held)
