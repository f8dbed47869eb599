"""The bot's parts put together, and its Socket Mode connection."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from slack_bolt.adapter.socket_mode import SocketModeHandler
from slack_sdk.errors import SlackApiError

from assistant.channels.slack import SlackSetupError
from assistant.channels.slack.api import SlackApi, setup_error
from assistant.channels.slack.listeners import bolt_app
from assistant.channels.slack.replies import Replies
from assistant.channels.slack.workers import Workers
from assistant.pipeline import Assistant
from assistant.store.inbox import Inbox

PING_INTERVAL_S = 2.0  # the SDK notices a broken socket only after four unanswered pings


class Bot:
    def __init__(self, assistant: Assistant) -> None:
        api, inbox = SlackApi(assistant.settings), Inbox(assistant.store.database)
        self.workers = Workers(inbox, Replies(assistant, api, inbox).carry_out)
        self.app = bolt_app(api, inbox, self.workers.wake)


@contextmanager
def socket_mode(assistant: Assistant) -> Iterator[None]:
    """Answer over a WebSocket, which the SDK reopens whenever it drops."""
    token = assistant.settings.slack_app_token
    if not token:
        raise SlackSetupError(
            "Set SLACK_APP_TOKEN (xapp-...) and SLACK_BOT_TOKEN (xoxb-...). "
            "`gearwise slack --manifest` prints the app to create in Slack."
        )
    bot = Bot(assistant)
    connection = SocketModeHandler(
        bot.app, token.get_secret_value().strip(), ping_interval=PING_INTERVAL_S
    ).client
    with bot.workers.running(), closing(connection):
        try:
            connection.connect()
        except (SlackApiError, OSError) as error:
            raise setup_error("SLACK_APP_TOKEN", error) from error
        yield
