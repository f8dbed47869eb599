"""`gearwise mcp`."""


def mcp() -> None:
    """Serve the tools to an MCP client on standard input and output."""
    import asyncio

    from assistant.channels.mcp import serve_stdio

    asyncio.run(serve_stdio())
