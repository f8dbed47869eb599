"""A typed route for each tool in the registry."""

from collections.abc import Callable
from typing import Annotated, Any

from fastapi import APIRouter, Body, HTTPException
from pydantic import BeforeValidator

from assistant.channels.http.caller import CurrentCaller
from knowledge.index.config import using
from tools.core.result import Result
from tools.core.tool import Tool
from tools.registry import UnknownTool, all_tools, get_tool


def tool_router() -> APIRouter:
    router = APIRouter(prefix="/tools", tags=["tools"])
    for tool in all_tools().values():
        router.post(f"/{tool.name}", name=tool.name, description=tool.description)(_endpoint(tool))
    router.post("/{name}", include_in_schema=False)(_unknown_tool)
    return router


def _endpoint(tool: Tool) -> Callable[..., Result]:
    def call(arguments: Any, caller: CurrentCaller) -> Result:
        with using(caller.assistant.index):
            return tool(**arguments)

    # The inputs give the schema. The tool does the validating, so that every channel refuses alike.
    typed = BeforeValidator(lambda arguments: arguments, json_schema_input_type=tool.inputs)
    example = Body(openapi_examples={"example": {"value": dict(tool.example)}})
    call.__annotations__["arguments"] = Annotated[dict[str, Any], typed, example]
    return call


def _unknown_tool(name: str) -> None:
    try:
        get_tool(name)
    except UnknownTool as error:
        raise HTTPException(404, str(error)) from None
