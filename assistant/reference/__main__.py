from pathlib import Path
from typing import Annotated

import typer

from assistant.reference import pages


def write_pages(folder: Annotated[Path, typer.Argument(exists=True, file_okay=False)]) -> None:
    """Write the generated pages into the docs folder."""
    for name, text in pages().items():
        (folder / name).write_text(text, encoding="utf-8", newline="\n")


typer.run(write_pages)
