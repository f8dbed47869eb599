"""Fill one tool's slots from a reading, and keep what fitted nowhere."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Any

from assistant.offline.placement import Placement, place, usual
from assistant.offline.reading import Reading
from assistant.offline.reading.labels import Label
from assistant.offline.reading.tokens import Figure, Setting, Token, Word
from assistant.offline.slots import Slot, concepts_of, slots_of
from assistant.offline.vocabulary.concepts import dimensions, implied, is_noun, rivals
from tools.core.tool import Tool
from tools.core.units import dimension_of

_VAGUE = {"torque", "speed", "load", "power", "mass", "efficiency"}


@dataclass
class Binding:
    tool: Tool
    arguments: dict[str, Any] = field(default_factory=dict)
    placements: list[Placement] = field(default_factory=list)
    cleared: set[str] = field(default_factory=set)  # inputs that "no axial load" takes away
    used: set[Token] = field(default_factory=set)
    answered: list[Label] = field(default_factory=list)  # the asked labels that the tool takes up
    variants: list[dict[str, Any]] = field(default_factory=list)  # "ratio 10 and 20" asks twice
    wrong_product: bool = False


def bind(reading: Reading, tool: Tool, favoured: Mapping[str, float] | None = None) -> Binding:
    """`favoured` inputs were given or asked for earlier in the conversation."""
    binding, slots = Binding(tool), slots_of(tool.inputs)
    _bind_settings(reading, slots, binding)
    _bind_rows(reading, slots, binding)
    # What was given or asked for before outweighs habit.
    familiar = {slots[name].dimension for name in favoured or () if name in slots}
    favour = {
        name: weight / (1 + (slots[name].dimension in familiar)) for name, weight in usual(tool.usual).items()
    }
    for name, extra in (favoured or {}).items():
        favour[name] = favour.get(name, 0) + extra
    free = [slot for slot in slots.values() if slot.name not in binding.arguments]
    for placement in place([f for f in reading.figures if f not in binding.used], free, favour):
        binding.placements.append(placement)
        binding.arguments[placement.slot.name] = _tidy(placement.value)
        binding.used.add(placement.figure)
    _bind_repeats(reading, slots, binding)
    # Of "20 to 40 °C", a tool that takes one temperature takes the higher.
    binding.used.update(
        low for low, high in pairwise(reading.figures) if "range" in low.context and high in binding.used
    )
    _bind_variants(reading, binding)
    _bind_words(reading, slots, binding)
    for slot in slots.values():
        if slot.kind == "asked" and (chosen := list(dict.fromkeys(_asked_options(reading, slot, binding)))):
            binding.arguments[slot.name] = chosen
    for label in reading.labels:
        if label.negated:
            binding.cleared.update(s.name for s in slots.values() if label.concepts - _VAGUE & s.concepts)
    return binding


def _tidy(value: float) -> float:
    return int(value) if float(value).is_integer() and abs(value) < 1e15 else value


def _bind_settings(reading: Reading, slots: Mapping[str, Slot], binding: Binding) -> None:
    """A second product or oil goes to the tool's `other_` inputs, if it has them."""
    for setting in sorted(reading.settings, key=lambda setting: "size" not in setting.stated):
        values = setting.values
        if setting.negated:
            binding.used.add(setting)
            continue
        if setting.parts and "code" not in slots:
            values = {name: value for name, value in setting.parts.items() if name in slots}
        if "family" in values and "family" in slots:
            accepted = slots["family"].options
            if accepted and values["family"] not in accepted:
                binding.wrong_product = True
                continue
        for prefix in ("", "other_"):
            wanted = {prefix + name: value for name, value in values.items()}
            if (
                wanted
                and set(wanted) <= set(slots)
                and all(binding.arguments.get(n, v) == v for n, v in wanted.items())
            ):
                binding.arguments.update(wanted)
                binding.used.add(setting)
                break


def _bind_rows(reading: Reading, slots: Mapping[str, Slot], binding: Binding) -> None:
    """Clauses that each give a time and a load, with no word for their phase, are the rows of a table."""
    for slot in slots.values():
        if not slot.rows:
            continue
        columns = slots_of(slot.rows)
        defaults = usual(name for name in columns if not name.startswith(("axial", "top")))
        rows = [place(figures, columns.values(), defaults) for figures in _row_candidates(reading)]
        rows = [row for row in rows if {"time", "share"} & {p.slot.dimension for p in row}]
        loaded = [row for row in rows if {"force", "torque"} & {p.slot.dimension for p in row}]
        phased = any(
            p.figure.context.get(c, 0) > 0.9 for row in loaded for p in row for c in ("accel", "decel")
        )
        if len(loaded) >= 2 and not phased:
            binding.arguments[slot.name] = [{p.slot.name: _tidy(p.value) for p in row} for row in loaded]
            binding.used.update(p.figure for row in loaded for p in row)


