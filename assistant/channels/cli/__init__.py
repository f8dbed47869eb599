"""The `gearwise` command."""

import atexit
import gc


def main() -> None:
    # Searching freshly imported modules for garbage, also at exit, would take a fifth of a short run.
    gc.disable()
    from assistant.channels.cli.commands import run

    gc.freeze()
    gc.set_threshold(10_000)
    gc.enable()
    atexit.register(gc.freeze)
    run()
