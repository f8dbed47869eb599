"""Ask Gearwise from Python. The names below are public; the modules behind them are not."""

from assistant.answer import Answer
from assistant.pipeline import Assistant
from assistant.plan import Attachment

__all__ = ["Answer", "Assistant", "Attachment"]
