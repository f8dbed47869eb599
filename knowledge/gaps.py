"""What the catalogue texts lack or garble, from `data/gaps/<topic>.toml`."""

import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, ConfigDict

FOLDER = Path(__file__).parent / "data" / "gaps"


class Gap(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    document: str
    lines: tuple[int, int] | None = None
    kind: Literal["unreadable", "absent"]
    subject: str
    reason: str


def all_gaps() -> Iterator[Gap]:
    for path in sorted(FOLDER.glob("*.toml")):
        yield from (Gap(**entry) for entry in tomllib.loads(path.read_text(encoding="utf-8"))["gap"])
