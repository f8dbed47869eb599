"""The README and the manual: `console` and `python` blocks are run, other commands must be well-formed."""

import doctest
import importlib.util
import re
import shlex
import shutil
import subprocess
import sysconfig
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt
from typer.main import get_command

import assistant
import tools
from assistant.channels.cli.commands import app
from assistant.reference import pages
from assistant.settings import Settings
from evals import cli as evals_cli

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
PROGRAMS = {"gearwise": get_command(app), "gearwise-eval": get_command(evals_cli.app)}
VARIABLES = {
    field.validation_alias or f"GEARWISE_{name.upper()}" for name, field in Settings.model_fields.items()
}
# A call of ours, alone or after `uv run`, `&&` or a variable, up to where the shell takes over.
CALL = re.compile(r"""(?:^|(?<= ))gearwise(?:-eval)?(?: (?:"[^"]*"|'[^']*'|[^|&;>#\n"'])*|$)""", re.M)

every_page = pytest.mark.parametrize("page", PAGES, ids=[page.name for page in PAGES])


def text_of(page):
    return page.read_text(encoding="utf-8")


def tokens_of(page):
    blocks = MarkdownIt().enable("table").parse(text_of(page))
    return [token for block in blocks for token in (block, *(block.children or ()))]


def blocks_in(language):
    return [
        pytest.param(token.content, id=f"{page.name}:{token.map[0] + 1}")
        for page in PAGES
        for token in tokens_of(page)
        if token.type == "fence" and token.info == language
    ]


@pytest.fixture
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks_in("console"))
def test_a_command_prints_what_the_page_shows(block, elsewhere):
    before, *examples = re.split(r"^\$ ", block.replace("\\\n", " "), flags=re.M)
    assert examples and not before, "a console block begins with `$ `"
    for example in examples:
        command, _, shown = example.partition("\n")
        call = CALL.search(command)
        assert call, f"only gearwise commands are run; put `{command}` in an sh block"
        program, *arguments = shlex.split(call[0])
        ran = subprocess.run(
            [shutil.which(program, path=sysconfig.get_path("scripts")), *arguments],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
        )
        printed = ran.stdout + ran.stderr
        flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
        assert doctest.OutputChecker().check_output(shown, printed, flags), f"$ {command}\n{printed}"
        assert ran.returncode == 0 or "..." not in shown, f"a wildcard hides a failure:\n{printed}"


@pytest.mark.parametrize("block", blocks_in("python"))
def test_a_python_example_runs(block, elsewhere):
    exec(block, {"__name__": __name__})


def unknown_words(call):
    """The subcommand and the flags that the program does not have."""
    program, *words = shlex.split(call)
    commands = [PROGRAMS[program]]
    name = next((word for word in words if not word.startswith("-")), "")
    if program == "gearwise" and name.islower():  # anything else is a placeholder
        if name not in commands[0].commands:
            return [name]
        commands.append(commands[0].commands[name])
    flags = {flag for command in commands for option in command.params for flag in option.opts}
    used = re.findall(r"(?:^|[ \[])(--?[a-z][\w-]*)", " ".join(word for word in words if " " not in word))
    return [flag for flag in used if flag not in {*flags, "-h", "--help"}]


@every_page
def test_every_command_flag_and_module_exists(page):
    shell = (token for token in tokens_of(page) if token.type == "code_inline" or token.info == "sh")
    code = "\n".join(token.content for token in shell).replace("\\\n", " ")
    assert {call: unknown for call in CALL.findall(code) if (unknown := unknown_words(call))} == {}
    assert [
        name for name in re.findall(r"python -m ([\w.]+)", code) if not importlib.util.find_spec(name)
    ] == []


def test_a_wrong_command_or_flag_would_be_noticed():
    code = 'uv run gearwise ask "at -5 °C --ok" --jsn | jq -r\ngearwise asks\ngearwise-eval --min 9 --max 9'
    assert [unknown_words(call) for call in CALL.findall(code)] == [["--jsn"], ["asks"], ["--max"]]


def anchors_of(page):
    titles = re.findall(r"^#+ (.*)", text_of(page), flags=re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@every_page
def test_relative_links_resolve(page):
    for token in tokens_of(page):
        link = urlsplit(token.attrs.get("href") or token.attrs.get("src") or "")
        target = page.parent / unquote(link.path) if link.path else page
        if not link.scheme:
            assert target.exists(), link.path
            assert not link.fragment or unquote(link.fragment) in anchors_of(target), link.geturl()


def test_the_readme_leads_to_every_page():
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in text_of(PAGES[0])] == []


def test_every_setting_is_documented():
    assert {name for name in VARIABLES if f"`{name}`" not in text_of(DOCS / "configuration.md")} == set()


@every_page
def test_every_documented_setting_exists(page):
    assert set(re.findall(r"\b(?:GEARWISE|OPENAI|SLACK)_(?!TEST_)[A-Z_]+", text_of(page))) <= VARIABLES


@pytest.mark.parametrize("package", [assistant, tools])
def test_the_public_names_are_those_promised(package):
    (row,) = re.findall(
        rf"^\| package `{package.__name__}` \|(.*)", text_of(DOCS / "extending.md"), flags=re.M
    )
    assert sorted(re.findall(r"`(\w+)`", row)) == sorted(package.__all__)


def test_the_generated_pages_are_current():
    stale = [name for name, text in pages().items() if text != text_of(DOCS / name)]
    assert stale == [], "run `python -m assistant.reference docs`"
