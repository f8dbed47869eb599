"""What a pass covers, in few enough words for a headline."""

from tools.core.text import Text, say
from tools.core.worksheet import Worksheet

_MOST_NAMED = 4
_KINDS = [
    (
        say("torque"),
        [
            say("acceleration torque"),
            say("peak torque"),
            say("running torque"),
            say("mean torque"),
            say("emergency torque"),
        ],
    ),
    (say("speed"), [say("top speed"), say("mean speed")]),
    (say("motor"), [say("motor speed"), say("motor peak torque"), say("motor RMS torque")]),
]


def covered(work: Worksheet, most_named: int = _MOST_NAMED) -> list[Text]:
    """The checks made, by name if they are few, else by kind. A lone check does not stand for its kind."""
    names = [check.name for check in work.checks]
    if len(names) <= most_named:
        return names
    kinds = [next((kind for kind, members in _KINDS if name in members), name) for name in names]
    shown = [kind if kinds.count(kind) > 1 else name for name, kind in zip(names, kinds, strict=True)]
    return [words for index, words in enumerate(shown) if words not in shown[:index]]
