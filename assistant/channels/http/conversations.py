"""The caller's own conversations, and each turn's calculation sheet and plots."""

from collections.abc import Sequence
from typing import Annotated, TypeVar

from fastapi import APIRouter, HTTPException, Path, Query, Response

from assistant.answer import Turn
from assistant.channels.http.caller import CurrentCaller
from assistant.report import ReportFormat, render_report
from assistant.store import ConversationSummary

router = APIRouter(prefix="/conversations", tags=["conversations"])

Item = TypeVar("Item")
Number = Annotated[int, Path(ge=1, description="Counted from 1.")]

_CONVERSATION = "/{conversation:path}"  # an id may hold a slash, so the longer routes come first
_TURN = _CONVERSATION + "/turns/{turn}"
_UNKNOWN = "You have no conversation with this id."
_REPORT_TYPES = {"html": "text/html", "pdf": "application/pdf"}
_PLOT_TYPE = "image/svg+xml"


@router.get("")
def list_conversations(caller: CurrentCaller) -> list[ConversationSummary]:
    """Your latest 100 conversations, newest first."""
    return caller.assistant.store.conversations(caller.owner)


@router.get(
    _TURN + "/report",
    response_class=Response,
    responses={200: {"content": {media_type: {} for media_type in _REPORT_TYPES.values()}}},
)
def read_report(
    conversation: str, turn: Number, caller: CurrentCaller, format: ReportFormat = "pdf"
) -> Response:
    """A turn's calculation sheet."""
    report = render_report(_numbered(read_conversation(conversation, caller), turn, "turn"), format)
    download = {"Content-Disposition": f'attachment; filename="gearwise-sheet.{format}"'}
    return Response(report, headers=download, media_type=_REPORT_TYPES[format])


@router.get(_TURN + "/plots/{plot}", response_class=Response, responses={200: {"content": {_PLOT_TYPE: {}}}})
def read_plot(conversation: str, turn: Number, plot: Number, caller: CurrentCaller) -> Response:
    """One of a turn's plots, counted through all the parts of its answer."""
    from assistant.report.plots import draw_plot  # Matplotlib is slow to load

    answer = _numbered(read_conversation(conversation, caller), turn, "turn").answer
    chosen = _numbered([shown for part in answer.parts for shown in part.plots], plot, "plot")
    return Response(draw_plot(chosen, answer.language, "svg"), media_type=_PLOT_TYPE)


@router.get(_CONVERSATION)
def read_conversation(
    conversation: str,
    caller: CurrentCaller,
    after: Annotated[int, Query(ge=0, description="Leave out this many turns from the start.")] = 0,
) -> list[Turn]:
    """A conversation's turns, oldest first."""
    turns = caller.assistant.store.turns(caller.owner, conversation)
    if not turns:
        raise HTTPException(404, _UNKNOWN)
    return turns[after:]


@router.delete(_CONVERSATION, status_code=204)
def delete_conversation(conversation: str, caller: CurrentCaller) -> None:
    """Remove a conversation, with any file that came with it."""
    if not caller.assistant.store.delete(caller.owner, conversation):
        raise HTTPException(404, _UNKNOWN)


def _numbered(items: Sequence[Item], number: int, kind: str) -> Item:
    if number > len(items):
        raise HTTPException(404, f"There is no {kind} {number}; the count is {len(items)}.")
    return items[number - 1]
