"""Sets of cases: loading them, checking them against the tools, and choosing among them."""

from collections.abc import Iterator, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from assistant.errors import UserError
from evals.case import Case, Expectation
from evals.records import read_records, refuse_if_any
from tools.registry import all_tools

BUNDLED = Path(__file__).with_name("cases")
_CHOICES_SHOWN = 30


def bundled_files() -> list[Path]:
    return sorted(path for path in BUNDLED.iterdir() if path.suffix in (".jsonl", ".yaml"))


def load_cases(paths: Sequence[Path]) -> list[Case]:
    """Raises UserError with every fault and its place."""
    cases: list[Case] = []
    faults: list[str] = []
    places: dict[str, str] = {}
    for path in paths:
        for place, case in read_records(path, Case):
            if path.name.startswith("held_back"):
                case.split = "held_back"
            if case.attachment:
                case.attachment = path.parent / case.attachment
                if not case.attachment.resolve().is_relative_to(path.parent.resolve()):
                    faults.append(f"{place}: the attachment must be in the folder of the cases, or below it")
                elif not case.attachment.is_file():
                    faults.append(f"{place}: the attachment {case.attachment} does not exist")
            if case.id in places:
                faults.append(f"{place}: the id {case.id!r} is already used at {places[case.id]}")
            places.setdefault(case.id, place)
            faults += [f"{place}: {fault}" for fault in _unknown_names(case.expect)]
            cases.append(case)
    refuse_if_any(faults)
    return cases


def select(cases: list[Case], filters: Mapping[str, list[str] | None]) -> list[Case]:
    """The cases that match every filter. A filter names a key of a case, and patterns for its value."""
    chosen = cases
    for key, wanted in filters.items():
        if not wanted:
            continue
        known = sorted({getattr(case, key) for case in cases})
        matching = set()
        for pattern in map(str.strip, ",".join(wanted).split(",")):
            if not (found := [name for name in known if name == pattern or fnmatchcase(name, pattern)]):
                choices = ", ".join(known[:_CHOICES_SHOWN]) + " ..." * (len(known) > _CHOICES_SHOWN)
                raise UserError(f"No case has the {key} {pattern!r}; there are {choices}.")
            matching.update(found)
        chosen = [case for case in chosen if getattr(case, key) in matching]
    if not chosen:
        raise UserError("No case matches all the filters at once.")
    return chosen


def _unknown_names(expect: Expectation) -> Iterator[str]:
    """A misspelt tool or argument would otherwise count against the planner."""
    tools = all_tools()
    if unknown := [name for name in expect.tool if name not in tools]:
        yield f"there is no tool {unknown[0]!r}; the tools are {', '.join(sorted(tools))}"
        return
    inputs = {field for name in expect.tool or tools for field in tools[name].inputs.model_fields}
    for argument in sorted(expect.arguments.keys() - inputs):
        choices = f"; the inputs are {', '.join(sorted(inputs))}" if expect.tool else ""
        yield f"{argument!r} is not an input of {' or '.join(expect.tool) or 'any tool'}{choices}"
