"""Slack's message markup, in and out."""

import re

_TOKEN = re.compile(r"<([^<>|]*)(?:\|([^<>]*))?>")
_MENTION = re.compile(r"<(?:@(\w+)|!(?:here|channel|everyone|subteam)\b)")
# mrkdwn has no escape for its formatting marks, so look-alikes keep `2*3*4` from turning bold.
_OUTBOUND = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "*": "∗", "`": "ˋ", "~": "∼"})
_ITALIC_MARK = re.compile(r"(?<![^\W_])_")


def mentioned(markup: str) -> set[str]:
    """The ids of the users that a message addresses; an empty string stands for any group."""
    return set(_MENTION.findall(markup))


def as_typed(markup: str) -> str:
    """What the person wrote, without mentions. Tokens go first, so that a typed `&lt;` never starts one."""
    text = _TOKEN.sub(lambda token: "" if token[1].startswith(("@", "!")) else token[2] or token[1], markup)
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&").strip()


def escaped(text: str, limit: int) -> str:
    """At most `limit` characters of mrkdwn that can neither ping, link nor format."""
    markup = _ITALIC_MARK.sub("ˍ", text.translate(_OUTBOUND))
    if len(markup) <= limit:
        return markup
    # At a space where there is one: half a figure would read as another figure.
    room = markup[: limit - 1]
    return (room.rpartition(" ")[0] or re.sub(r"&\w*$", "", room)) + "…"