def _row_candidates(reading: Reading) -> Iterator[list[Figure]]:
    """A new row starts where a dimension comes round again, at the nearest break before it."""
    figures = [figure for figure in reading.figures if _row_column(figure)]
    row: list[Figure] = []
    for _, same_clause in groupby(figures, key=lambda figure: figure.clause):
        clause = list(same_clause)
        if {_row_column(f) for f in clause} & {_row_column(f) for f in row}:
            yield row
            row = []
        for figure in clause:
            if _row_column(figure) in map(_row_column, row):
                yield row
                row = []
            row.append(figure)
    yield row


def _row_column(figure: Figure) -> tuple[str, bool] | None:
    dimension = dimension_of(figure.unit)
    apart = ("pause", "life", "motor", "emergency", "required")
    if dimension not in ("time", "share", "speed", "torque", "force") or figure.hints.get("life", 0) > 0:
        return None
    if any(figure.context.get(concept, 0) > 0.9 for concept in apart):
        return None
    return dimension, figure.context.get("axial", 0) > 0.9


def _bind_repeats(reading: Reading, slots: Mapping[str, Slot], binding: Binding) -> None:
    """One figure for two inputs ("0.2 s ramps"), the same figure said twice, and the second unit's ratio."""
    for placement in list(binding.placements):
        figure, slot = placement.figure, placement.slot
        for other in slots.values():
            swapped = other.concepts ^ slot.concepts
            twins = len(swapped) == 2 and other.unit == slot.unit and swapped == {"accel", "decel"}
            if twins and all(figure.context.get(concept, 0) >= 1 for concept in swapped):
                binding.arguments.setdefault(other.name, _tidy(placement.value))
        for later in reading.figures:
            if later in binding.used or not (same := place([later], [slot], {slot.name: 0.5})):
                continue
            if same[0].value == placement.value:
                binding.used.add(later)
            elif f"other_{slot.name}" in slots:
                binding.arguments[f"other_{slot.name}"] = _tidy(same[0].value)
                binding.used.add(later)


def _bind_variants(reading: Reading, binding: Binding) -> None:
    """A further value listed straight after a placed one, with no label of its own."""
    slot_of: dict[Token, Slot] = {placement.figure: placement.slot for placement in binding.placements}
    for before, joint, token in zip(reading.tokens, reading.tokens[1:], reading.tokens[2:], strict=False):
        if token in binding.used or before not in binding.used or not joint.means("and", "clause", "compare"):
            continue
        if (
            isinstance(token, Setting)
            and isinstance(before, Setting)
            and token.values.keys() == before.values.keys()
        ):
            binding.variants.append(token.values)
            binding.used.add(token)
        elif (
            isinstance(token, Figure)
            and isinstance(before, Figure)
            and before in slot_of
            and token.unit == before.unit
        ):
            if joint.means("clause") and token.unit or max(token.context.values(), default=0) >= 1:
                continue
            slot_of[token] = slot_of[before]
            fits = place([replace(before, value=token.value)], [slot_of[token]], {slot_of[token].name: 2})
            binding.variants += [{fit.slot.name: _tidy(fit.value)} for fit in fits]
            binding.used.add(token)


def _bind_words(reading: Reading, slots: Mapping[str, Slot], binding: Binding) -> None:
    owned = {word for label in reading.labels if label.owner for word in label.words}
    last_end = 0
    for word in reading.words:
        for name, value in _meanings(word, slots, is_free=word not in owned):
            other = f"other_{name}"
            is_another = other in binding.arguments or (
                name in binding.arguments and word.start - last_end > 1
            )
            name, last_end = other if is_another and other in slots else name, word.end
            if name not in binding.arguments or _is_more_exact(value, binding.arguments[name], slots[name]):
                binding.arguments[name] = value
            binding.used.add(word)


