"""Why a file gives no duty cycle yet."""

from collections.abc import Mapping, Sequence

from tools.core.text import Text

Choices = Mapping[str, str]  # the user's answers so far, by the key of each `Unclear`


class Unreadable(Exception):
    """The file has to be changed. The reason names the place and the fix."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason


class Unclear(Exception):
    """The file can be read in several ways, and the user has to pick one.

    `options` maps each value to the phrases that choose it. With `unit` instead, a figure is wanted.
    """

    def __init__(
        self, question: Text, key: str, options: Mapping[str, Sequence[str]] | None = None, unit: str = ""
    ) -> None:
        super().__init__(question)
        self.question = question
        self.key = key
        self.options = {value: list(phrases) for value, phrases in (options or {}).items()}
        self.unit = unit


def decide(choices: Choices, unclear: Unclear) -> str:
    """The user's answer if there is one; otherwise the question is put."""
    if unclear.key in choices:
        return choices[unclear.key]
    raise unclear
