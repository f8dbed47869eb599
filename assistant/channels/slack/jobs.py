"""What the bot's jobs in the inbox hold."""

from pydantic import BaseModel

OWNER = "slack"  # of every conversation that began in Slack

# The kinds of job. All but the first are also the action ids of the buttons.
QUESTION = "question"
HELPFUL = "helpful"
WRONG = "wrong"
SHEET = "sheet"


class SharedFile(BaseModel):
    name: str = "file"
    size: int = 0
    url_private: str = ""


class Payload(BaseModel):
    channel: str
    thread: str | None = None  # None for a slash command, whose reply starts the thread
    text: str = ""
    files: list[SharedFile] = []
    response_url: str | None = None


def conversation_of(channel: str, thread: str) -> str:
    return f"{channel}:{thread}"
