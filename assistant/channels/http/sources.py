"""Search, and what stands behind a citation."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Query

from assistant.channels.http.caller import CurrentCaller
from assistant.pipeline import MAX_QUESTION
from knowledge.index.config import Unavailable, using
from knowledge.sources import Source, open_source
from tools.core.result import Result
from tools.registry import call_tool

router = APIRouter(tags=["sources"])


@router.get("/search")
def search(q: Annotated[str, Query(min_length=1, max_length=MAX_QUESTION)], caller: CurrentCaller) -> Result:
    """Search the catalogues' prose and the ingested documents. The citations are the hits, best first."""
    with using(caller.assistant.index):
        return call_tool("search_catalogues", query=q)


@router.get("/passages/{id:path}")
def read_passage(id: str, caller: CurrentCaller) -> Source:
    """The passage or the whole table that a citation's `id` names."""
    try:
        with using(caller.assistant.index):
            return open_source(id)
    except KeyError:
        raise HTTPException(404, "No passage or table has this id; take one from a citation.") from None
    except Unavailable as error:
        raise HTTPException(503, f"The ingested documents cannot be read: {error}.") from error
