"""The web chat: static files that use the HTTP API like any other client."""

import mimetypes
from importlib.metadata import version
from pathlib import Path
from typing import Any

from fastapi import FastAPI
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles

from assistant.channels.http.limits import Limits
from assistant.locale import LANGUAGES, style_for
from assistant.report.sheet import sheet_labels
from knowledge.documents import DOCUMENTS
from tools.core.text import say

EXAMPLES = {
    "Thermal check": "Will a Z 24 overheat at 5.5 kW, 40 °C, running non-stop?",
    "Bearing life": "Bearing life of an MTA 32 with 3500 N radial at 30 mm and 120 rpm output?",
    "Duty cycle": (
        "Check an MTA 32, ratio 10: accelerate 0.3 s at 180 Nm, run 2 s at 90 Nm and 200 rpm output, "
        "brake 0.3 s at 120 Nm, pause 4 s."
    ),
    "Axis sizing": (
        "Rack and pinion, 400 kg, 80 mm pinion, 2 m in 1.6 s, 2 s pause, motor 3000 rpm and 18 Nm peak: "
        "which gearbox?"
    ),
    "Catalogue value": "What is the rated torque of an MTA 32 at ratio 10?",
    "Lubricant": "Wie viel Öl braucht ein MTA 40, zweistufig, Einbaulage V1?",
}

_STATIC = Path(__file__).parent / "static"
_STATUS_LABELS = {
    "needs_input": say("More information needed"),
    "not_covered": say("Not covered"),
    "error": say("Error"),
}


def add_web_chat(app: FastAPI, limits: Limits) -> None:
    mimetypes.add_type("text/javascript", ".js")  # Windows may say text/plain, which browsers refuse
    app.mount("/static", StaticFiles(directory=_STATIC))

    @app.get("/", include_in_schema=False)
    def page() -> FileResponse:
        return FileResponse(_STATIC / "index.html")

    @app.get("/chat.json", include_in_schema=False)
    def configuration() -> dict[str, Any]:
        return {
            "version": version("gearwise"),
            "examples": EXAMPLES,
            "documents": {document.id: document.title for document in DOCUMENTS.values()},
            "labels": {language: _labels(language) for language in LANGUAGES},
            "upload": {"bytes": limits.upload_bytes, "rule": limits.upload_rule},
        }


def _labels(language: str) -> dict[str, str]:
    statuses = {status: style_for(language).show(text) for status, text in _STATUS_LABELS.items()}
    return sheet_labels(language) | statuses
