import ast
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
PACKAGES = ("assistant", "evals", "knowledge", "tools")
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def by_name(lines):
    return {canonicalize_name(required.name): required for required in map(Requirement, lines)}


RUNTIME = by_name(PROJECT["project"]["dependencies"])
EXTRAS = by_name(line for lines in PROJECT["project"]["optional-dependencies"].values() for line in lines)
DEVELOPMENT = by_name(PROJECT["dependency-groups"]["dev"])
PINS = list(map(Requirement, (ROOT / "pins.txt").read_text(encoding="utf-8").splitlines()))

USED_WITHOUT_IMPORT = {
    "python-multipart": "FastAPI reads uploads with it",
    "tokenizers": "bounds the version that WordLlama gets",
    "psycopg": "SQLAlchemy's driver",
    "import-linter": "a command",
    "mypy": "a command",
    "ruff": "a command",
    "schemathesis": "a command",
    "pytest-xdist": "pytest -n",
}


def imported_modules(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module


def imported_packages(*folders):
    paths = (path for folder in folders for path in (ROOT / folder).rglob("*.py"))
    modules = {name.partition(".")[0] for path in paths for name in imported_modules(path)}
    owners = packages_distributions()
    foreign = modules - {*sys.stdlib_module_names, *PACKAGES, "tests"}
    return {canonicalize_name(owner) for module in foreign for owner in owners.get(module, [module])}


@pytest.fixture(scope="module")
def imports():
    """The packages that the source and the tests import. Stubs count as their package."""
    found = {"source": imported_packages(*PACKAGES), "tests": imported_packages("tests")}
    return {part: {name.removeprefix("types-") for name in names} for part, names in found.items()}


def test_every_imported_package_is_declared(imports):
    assert imports["source"] - {*RUNTIME, *EXTRAS} == set()
    assert imports["tests"] - {*RUNTIME, *DEVELOPMENT} == set()


def test_every_declared_package_is_used(imports):
    assert {*RUNTIME, *EXTRAS} - {*imports["source"], *USED_WITHOUT_IMPORT} == set()
    development = {name.removeprefix("types-") for name in DEVELOPMENT}
    assert development - {*imports["source"], *imports["tests"], *USED_WITHOUT_IMPORT} == set()


def test_every_dependency_is_bounded_and_pinned_within_its_bounds():
    for name, required in [*RUNTIME.items(), *EXTRAS.items(), *DEVELOPMENT.items()]:
        assert {bound.operator for bound in required.specifier} == {">=", "<"}, name
        pinned = [exact.version for pin in PINS if pin.name == name for exact in pin.specifier]
        assert pinned and all(version in required.specifier for version in pinned), (
            f"{name}: regenerate pins.txt (docs/extending.md)"
        )


def test_a_pin_is_a_name_and_one_exact_version():
    assert [str(pin) for pin in PINS if [bound.operator for bound in pin.specifier] != ["=="]] == []


def test_the_wheel_holds_every_file_of_the_packages_and_nothing_else(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        shipped = {name for name in archive.namelist() if ".dist-info/" not in name}
    files = (path for package in PACKAGES for path in (ROOT / package).rglob("[!.]*") if path.is_file())
    assert shipped == {path.relative_to(ROOT).as_posix() for path in files if path.suffix != ".pyc"}
