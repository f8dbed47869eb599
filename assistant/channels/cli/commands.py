"""The subcommands. Each is a module that imports anything heavy only when it runs."""

import re
import sys
from typing import Annotated

import typer

from assistant.channels.cli import ask, audit, chat, ingest, mcp, serve, slack, tool
from assistant.channels.cli.console import describe_failure, set_up_logging, tolerate_any_encoding

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    no_args_is_help=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(ask.ask)
app.command()(chat.chat)
app.command()(tool.tool)
app.command()(serve.serve)
app.command()(mcp.mcp)
app.command()(slack.slack)
app.command()(ingest.ingest)
app.command()(audit.audit)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"gearwise {version('gearwise')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
    verbose: Annotated[bool, typer.Option("--verbose", help="Log details and tracebacks.")] = False,
) -> None:
    """Computed, cited answers from gearbox catalogues."""
    set_up_logging(verbose)


def _kept_as_text(argument: str) -> str:
    """A question may begin like an option: "-20 °C: which oil?"."""
    return f" {argument}" if re.match(r"-(\d\S*)? ", argument) else argument


def run() -> None:
    tolerate_any_encoding()
    try:
        app(list(map(_kept_as_text, sys.argv[1:])), prog_name="gearwise")
    except Exception as error:
        print(f"gearwise: {describe_failure(error)}", file=sys.stderr)
        sys.exit(2)
