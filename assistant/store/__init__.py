"""Conversations."""

from assistant.answer import Turn
from assistant.settings import Settings


class ConversationStore:
    def __init__(self) -> None:
        self._turns: dict[tuple[str, str], list[Turn]] = {}

    @classmethod
    def open(cls, settings: Settings) -> "ConversationStore":
        return cls()

    def append(self, owner: str, turn: Turn) -> None:
        self._turns.setdefault((owner, turn.answer.conversation), []).append(turn)

    def recent(self, owner: str, conversation: str, count: int) -> list[Turn]:
        """The latest turns, oldest first."""
        return self._turns.get((owner, conversation), [])[-count:]
