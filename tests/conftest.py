import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, max_examples=50, deadline=None, database=None)
settings.load_profile("seeded")


def unavailable(reason):
    """Skip on a plain machine; in CI everything must run."""
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def catalogues():
    default = Path(__file__).parents[2] / "shared" / "catalogues"
    folder = Path(os.environ.get("GEARWISE_TEST_CATALOGUES", default))
    if not folder.is_dir():
        unavailable("needs the original catalogue texts: set GEARWISE_TEST_CATALOGUES to their folder")
    return folder


@pytest.fixture(scope="session", autouse=True)
def isolated_environment(tmp_path_factory):
    """No test reaches a real model, a real workspace or the user's data folder."""
    with pytest.MonkeyPatch.context() as patch:
        for name in list(os.environ):
            if name.startswith(("OPENAI_", "SLACK_", "GEARWISE_")) and not name.startswith("GEARWISE_TEST_"):
                patch.delenv(name)
        patch.setenv("GEARWISE_HOME", str(tmp_path_factory.mktemp("home")))
        yield
