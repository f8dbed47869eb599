"""How much a client may send, and how often."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass

from assistant.pipeline import MAX_QUESTION
from assistant.settings import Settings
from assistant.store import MAX_ATTACHMENT_BYTES


@dataclass(frozen=True)
class Limits:
    body_bytes: int
    upload_bytes: int
    question_length: int
    requests_per_minute: int

    @classmethod
    def of(cls, settings: Settings) -> "Limits":
        return cls(
            body_bytes=settings.max_body_kb * 1000,
            upload_bytes=round(min((settings.max_upload_mb or math.inf) * 1e6, MAX_ATTACHMENT_BYTES)),
            question_length=min(settings.max_question_length or MAX_QUESTION, MAX_QUESTION),
            requests_per_minute=settings.requests_per_minute,
        )

    @property
    def body_rule(self) -> str:
        return f"A request body may be at most {self.body_bytes / 1000:g} kB."

    @property
    def upload_rule(self) -> str:
        return f"A file may be at most {self.upload_bytes / 1e6:g} MB."

    @property
    def question_rule(self) -> str:
        return f"A question may be at most {self.question_length} characters."

    @property
    def rate_rule(self) -> str:
        return f"A caller may make at most {self.requests_per_minute} requests a minute."


class RateLimiter:
    """A token bucket for each owner. Used from the event loop only, so it needs no lock."""

    def __init__(self, per_minute: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._capacity = per_minute
        self._per_second = per_minute / 60
        self._clock = clock
        self._buckets: dict[str, tuple[float, float]] = {}

    def wait_s(self, owner: str) -> int:
        """0 admits a request and counts it; otherwise the seconds until one would be admitted."""
        now = self._clock()
        tokens, counted_at = self._buckets.get(owner, (self._capacity, now))
        tokens = min(self._capacity, tokens + (now - counted_at) * self._per_second)
        if tokens < 1:
            return math.ceil((1 - tokens) / self._per_second)
        self._buckets[owner] = (tokens - 1, now)
        return 0
