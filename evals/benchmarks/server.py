"""A real `gearwise serve` with one worker, under clients that each ask again as soon as they are answered."""

import itertools
import json
import re
import statistics
import subprocess
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from evals.benchmarks.measure import MOST_MEMORY_MB, Row, memory_mb
from evals.benchmarks.questions import GEARWISE
from evals.suite import bundled_files, load_cases

_LOOPBACK = "127.0.0.1"
_PATIENCE_S = 120
_FLAT = 1.05  # the most that memory may grow over the second half of the run


def server(scratch: Path, quick: bool) -> Iterator[Row]:
    clients, seconds, questions = (3, 1, _questions()[:10]) if quick else (50, 60, _questions())
    bodies = [json.dumps({"question": question}).encode() for question in questions]
    with _serving(scratch / "server.log") as (pid, port), ThreadPoolExecutor(clients) as pool:
        warm_up = _ask_in_turn(port, iter(bodies), time.monotonic() + _PATIENCE_S)
        endless, start = itertools.cycle(bodies), time.monotonic()
        running = [pool.submit(_ask_in_turn, port, endless, start + seconds) for _ in range(clients)]
        memory = memory_mb(pid, running, every_s=0.5)
        elapsed_s = time.monotonic() - start
    outcomes = [answered for client in running for answered in client.result()]
    rate, errors = sum(outcomes) / elapsed_s, (warm_up + outcomes).count(False)
    yield Row(
        f"server, {clients} clients for {seconds} s",
        f"{rate:.0f} answers a second, {errors} errors",
        "100 a second, no error",
        rate >= 100 and not errors,
    )
    halfway, end, peak = statistics.median(memory), memory[-1], max(memory)
    yield Row(
        "server memory",
        f"{memory[0]:.0f} MB at the start, median {halfway:.0f}, {end:.0f} at the end, peak {peak:.0f}",
        f"under {MOST_MEMORY_MB} MB; flat: the end within {_FLAT - 1:.0%} of the median",
        peak < MOST_MEMORY_MB and end <= _FLAT * halfway,
    )


def _questions() -> list[str]:
    """Calculations, look-ups, searches and refusals in five languages."""
    cases = (case for case in load_cases(bundled_files()) if case.split != "held_back")
    return [case.turns[0] for case in cases if not case.attachment and "error" not in case.expect.status]


@contextmanager
def _serving(log: Path) -> Iterator[tuple[int, int]]:
    """The server's process id and port."""
    command = [GEARWISE, "serve", "--host", _LOOPBACK, "--port", "0", "--workers", "1"]
    with log.open("w") as output, subprocess.Popen(command, stdout=output, stderr=output) as process:
        try:
            deadline = time.monotonic() + _PATIENCE_S
            while not (address := re.search(r"running on \S+:(\d+) ", log.read_text())):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start: {log.read_text()}")
                time.sleep(0.1)
            yield process.pid, int(address[1])
        finally:
            process.terminate()


def _ask_in_turn(port: int, bodies: Iterator[bytes], deadline: float) -> list[bool]:
    """Whether each was answered. The plainest client, as it takes processor time from the server."""
    outcomes = []
    with closing(HTTPConnection(_LOOPBACK, port, timeout=_PATIENCE_S)) as connection:
        for body in itertools.takewhile(lambda _: time.monotonic() < deadline, bodies):
            try:
                connection.request("POST", "/v1/ask", body, {"Content-Type": "application/json"})
                response = connection.getresponse()
                answer = response.read()
                outcomes.append(response.status == 200 and json.loads(answer)["status"] != "error")
            except (OSError, HTTPException):
                outcomes.append(False)
                connection.close()  # the next request connects again
    return outcomes
