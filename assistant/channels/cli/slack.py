"""`gearwise slack`."""

import json
import signal
import time
from contextlib import suppress
from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from assistant.pipeline import Assistant


def slack(
    manifest: Annotated[bool, typer.Option("--manifest", help="Print the Slack app's manifest.")] = False,
    export_feedback: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the buttons' votes as draft eval cases.")
    ] = None,
) -> None:
    """Run the Slack bot in Socket Mode."""
    if manifest:
        print(files("assistant.channels.slack").joinpath("manifest.yaml").read_text("utf-8"), end="")
    elif export_feedback:
        _export_feedback(export_feedback)
    else:
        _run()


def _export_feedback(path: Path) -> None:
    from assistant.channels.slack.feedback import draft_cases

    lines = [json.dumps(case, ensure_ascii=False) + "\n" for case in draft_cases(Assistant().store)]
    path.write_text("".join(lines), encoding="utf-8")
    print(f"Draft cases written to {path}: {len(lines)}.")


def _run() -> None:
    from assistant.channels.slack.bot import socket_mode

    signal.signal(signal.SIGTERM, signal.default_int_handler)  # stop as on Ctrl+C, finishing the replies
    with socket_mode(Assistant()), suppress(KeyboardInterrupt):
        print("Gearwise is answering in Slack. Ctrl+C stops it.")
        while True:
            time.sleep(60)  # unlike a lock, this can be interrupted on Windows too
