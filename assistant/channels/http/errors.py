"""Every refusal is `{"detail": "a sentence"}`."""

import json
import logging
from collections.abc import Mapping

from fastapi import Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from assistant.store import StoreError
from tools.core.tool import InvalidArguments

log = logging.getLogger(__name__)

EXPECTED = (HTTPException, RequestValidationError, InvalidArguments, StoreError)


class Problem(BaseModel):
    detail: str


def explain(error: Exception) -> tuple[int, str]:
    """The status, and words that are safe to send."""
    match error:
        case HTTPException():
            return error.status_code, error.detail
        case InvalidArguments():
            return 422, str(error)
        case RequestValidationError(body=bytes()):
            return 415, "Send the body with `Content-Type: application/json`."
        case RequestValidationError(__cause__=json.JSONDecodeError() as fault):
            return 422, f"The body is not valid JSON: {fault}."
        case RequestValidationError():
            faults = error.errors()[:5]
            return 422, " ".join(f"{'.'.join(map(str, f['loc']))[:80]}: {f['msg']}." for f in faults)
        case StoreError():
            log.error("%s", error)
            return 503, "The database cannot be used; the cause is in the server's log."
    return 500, "Gearwise failed on this request; the cause is in the server's log."


async def refuse(request: Request, error: Exception) -> Response:
    status, detail = explain(error)
    headers: Mapping[str, str] | None = getattr(error, "headers", None)
    # As ASCII, because the detail may repeat a name that is not valid Unicode.
    return Response(json.dumps({"detail": detail}), status, headers, "application/json")
