import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from assistant.answer import MAX_HEADLINE
from assistant.offline.slots import slots_of
from assistant.offline.vocabulary import data, lexicon
from assistant.offline.vocabulary.concepts import NUMBER
from tools import InvalidArguments, UnknownTool, call_tool
from tools.core.products import FAMILIES
from tools.core.tool import Tool
from tools.core.units import UNITS
from tools.lookup.lookup_tool import FACTS
from tools.registry import all_tools, declared

every_tool = pytest.mark.parametrize("tool", all_tools().values(), ids=all_tools())

CONCEPTS = {
    concept.partition("=")[0]
    for language in ("en", "common")
    for concepts in lexicon(language).phrases.values()
    for concept in concepts
}
INPUTS = {name for tool in all_tools().values() for name in tool.inputs.model_fields}
DIMENSIONS = {dimension for dimension, _ in UNITS.values()} | {NUMBER, "any"}
THINGS = {*FAMILIES, *data("common")["kinds"], *INPUTS, "several", "file"}
SET_BY_THE_PLANNER = {"own_documents_only"}


def test_no_tool_or_fact_hides_another():
    assert len(set(map(id, declared(Tool, "_tool")))) == len(all_tools())
    facts = [(fact.property, family) for fact in FACTS for family in fact.families]
    assert sorted(facts) == sorted(set(facts))


def test_an_unknown_tool_is_refused_with_the_choices():
    with pytest.raises(UnknownTool, match=r"no tool 'torque'; the tools are .*torque_power"):
        call_tool("torque")


@every_tool
def test_a_tool_answers_its_example_with_a_source(tool):
    result = tool(**tool.example)
    assert result.status == "answered" and result.citations and tool.description
    assert len(str(result.headline)) <= MAX_HEADLINE


@every_tool
def test_the_offline_planner_knows_the_words_of_every_input(tool):
    models = [tool.inputs, *(slot.rows for slot in slots_of(tool.inputs).of_kind("rows"))]
    slots = [
        slot for model in models for kind in ("figure", "flag") for slot in slots_of(model).of_kind(kind)
    ]
    unknown = {slot.name for slot in slots if not slot.concepts <= CONCEPTS}
    assert unknown - CONCEPTS - SET_BY_THE_PLANNER == set()  # a phrase may set an input by its whole name


@every_tool
def test_usual_inputs_exist(tool):
    assert set(tool.usual) <= set(tool.inputs.model_fields)


@every_tool
def test_every_cue_can_hold(tool):
    marked = {"?": CONCEPTS, "#": DIMENSIONS, "@": THINGS, "=": tool.inputs.model_fields}
    known = {mark + name for mark, names in marked.items() for name in names}
    known |= CONCEPTS | {"asked", "question", "unknown", "unknowns"}  # from `Reading.facts`
    terms = {term for cue in tool.cues for part in cue.split() for term in part.lstrip("!").split("|")}
    assert tool.cues and terms - known == set()


def values_of(field, definitions):
    """What a JSON schema allows: its extremes, and everyday figures that get past a tool's refusals."""
    low, high = field.get("minimum", field.get("exclusiveMinimum")), field.get("maximum")
    match field:
        case {"$ref": reference}:
            return values_of(definitions[reference.rpartition("/")[2]], definitions)
        case {"anyOf": options}:
            return st.one_of(values_of(option, definitions) for option in options)
        case {"enum": options}:
            return st.sampled_from(options)
        case {"type": "integer"}:
            return st.sampled_from([1, 2, 16, 24, 32, 40, 55, 63, 130]) | st.integers(low, high)
        case {"type": "number"}:
            return st.sampled_from([0, 0.5, 1, 5, 10, 40, 100, 1400, 3000]) | st.floats(low, high)
        case {"type": "array", "items": items}:
            return st.lists(values_of(items, definitions), max_size=3)
        case {"properties": fields}:
            inner = {name: values_of(nested, definitions) for name, nested in fields.items()}
            required = {name: inner.pop(name) for name in field.get("required", ())}
            return st.fixed_dictionaries(required, optional=inner)
    return {"boolean": st.booleans(), "string": st.text(max_size=12)}.get(field.get("type"), st.none())


@every_tool
def test_any_arguments_give_a_result_or_a_clear_refusal(tool):
    schema = tool.inputs.model_json_schema()
    changes = st.one_of(
        st.tuples(st.just(name), values_of(field, schema.get("$defs", {})))
        for name, field in schema["properties"].items()
    )

    @given(st.sampled_from([tool.example, {}]), st.lists(changes, min_size=1, max_size=6))
    def call(start, changed):
        with suppress(InvalidArguments):
            result = tool(**{**start, **dict(changed)})
            assert str(result.headline)
            json.dumps(result.model_dump(mode="json"), allow_nan=False)

    call()


def test_true_is_not_a_speed():
    with pytest.raises(InvalidArguments, match="not true or false"):
        all_tools()["torque_power"](power_kw=1, speed_rpm=True)
