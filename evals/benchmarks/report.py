"""The rows as a Markdown table, and its place in a page."""

import os
import platform
import re
from collections.abc import Iterable
from pathlib import Path

import psutil

from evals.benchmarks.measure import Row

START, END = "<!-- benchmarks: start -->", "<!-- benchmarks: end -->"
_BETWEEN_MARKERS = re.compile(f"{START}.*?{END}", re.DOTALL)


def machine() -> str:
    """Call it before measuring: the load is then other programs'."""
    cpu_info = Path("/proc/cpuinfo")
    named = cpu_info.exists() and re.search(r"^model name\s*: (.*)", cpu_info.read_text(), re.MULTILINE)
    processor = named[1] if named else platform.processor() or platform.machine()
    return (
        f"{processor}, {os.cpu_count()} cores, {psutil.virtual_memory().total / 2**30:.0f} GiB, "
        f"{platform.system()}, Python {platform.python_version()}; "
        f"the processors were {psutil.cpu_percent(interval=1):.0f}% busy before the run."
    )


def table(rows: Iterable[Row]) -> str:
    lines = (f"| {r.what} | {r.measured} | {r.target} | {'met' if r.met else '**missed**'} |" for r in rows)
    return "\n".join(["| what | measured | target | result |", "|---|---|---|---|", *lines])


def has_markers(page: Path) -> bool:
    return bool(_BETWEEN_MARKERS.search(page.read_text(encoding="utf-8")))


def write_into(page: Path, report: str) -> None:
    text = _BETWEEN_MARKERS.sub(lambda _: f"{START}\n{report}\n{END}", page.read_text(encoding="utf-8"))
    page.write_text(text, encoding="utf-8")
