"""Translations of every `say(...)` template, from `locales/<language>.json`, and the answer's labels."""

import json
from functools import cache
from pathlib import Path

from tools.core.text import Style, say

LANGUAGES = ("en", "it", "de", "es", "fr")

_LABELS = {
    "inputs": say("Understood"),
    "working": say("Working"),
    "checks": say("Checks"),
    "check": say("Check"),
    "demand": say("Demand"),
    "limit": say("Limit"),
    "utilisation": say("Utilisation"),
    "result": say("Result"),
    "governs": say("governs"),
    "not_checked": say("Not checked"),
    "would_pass": say("Would pass"),
    "assumptions": say("Assumed"),
    "warnings": say("Note"),
    "sources": say("Sources"),
    "line": say("line"),
    "lines": say("lines"),
    "page": say("page"),
    "pass": say("pass"),
    "fail": say("fail"),
    "undetermined": say("undetermined"),
}


@cache
def translations(language: str) -> dict[str, str]:
    path = Path(__file__).parent / "locales" / f"{language}.json"
    return dict(json.loads(path.read_text(encoding="utf-8"))) if path.is_file() else {}


def style_for(language: str) -> Style:
    return Style(language, translations(language))


@cache
def labels(language: str) -> dict[str, str]:
    return {key: style_for(language).show(label) for key, label in _LABELS.items()}
