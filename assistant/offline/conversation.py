"""What a question takes over from the one before it. A new subject takes the product at most."""

from dataclasses import dataclass, field, replace
from typing import Any

from assistant.offline.binding import bind
from assistant.offline.binding.asked import ask_again
from assistant.offline.binding.placement import AWAITED, GIVEN_BEFORE
from assistant.offline.changes import apply_changes
from assistant.offline.previous import DESIGNATION, Previous
from assistant.offline.prose import SEARCH
from assistant.offline.ranking import PLAIN_REQUEST, Candidate, assess, rank, unexplained_cues
from assistant.offline.reading import Reading
from assistant.offline.reading.tokens import Figure, Setting
from assistant.offline.slots import concepts_of, slots_of
from assistant.offline.vocabulary import data
from assistant.offline.vocabulary.concepts import dimensions
from tools.lookup.lookup_tool import sizes_of

_VARIANT = (*DESIGNATION, "ratio", "stages", "edition", "version", "mounting_position", "shaft_diameter_mm")
_SPEEDS = {"input_speed_rpm", "output_speed_rpm"}
_LIKE = 3.0  # within this factor
_REQUEST_ONLY = ("properties", "wanted", "query", "own_documents_only", "life_wanted")
_OTHER_PRODUCTS = {"stm", "tramec", "foreign", "worm", "bevel", "bushing", "rolling", "variator"}


@dataclass(frozen=True)
class Choice:
    candidate: Candidate
    rivals: list[Candidate]  # every tool, best first
    carried: dict[str, Any] = field(default_factory=dict)  # earlier arguments that still hold


def choose(reading: Reading, previous: Previous | None, has_file: bool) -> Choice:
    is_fresh = previous is None or "fresh" in reading.concepts
    if previous and not is_fresh:
        reading = _as_discussed(reading, previous)
    ranked = rank(reading, has_file)
    if not previous or is_fresh:
        return Choice(ranked[0], ranked)
    on_product = _ranked_with_product(previous, reading, ranked[0], has_file)
    ranked = on_product or ranked
    best = ranked[0]
    favoured = dict.fromkeys(previous.arguments, GIVEN_BEFORE) | dict.fromkeys(previous.missing, AWAITED)
    if reading.is_a_bare_value and not previous.missing:
        favoured |= dict.fromkeys(_meant_by_a_bare_number(previous, reading), AWAITED)
    binding = bind(reading, previous.tool, favoured)
    ask_again(reading, binding, previous.arguments)
    apply_changes(reading, binding, previous)
    same = assess(reading, binding, has_file)
    takes_the_oil = any(setting.end == 0 and "oil" in setting.values for setting in reading.settings)
    if not takes_the_oil and _stays_on_subject(previous, reading, same, best):
        changes_the_code = previous.code_parts.keys() & binding.arguments.keys()
        kept = previous.code_parts if changes_the_code else previous.arguments
        return Choice(same, [same], _still_valid(same, kept, previous))
    if not (on_product or _goes_on_with(previous, reading)):
        return Choice(best, ranked)
    slots = best.binding.slots
    shares_the_duty = "properties" not in slots and (_refers_back(reading) or not best.binding.placements)
    earlier = {
        name: value
        for name, value in previous.known.items()
        if name in slots and name not in _REQUEST_ONLY and (shares_the_duty or name in _VARIANT)
    }
    if "select" in reading.concepts and "size" not in best.binding.arguments:
        earlier.pop("size", None)
    return Choice(best, ranked, _still_valid(best, earlier, previous))


def _as_discussed(reading: Reading, previous: Previous) -> Reading:
    """After the emergency torque, "is 300 Nm OK?" is one. After an oil, "that" in a gearbox is that oil."""
    tokens = list(reading.tokens)
    if (
        "oil" in previous.arguments
        and "it" in reading.concepts
        and reading.products
        and "oil" not in reading.stated
    ):
        tokens.insert(0, Setting(0, 0, {"oil": previous.arguments["oil"]}))
    for name in previous.arguments.get("properties", [])[:1]:
        said = concepts_of(name) - {"rated", "max"}
        for index, token in enumerate(tokens):
            is_unlabelled = isinstance(token, Figure) and token.unit and not token.context
            if (
                isinstance(token, Figure)
                and is_unlabelled
                and all(token.dimension in dimensions(c) for c in said)
            ):
                tokens[index] = replace(token, context=dict.fromkeys(said, 1.0))
    return reading.only(tokens) if tuple(tokens) != reading.tokens else reading


def _meant_by_a_bare_number(previous: Previous, reading: Reading) -> list[str]:
    """A size after an article, else the one earlier input of like magnitude, else a ratio not yet given."""
    figure, slots = reading.figures[0], slots_of(previous.tool.inputs)
    if any(t.means("glue") for t in reading.tokens[: reading.tokens.index(figure)][-1:]):
        return ["size"]
    earlier = {
        s.name: previous.arguments[s.name] for s in slots.of_kind("figure") if s.name in previous.arguments
    }
    if "ratio" in slots and "ratio" not in earlier and earlier.keys() <= set(_VARIANT):
        return ["ratio"]
    alike = [name for name, value in earlier.items() if value / _LIKE < figure.value < value * _LIKE]
    if "size" in alike and figure.value not in sizes_of(previous.arguments.get("family", "MTA")):
        alike.remove("size")
    return alike if len(alike) == 1 else []


