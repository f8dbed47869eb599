"""That the benchmarks run and report truly. No time is asserted."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from evals.benchmarks import report
from evals.benchmarks.__main__ import BENCHMARKS, main
from evals.benchmarks.measure import growth_row, ratio_row

PAGE = Path(__file__).parents[2] / "docs" / "benchmarks.md"


def test_a_quick_run_reports_every_row_and_leaves_your_data_alone(tmp_path):
    own = {"GEARWISE_HOME": str(tmp_path), "GEARWISE_DATABASE_URL": f"sqlite:///{tmp_path}/own.db"}
    command = [sys.executable, "-m", "evals.benchmarks", "--quick"]
    ran = subprocess.run(command, capture_output=True, encoding="utf-8", env=os.environ | own)
    assert ran.returncode == 0, ran.stderr
    rows = [line for line in ran.stdout.splitlines() if line.endswith(("| met |", "| **missed** |"))]
    assert len(rows) == 17
    assert ", 0 errors" in ran.stdout and f"{os.cpu_count()} cores" in ran.stdout
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("arguments", "told"),
    [(["--only", "nothing"], "cold_start"), (["--quick", "--write", str(PAGE)], "--only")],
)
def test_a_wrong_call_is_explained(arguments, told):
    app = typer.Typer()
    app.command()(main)
    ran = CliRunner().invoke(app, arguments)
    assert ran.exit_code == 2 and told in ran.output


def test_a_target_can_be_missed():
    rows = [ratio_row("ask", 40, 100, "imports", 0.3), growth_row("ingest", 2, 21, 10)]
    assert report.table(rows).splitlines()[2:] == [
        "| ask | 0.40 × (40.0 ms against 100.0 ms) | at most 0.3 × imports | **missed** |",
        "| ingest | 10.5 × (21.00 s against 2.00 s) | linear: at most 12.5 × | met |",
    ]


def test_only_the_text_between_the_markers_is_replaced(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(f"before\n{report.START}\nold\n{report.END}\nafter\n")
    report.write_into(page, r"new \1")
    assert page.read_text() == f"before\n{report.START}\nnew \\1\n{report.END}\nafter\n"


def test_the_page_takes_the_figures_and_explains_every_benchmark():
    assert report.has_markers(PAGE)
    assert [name for name in BENCHMARKS if f"| `{name}` |" not in PAGE.read_text(encoding="utf-8")] == []
