"""One tool's inputs as filled so far."""

from dataclasses import dataclass, field
from typing import Any

from assistant.offline.binding.placement import Placement
from assistant.offline.reading.labels import Label
from assistant.offline.reading.tokens import Token
from assistant.offline.slots import Slots, slots_of
from tools.core.tool import Tool


@dataclass
class Binding:
    tool: Tool
    arguments: dict[str, Any] = field(default_factory=dict)
    placements: list[Placement] = field(default_factory=list)
    used: set[Token] = field(default_factory=set)
    answered: list[Label] = field(default_factory=list)  # the asked labels that the tool takes up
    cleared: set[str] = field(default_factory=set)  # the inputs that "no axial load" takes away
    variants: list[dict[str, Any]] = field(default_factory=list)  # "ratio 10 and 20" asks twice
    added: list[Token] = field(default_factory=list)  # the figures summed into one input
    applied: set[Token] = field(default_factory=set)  # the relative changes made to earlier inputs
    wrong_product: bool = False

    @property
    def slots(self) -> Slots:
        return slots_of(self.tool.inputs)
