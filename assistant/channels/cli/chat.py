"""`gearwise chat`."""

import sys
from collections.abc import Iterator
from pathlib import Path

from assistant.channels.cli.console import describe_failure
from assistant.channels.cli.display import show
from assistant.channels.cli.options import Conversation, Planner
from assistant.errors import UserError
from assistant.pipeline import Assistant
from assistant.user_files import read_attachment

_HELP = "Ask, then follow up. /attach FILE adds a duty cycle, /new starts over, /quit ends."


def chat(planner: Planner = None, conversation: Conversation = None) -> None:
    """Ask questions and follow them up."""
    assistant = Assistant()
    attachment = None
    for line in _typed_lines(assistant.settings.home) if sys.stdin.isatty() else _piped_lines():
        try:
            match line.split(maxsplit=1):
                case []:
                    continue
                case ["/quit" | "/exit" | "quit" | "exit"]:
                    return
                case ["/new"]:
                    conversation = attachment = None
                    print("New conversation.")
                case ["/attach", name]:
                    attachment = read_attachment(Path(name.strip("'\" ")).expanduser())
                    print(f"{attachment.name} goes with your next question.")
                case [command, *_] if command.startswith("/"):
                    print(_HELP)
                case _:
                    answer = assistant.ask(line, conversation, planner=planner, attachment=attachment)
                    conversation, attachment = answer.conversation, None
                    show(answer)
        except KeyboardInterrupt:
            print("Stopped.")
        except (UserError, OSError) as error:
            print(describe_failure(error))
        print()


def _piped_lines() -> Iterator[str]:
    for line in sys.stdin.buffer:
        yield line.decode("utf-8-sig", errors="replace").strip()


def _typed_lines(home: Path) -> Iterator[str]:
    from prompt_toolkit import PromptSession
    from prompt_toolkit.history import FileHistory

    home.mkdir(parents=True, exist_ok=True)
    session: PromptSession[str] = PromptSession("> ", history=FileHistory(home / "chat-history"))
    print(_HELP)
    while True:
        try:
            yield session.prompt()
        except KeyboardInterrupt:
            continue  # clears the line, as in a shell
        except EOFError:
            return
