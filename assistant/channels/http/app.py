"""The routes, the guard and the web chat as one application."""

from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from typing import Literal

from fastapi import APIRouter, Depends, FastAPI
from fastapi.security import HTTPBearer
from pydantic import BaseModel

from assistant.channels import slack
from assistant.channels.http import ask, conversations, errors, sources
from assistant.channels.http.access import key_owners
from assistant.channels.http.guard import API_PREFIX, Guard
from assistant.channels.http.limits import Limits
from assistant.channels.http.tools import tool_router
from assistant.channels.web import add_web_chat
from assistant.pipeline import LOCAL_OWNER, Assistant

# A model's answers mostly wait. Offline ones compute, and more threads would only contend for the database.
_THREADS_WITH_MODEL = 64
_THREADS_OFFLINE = 4


class Health(BaseModel):
    status: Literal["ok"]


def create_app(assistant: Assistant | None = None) -> FastAPI:
    """Each worker process calls this, and so reads its settings from the environment."""
    assistant = assistant or Assistant()
    owners, limits = key_owners(assistant.settings), Limits.of(assistant.settings)
    app = FastAPI(
        title="Gearwise",
        version=version("gearwise"),
        description=" ".join([limits.question_rule, limits.body_rule, limits.upload_rule, limits.rate_rule]),
        docs_url=None,  # both documentation pages load from a CDN
        redoc_url=None,
        redirect_slashes=False,
        generate_unique_id_function=lambda route: route.name,
        responses={"default": {"model": errors.Problem, "description": "A refusal, with its cause."}},
        exception_handlers=dict.fromkeys((*errors.EXPECTED, Exception), errors.refuse),
    )
    app.state.assistant, app.state.limits = assistant, limits
    threads = _THREADS_WITH_MODEL if assistant.settings.has_model else _THREADS_OFFLINE
    app.state.answering = ThreadPoolExecutor(threads, "answering")
    app.add_middleware(Guard, owners=owners, limits=limits)

    # The guard checks the key; this only tells OpenAPI of it.
    api = APIRouter(prefix=API_PREFIX, dependencies=[Depends(HTTPBearer(auto_error=False))] if owners else [])
    for router in (ask.router, tool_router(), sources.router, conversations.router):
        api.include_router(router)
    app.include_router(api)

    @app.get("/healthz")
    def health() -> Health:
        """200 while the database answers, else 503."""
        assistant.store.recent(LOCAL_OWNER, "", 1)
        return Health(status="ok")

    slack.mount(app, assistant)
    add_web_chat(app, limits)
    return app
