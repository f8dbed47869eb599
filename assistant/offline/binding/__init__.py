"""Fill one tool's inputs from a reading."""

from collections.abc import Mapping

from assistant.offline.binding.asked import bind_asked
from assistant.offline.binding.figures import bind_figures
from assistant.offline.binding.options import bind_words
from assistant.offline.binding.rows import bind_rows
from assistant.offline.binding.settings import bind_settings
from assistant.offline.binding.state import Binding
from assistant.offline.reading import Reading
from tools.core.tool import Tool


def bind(reading: Reading, tool: Tool, familiar: Mapping[str, float] | None = None) -> Binding:
    """`familiar` weighs the inputs that were given or asked for earlier in the conversation."""
    binding = Binding(tool)
    bind_settings(reading, binding)
    bind_rows(reading, binding)
    bind_figures(reading, binding, familiar or {})
    bind_words(reading, binding)
    bind_asked(reading, binding)
    return binding
