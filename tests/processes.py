"""Child processes, and waiting for them."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

GEARWISE = str(Path(sys.executable).with_name("gearwise"))


def wait_until(condition, what="the condition", patience_s=120):
    deadline = time.monotonic() + patience_s
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.02)
    return found


@contextmanager
def process(command, log, **environment):
    with log.open("w") as output:
        child = subprocess.Popen(command, stdout=output, stderr=output, env=os.environ | environment)
    try:
        yield child
    finally:
        child.terminate()
        child.wait(60)
