"""Ask Gearwise from Python. The names below are public; the modules behind them are not."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["Answer", "Assistant", "Attachment"]

if TYPE_CHECKING:
    from assistant.answer import Answer
    from assistant.pipeline import Assistant
    from assistant.plan import Attachment
else:
    _MODULES = {"Answer": "answer", "Assistant": "pipeline", "Attachment": "plan"}

    def __getattr__(name):
        """On first use, so that the command starts before anything heavy is imported."""
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
