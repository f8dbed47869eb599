"""`gearwise serve`."""

from typing import Annotated

import typer

from assistant.channels.http.access import check_address
from assistant.settings import Settings
from assistant.store import ConversationStore


def serve(
    host: Annotated[str, typer.Option(help="Any but a loopback address needs API keys.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, max=64, help="Processes that share the port.")] = 1,
) -> None:
    """Serve the web chat and the HTTP API."""
    import uvicorn

    # Fail here in one sentence, not in each worker with a traceback.
    settings = Settings()
    check_address(host, settings)
    ConversationStore.open(settings).database.close()

    uvicorn.run(
        "assistant.channels.http.app:create_app",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        access_log=False,  # addresses hold users' searches and conversation ids
        server_header=False,
        ws="none",
    )