def _meanings(word: Word, slots: Mapping[str, Slot], is_free: bool) -> Iterator[tuple[str, Any]]:
    """The inputs that one phrase sets."""
    concepts = set(word.concepts)
    flags = [s for s in slots.values() if s.kind == "flag" and s.concepts and s.concepts <= concepts]
    yield from ((slot.name, not word.negated) for slot in flags if is_free or not slot.concepts & {"motor"})
    for name, _, text in (concept.partition("=") for concept in word.concepts if "=" in concept):
        if name in slots and not word.negated and not (flags and name == "minutes_per_hour"):
            yield name, {"true": True, "false": False}.get(text, _number_or_text(text))
    for slot in slots.values():
        if slot.kind != "option" or slot.name.startswith(("family", "other_", "mounting_position")):
            continue
        named = [o for o in slot.options if concepts_of(o) and concepts_of(o) <= concepts]
        if not named or not (is_free or not concepts & {"input", "output"}):
            continue
        option = max(named, key=lambda o: len(concepts_of(o)))
        if not word.negated:
            yield slot.name, option
        elif option in slot.options[:2] and slot.name == "oil_type":
            yield slot.name, slot.options[1 - slot.options.index(option)]


def _number_or_text(text: str) -> float | str:
    try:
        return _tidy(float(text))
    except ValueError:
        return text


def _is_more_exact(new: Any, old: Any, slot: Slot) -> bool:
    """ "PAO" says more than "synthetic", "single-cylinder engine" more than "engine"."""
    if slot.kind == "text":
        return len(str(new)) > len(str(old))
    return slot.kind == "option" and old in ("synthetic", "engine", "belt", "electric_motor")


def reask(reading: Reading, binding: Binding, earlier: Mapping[str, Any]) -> None:
    """ "And at the input?" asks the earlier question again with another qualifier."""
    qualifiers = [label for label in reading.asked if not label.has_noun]
    for slot in slots_of(binding.tool.inputs).values():
        if (
            slot.kind == "asked"
            and qualifiers
            and earlier.get(slot.name)
            and slot.name not in binding.arguments
        ):
            nouns = set(filter(is_noun, concepts_of(earlier[slot.name][0])))
            option = _best_option(nouns | qualifiers[0].concepts, slot)
            if option and concepts_of(option) & qualifiers[0].concepts:
                binding.arguments[slot.name] = [option]
                binding.used.update(qualifiers[0].words)
                binding.answered.append(qualifiers[0])


def _asked_options(reading: Reading, slot: Slot, binding: Binding) -> Iterator[str]:
    """For each asked label, the option that says most of it. "Radial and axial load" share their noun."""
    asked = reading.asked
    for index, label in enumerate(asked):
        if label.after_unknown and label.concepts - {"max", "rated"} <= _VAGUE:
            continue
        said = set(label.concepts)
        if not label.has_noun:
            beside = [other for other in asked[max(0, index - 1) : index + 3] if other.has_noun]
            shares = [o for o in beside if o.dimensions & label.dimensions and _are_listed(label, o, reading)]
            said |= {concept for other in shares[:1] for concept in other.concepts if is_noun(concept)}
        # "How much torque may pass through?": a qualifier elsewhere can make the noun more exact.
        loose = [
            o.concepts for o in asked if not o.has_noun and o.dimensions & label.dimensions and said <= _VAGUE
        ]
        if option := _best_option(said.union(*loose[:1]), slot) or _best_option(said, slot):
            binding.answered.append(label)
            yield option
    for dimension in map(dimension_of, reading.units_asked):  # "how many kW?"
        alike = [label for label in asked if dimension in label.dimensions]
        if dimension in slot.options and not any(label.has_noun for label in alike):
            yield _best_option({dimension}.union(*(label.concepts for label in alike[:1])), slot) or dimension


def _are_listed(label: Label, other: Label, reading: Reading) -> bool:
    first, last = sorted((reading.tokens.index(label.words[-1]), reading.tokens.index(other.words[0])))
    between = reading.tokens[first + 1 : last]
    joins = any(token.means("and", "clause") for token in between)
    return joins and len(between) <= 4 and not any(isinstance(token, Figure) for token in between)


def _best_option(said: set[str], slot: Slot) -> str | None:
    weights = {other: share for concept in said for other, share in implied(concept).items()}
    weights |= dict.fromkeys(said, 1.0)
    if said & {"radial", "axial"}:
        weights.setdefault("load", 0.8)
    for concept in said:  # "in an emergency stop" can only ask for a torque
        if dimensions(concept) == {"torque"}:
            weights.setdefault("torque", 0.8)

    def score(option: str) -> float:
        concepts = concepts_of(option)
        if any(weights.get(c, 0) < 0.7 or (c not in said and rivals(c) & said) for c in concepts):
            return 0
        return sum(1 - 0.1 * (c in ("max", "rated")) if c in said else 0.7 * weights[c] for c in concepts)

    best = max(slot.options, key=score, default=None)
    return best if best and score(best) > 0 else None