def _ranked_with_product(
    previous: Previous, reading: Reading, alone: Candidate, has_file: bool
) -> list[Candidate] | None:
    """The ranking had the question named the earlier product, if it is still about that product."""
    product = {name: previous.known[name] for name in DESIGNATION if name in previous.known}
    names_another = reading.concepts & _OTHER_PRODUCTS and not _refers_back(reading)
    if "family" not in product or reading.products or names_another:
        return None
    if "select" in reading.concepts and "oil" not in reading.concepts:
        product = {"family": product["family"]}
    if "size" in alone.binding.arguments:
        product.pop("size", None)
    ranked = rank(reading.only([Setting(0, 0, product), *reading.tokens]), has_file)
    best = ranked[0]
    if "family" not in best.binding.arguments:
        return None
    needs_a_product = {"family", "size"} <= set(best.tool.example)
    gains = best.score > alone.score or (best.score == alone.score and needs_a_product)
    return ranked if gains or _refers_back(reading) else None


def _goes_on_with(previous: Previous, reading: Reading) -> bool:
    """A product is named, yet the case is the earlier one: "and would a Z 32 overheat?"."""
    checks_a_choice = "size" not in previous.arguments and "check" in reading.concepts and not reading.figures
    is_same = any(all(previous.known.get(k) == v for k, v in product.items()) for product in reading.products)
    return (
        reading.is_elliptic
        or checks_a_choice
        or (_refers_back(reading) and (is_same or "compare" in reading.concepts))
    )


def _refers_back(reading: Reading) -> bool:
    return reading.is_elliptic or "it" in reading.concepts


def _stays_on_subject(previous: Previous, reading: Reading, same: Candidate, best: Candidate) -> bool:
    binding = same.binding
    if reading.is_a_bare_value and "query" not in previous.arguments:
        return True
    if (
        binding.wrong_product
        or "query" in previous.arguments
        or not (binding.used or binding.cleared or binding.answered)
    ):
        return False
    if "select" in reading.concepts and "size" in previous.arguments and not previous.is_open:
        return False
    goes_on = reading.is_elliptic or _fills_a_gap(previous, same)
    if best.tool is previous.tool and best.asked_for >= PLAIN_REQUEST:
        return goes_on or not (reading.products or _is_a_new_case(previous, reading, same))
    if len(same.unplaced) > len(best.unplaced) and best.tool.name != SEARCH:
        return False
    if "what" in reading.concepts and any(label not in binding.answered for label in best.binding.answered):
        return False
    # "With a fan" or "a belt conveyor" may point to another tool, yet only add to this one's inputs.
    if unexplained_cues(best, same, reading) >= PLAIN_REQUEST:
        return False
    return goes_on or not _is_a_new_case(previous, reading, same)


def _fills_a_gap(previous: Previous, same: Candidate) -> bool:
    given = same.binding.arguments
    is_same_product = all(previous.arguments.get(n, given[n]) == given[n] for n in DESIGNATION if n in given)
    return previous.is_open and is_same_product and bool(set(previous.missing) & set(given))


def _is_a_new_case(previous: Previous, reading: Reading, same: Candidate) -> bool:
    """It restates enough to stand alone, rather than changing the last case."""
    restated = {placement.slot.name for placement in same.binding.placements} - set(_VARIANT)
    asks_anew = same.asked_for >= PLAIN_REQUEST and "it" not in reading.concepts
    return len(restated) >= 2 and (
        bool(reading.products) or ("family" not in previous.arguments and asks_anew)
    )


def _still_valid(candidate: Candidate, earlier: dict[str, Any], previous: Previous) -> dict[str, Any]:
    """Without what the new question replaces, contradicts or takes away."""
    given, slots = candidate.binding.arguments, candidate.binding.slots
    if candidate.tool is not previous.tool and "other_size" in slots and "other_size" not in given:
        # "Compare it with the MTA 40": the product named is the second one.
        given.update({f"other_{name}": given.pop(name) for name in ("family", "size") if name in given})
    dropped = {*given, *candidate.binding.cleared, *_of_the_old_product(given, earlier)}
    for group in map(set, map(str.split, data("common")["alternatives"])):
        if group & (given.keys() - set(previous.missing)):
            dropped |= group
    for wanted in given.get("wanted", []):  # what is asked for is no longer given
        dropped.update(s.name for s in slots.of_kind("figure") if concepts_of(wanted) <= s.concepts)
    if "ratio" in earlier and given.keys() & _SPEEDS:
        dropped |= _SPEEDS
    if given.keys() & {"radial_load_n", "run_torque_nm", "output_speed_rpm"}:
        dropped.update(
            slot.name for slot in slots.of_kind("rows")
        )  # one value cannot say which row it is for
    return {name: value for name, value in earlier.items() if name not in dropped}


def _of_the_old_product(given: dict[str, Any], earlier: dict[str, Any]) -> set[str]:
    changed = {
        name for name in (*DESIGNATION, "maker") if given.get(name, earlier.get(name)) != earlier.get(name)
    }
    stale = set(data("common")["of_one_unit"]) if changed & earlier.keys() else set()
    if "maker" in changed:
        stale |= set(DESIGNATION)
    if "family" in changed and "family" in earlier:
        stale |= {"second_size", "version", "speed_increaser", "maker", "edition"}
        if not any(
            {given["family"], earlier["family"]} <= set(kind) for kind in data("common")["kinds"].values()
        ):
            stale |= {"size", "stages", "shaft_diameter_mm"}
    return stale
