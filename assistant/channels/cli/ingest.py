"""`gearwise ingest`."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from assistant.errors import UserError
from assistant.settings import Settings
from knowledge.documents import title_of
from knowledge.index.config import IndexConfig, Unavailable

if TYPE_CHECKING:
    from knowledge.index.vectors import Progress
    from knowledge.ingest.document import OwnDocument
    from knowledge.ingest.library import Library


def ingest(
    paths: Annotated[
        list[Path] | None,
        typer.Argument(metavar="PATH...", readable=False, help="PDF, text or Markdown files, or folders."),
    ] = None,
    listing: Annotated[bool, typer.Option("--list", help="List the ingested documents.")] = False,
    remove: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Remove a document, by its listed name or path.")
    ] = None,
) -> None:
    """Add your own documents to the search index, list them or remove them."""
    from assistant.pipeline import index_config
    from knowledge.ingest.library import open_library

    if not (paths or listing or remove):
        raise UserError("Name the files or folders to ingest, or give --list or --remove NAME.")
    config = index_config(Settings())
    library = open_library(config)
    try:
        _remove(library, remove or [])
        all_read = _add(library, paths) if paths else True
        if paths or remove:
            _build(config)
        if listing:
            lines = (f"{d.id}  ({_describe(d)})  {d.path}" for d in library.documents())
            print("\n".join(lines) or "No documents are ingested.")
    except Unavailable as error:
        raise UserError(f"Cannot reach your documents: {error}.") from error
    if not all_read:
        raise typer.Exit(1)


def _remove(library: "Library", names: list[str]) -> None:
    for name in names:
        documents = library.documents()
        named = next((d for d in documents if name == d.id or str(Path(name).resolve()) == d.path), None)
        if named is None:
            raise UserError(f"No ingested document is named {name!r}; `gearwise ingest --list` names them.")
        library.remove(named.id)
        print(f"removed    {named.id}")


def _add(library: "Library", paths: list[Path]) -> bool:
    from knowledge.ingest.files import add_files, find_files
    from knowledge.ingest.readers import printable

    files = find_files(paths)
    outcomes: Counter[str] = Counter()
    with _progress_bar("Reading") as progress:
        for file in add_files(library, files):
            outcomes[file.outcome] += 1
            if file.document:
                print(f"{file.outcome:<10} {file.document.id}  ({_describe(file.document)})")
            else:
                print(f"{file.outcome:<10} {printable(str(file.path))}: {file.reason}.")
            progress(outcomes.total(), len(files))
    print(", ".join(f"{count} {outcome}" for outcome, count in sorted(outcomes.items())) + ".")
    return not outcomes["failed"]


def _build(config: IndexConfig) -> None:
    from knowledge.index.search import open_index

    try:
        with _progress_bar("Indexing") as progress:
            open_index(config).build(progress)
    except Unavailable as error:
        raise UserError(f"The change is saved, but not yet indexed: {error}.") from error


def _describe(document: "OwnDocument") -> str:
    facts = [f"chunks: {len(document.chunks)}"]
    if document.is_known:
        facts.insert(0, f"recognised as {title_of(document.id)}")
    if document.paged:
        facts.append(f"pages: {len(document.pages)}")
        if blank := sum(not page.strip() for page in document.pages):
            facts.append(f"pages without text, perhaps scanned: {blank}")
    return "; ".join(facts)


@contextmanager
def _progress_bar(title: str) -> Iterator["Progress"]:
    """Only on a terminal, and gone when it is done."""
    from rich import get_console, progress

    with progress.Progress(transient=True, disable=not get_console().is_terminal) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
