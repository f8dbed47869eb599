"""The tool registry as an MCP server."""

from importlib.metadata import version
from typing import Any

from anyio import to_thread
from mcp import MCPError, types
from mcp.server import Server, ServerRequestContext
from mcp.server.stdio import stdio_server

from assistant.compose import compose
from assistant.pipeline import index_config
from assistant.plan import Outcome, Request
from assistant.settings import Settings
from knowledge.index.config import using
from tools.core.result import Result
from tools.core.text import Style
from tools.core.tool import InvalidArguments
from tools.registry import UnknownTool, all_tools

_INSTRUCTIONS = (
    "Gearbox calculations and catalogue look-ups. Quote figures, verdicts, warnings and sources as the tools "
    "give them, and compute nothing yourself. On the status needs_input, ask the user for what is missing."
)


async def serve_stdio() -> None:
    server: Server[Any] = Server(
        "gearwise",
        version=version("gearwise"),
        instructions=_INSTRUCTIONS,
        on_list_tools=_list_tools,
        on_call_tool=_call_tool,
    )
    with using(index_config(Settings())):
        async with stdio_server() as (incoming, outgoing):
            await server.run(incoming, outgoing, server.create_initialization_options())


async def _list_tools(
    context: ServerRequestContext[Any], params: types.PaginatedRequestParams | None
) -> types.ListToolsResult:
    result_schema = Result.model_json_schema(mode="serialization")
    return types.ListToolsResult(
        tools=[
            types.Tool(
                name=tool.name,
                description=tool.description,
                input_schema=tool.inputs.model_json_schema(),
                output_schema=result_schema,
                annotations=types.ToolAnnotations(read_only_hint=True, open_world_hint=False),
            )
            for tool in all_tools().values()
        ]
    )


async def _call_tool(
    context: ServerRequestContext[Any], params: types.CallToolRequestParams
) -> types.CallToolResult:
    try:
        run = await to_thread.run_sync(Request("").run, params.name, params.arguments or {})
    except UnknownTool as error:
        raise MCPError(types.INVALID_PARAMS, str(error)) from None
    except InvalidArguments as error:  # a tool error, which a model can read and correct
        return types.CallToolResult(content=[types.TextContent(text=str(error))], is_error=True)
    answer = compose(Outcome([run]), Style(), "offline", conversation="")
    return types.CallToolResult(
        content=[types.TextContent(text=answer.text)], structured_content=answer.tool_calls[0].result
    )
