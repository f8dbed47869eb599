"""When a question belongs to the search rather than to a calculation, and when to neither."""

from assistant.offline.previous import Previous
from assistant.offline.ranking import Candidate
from assistant.offline.reading import Reading
from tools.core.result import Result

SEARCH = "search_catalogues"
_UNMISTAKABLE = 5.0  # cues of this weight


def may_be_prose(reading: Reading, candidate: Candidate, result: Result) -> bool:
    """The tool could not answer, and the question gave it little to work on."""
    given, facts = candidate.binding.arguments, reading.facts
    if result.status == "answered":
        return False
    asks_in_general = "properties" in given and given.keys().isdisjoint({"size", "ratio"})
    may_name_a_users_document = "family" in result.missing and "unknown" in facts and not reading.figures[2:]
    if asks_in_general or may_name_a_users_document:
        return True
    has_its_own_reason = result.status == "needs_input" or bool(result.missing or result.citations)
    if candidate.binding.placements or ("size" in given and has_its_own_reason):
        return False
    is_bare = given.keys() <= {"properties", "wanted", "maker"}
    wants_a_definition = (
        "what" in facts and is_bare and not facts & {"required", "select", "recommend", "oil"}
    )
    has_other_words = "unknown" in facts and candidate.asked_for < _UNMISTAKABLE
    return wants_a_definition or has_other_words or bool(facts & {"topic", "explain"})


def is_an_unclear_change(reading: Reading, previous: Previous | None) -> bool:
    """A few words after an answer that name no subject of their own."""
    if not previous or len(reading.tokens) >= 8:
        return False
    is_a_question = reading.concepts & {"topic", "explain", "why", "what", "fresh"} or reading.products
    is_a_change = reading.is_elliptic or reading.concepts & {"more", "less", "add", "double", "half"}
    if previous.tool.name == SEARCH:  # "and STM's?" would be searched without its subject
        return (
            reading.is_elliptic
            and "unknown" not in reading.facts
            and not reading.asked
            and "topic" not in reading.concepts
        )
    return bool(not is_a_question and (is_a_change or "question" not in reading.facts))
