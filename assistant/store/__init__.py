"""Conversations, in SQLite or PostgreSQL."""

from assistant.store.conversations import (
    MAX_ATTACHMENT_BYTES,
    MAX_CONVERSATION_ID,
    ConversationStore,
    ConversationSummary,
)
from assistant.store.database import StoreError

__all__ = [
    "MAX_ATTACHMENT_BYTES",
    "MAX_CONVERSATION_ID",
    "ConversationStore",
    "ConversationSummary",
    "StoreError",
]
