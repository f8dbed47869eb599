"""The calls that the bot makes to Slack."""

import logging
from typing import Any
from urllib.parse import urlsplit

from slack_sdk import WebClient
from slack_sdk.errors import SlackApiError
from slack_sdk.http_retry import RetryHandler
from slack_sdk.http_retry.builtin_handlers import RateLimitErrorRetryHandler
from slack_sdk.webhook import WebhookClient

from assistant.channels.slack import SlackSetupError
from assistant.channels.slack.blocks import Message
from assistant.settings import Settings

log = logging.getLogger(__name__)

_PASSING_ERRORS = {"ratelimited", "internal_error", "fatal_error", "service_unavailable", "request_timeout"}


def refusal(error: Exception) -> str | None:
    """Slack's reason, if trying again would not help."""
    if not isinstance(error, SlackApiError) or getattr(error.response, "status_code", None) not in (200, 404):
        return None
    reason = str(error.response.get("error"))
    return None if reason in _PASSING_ERRORS else reason


class SlackApi:
    def __init__(self, settings: Settings) -> None:
        if not settings.slack_bot_token:
            raise SlackSetupError("Set SLACK_BOT_TOKEN to the app's bot token (xoxb-...).")
        # Only a 429 is repeated blindly. After a broken connection the message may have been posted.
        self._retries: list[RetryHandler] = [RateLimitErrorRetryHandler(max_retry_count=3)]
        self.client = WebClient(
            settings.slack_bot_token.get_secret_value().strip(),
            base_url=settings.slack_api_url.rstrip("/") + "/",
            retry_handlers=self._retries,
        )
        try:
            self.bot_user = str(self.client.auth_test()["user_id"])
        except (SlackApiError, OSError) as error:
            raise setup_error("SLACK_BOT_TOKEN", error) from error

    def is_at(self, url: str, host: str) -> bool:
        """Whether the URL is on this host of Slack's, or where the API has been configured to be."""
        return urlsplit(url)[:2] in (("https", host), urlsplit(self.client.base_url)[:2])

    def post(self, channel: str, thread: str | None, message: Message, tag: str) -> str:
        """Returns the new message's ts. `find` knows the message by its tag."""
        posted = self.client.chat_postMessage(
            channel=channel,
            thread_ts=thread,
            unfurl_links=False,
            unfurl_media=False,
            **_content(message, tag),
        )
        return str(posted["ts"])

    def update(self, channel: str, ts: str, message: Message, tag: str) -> None:
        self.client.chat_update(channel=channel, ts=ts, **_content(message, tag))

    def find(self, channel: str, thread: str | None, since: float, tag: str) -> str | None:
        """The ts of our message with this tag. Slack rations history, so this is only for recovery."""
        where: dict[str, Any] = {"channel": channel, "oldest": f"{since:.6f}"}
        try:
            if thread:
                pages = self.client.conversations_replies(ts=thread, **where)
            else:
                pages = self.client.conversations_history(**where)
        except SlackApiError as error:
            if not refusal(error):
                raise
            log.warning("Slack refused to show %s (%s), so a reply may repeat", channel, refusal(error))
            return None
        for page in pages:
            for message in page.get("messages", []):
                tags = [block.get("block_id") for block in message.get("blocks", [])]
                if message.get("user") == self.bot_user and tag in tags:
                    return str(message["ts"])
        return None

    def respond(self, response_url: str, message: Message) -> None:
        """Answer a slash command, for the asker's eyes only."""
        if not self.is_at(response_url, "hooks.slack.com"):
            log.warning("A slash command's response URL is not Slack's, so it gets no reply")
            return
        webhook = WebhookClient(response_url, retry_handlers=self._retries)
        response = webhook.send(text=message.text, blocks=message.blocks, response_type="ephemeral")
        if response.status_code != 200:
            raise ConnectionError(f"Slack answered a slash command's reply with {response.status_code}")

    def whisper(self, channel: str, thread: str | None, user: str, text: str) -> None:
        self.client.chat_postEphemeral(channel=channel, thread_ts=thread, user=user, text=text)

    def upload(self, channel: str, thread: str | None, name: str, title: str, content: bytes) -> None:
        self.client.files_upload_v2(
            channel=channel, thread_ts=thread, filename=name, title=title, file=content
        )


def setup_error(variable: str, error: Exception) -> SlackSetupError:
    if reason := refusal(error):
        return SlackSetupError(f"Slack refused {variable}: {reason}.")
    return SlackSetupError(f"Slack cannot be reached: {' '.join(str(error).split())[:200]}.")


def _content(message: Message, tag: str) -> dict[str, Any]:
    first, *rest = message.blocks
    return {"text": message.text, "blocks": [{**first, "block_id": tag}, *rest], "parse": "none"}
