import subprocess
from pathlib import Path

from tests.assistant.serving import server_thread
from tests.processes import GEARWISE


def test_schemathesis_finds_no_server_error(tmp_path):
    options = "--seed 1 --max-examples 8 --mode all --phases examples,fuzzing"
    checks = "--checks not_a_server_error,response_schema_conformance"
    with server_thread(tmp_path) as (client, _):
        command = [
            Path(GEARWISE).with_name("schemathesis"),
            "run",
            str(client.base_url.join("/openapi.json")),
        ]
        run = subprocess.run(
            [*command, *options.split(), *checks.split()], cwd=tmp_path, capture_output=True, encoding="utf-8"
        )
    assert run.returncode == 0, run.stdout + run.stderr
