"""The Slack bot. Listeners put each request in the store's inbox; workers take it from there and reply."""

from typing import TYPE_CHECKING

from assistant.errors import UserError
from assistant.pipeline import Assistant

if TYPE_CHECKING:
    from fastapi import FastAPI


class SlackSetupError(UserError):
    """The bot cannot start. The message names the setting to fix."""


def mount(app: "FastAPI", assistant: Assistant) -> None:
    """If SLACK_SIGNING_SECRET is set, serve `POST /slack/events` and reply for as long as the app runs.

    Slack signs its requests and sends no API key, so the route must be let through without one.
    Raises SlackSetupError.
    """
    if secret := assistant.settings.slack_signing_secret:
        from assistant.channels.slack.route import events_router

        app.include_router(events_router(assistant, secret.get_secret_value()))
