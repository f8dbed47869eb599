"""The search tool. The index is imported on first use, as it brings Chroma and NumPy with it."""

from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from knowledge.documents import title_of
from knowledge.passages import Passage
from tools.core.products import Family, Maker
from tools.core.text import Text, formula, say
from tools.core.tool import Inputs, tool
from tools.core.worksheet import NotCovered, Worksheet, describe_erratum

if TYPE_CHECKING:
    from knowledge.index.ranking import Hit

_CLOSE = 0.92  # a runner-up within this share of the best score is cited too
_MOST_RUNNERS_UP = 2
_ROOM = 300  # in a headline


class SearchInputs(Inputs):
    query: Annotated[str, Field(min_length=1, max_length=4000)]
    family: Family | None = None
    maker: Maker | None = None
    own_documents_only: bool | None = None
    """Only the user's ingested documents, as for other makers' products."""


@tool(
    cues={
        "": 1.2,
        "explain": 3,
        "topic !@oil": 4.2,
        "why": 3,
        "unknown !#any": 1,
        "unknowns !#any": 0.7,
        "explain !@size": 1,
        "#any": -1.5,
    },
    example={"query": "How does STM's service factor work?"},
)
def search_catalogues(given: SearchInputs, work: Worksheet) -> Text:
    """Search the catalogues' prose and the user's own documents: definitions, construction, installation,
    maintenance, ATEX, terms of sale. Not for ratings or calculations."""
    hits = _find(given, work)
    if not hits and given.own_documents_only:
        raise NotCovered(say("No ingested document answers this. Add documents with: gearwise ingest PATH"))
    if not hits:
        raise NotCovered(say("Nothing in the catalogues or in your documents answers this."))
    best, *others = hits
    headline, in_full = _read(best, work)
    work.step(in_full)
    close = [
        hit for hit in others if hit.score >= _CLOSE * best.score and hit.explains >= _CLOSE * best.explains
    ]
    for other in close[:_MOST_RUNNERS_UP]:
        work.step(say("See also: {passage}", passage=_read(other, work)[0]))
    return headline


def _find(given: SearchInputs, work: Worksheet) -> list["Hit"]:
    from knowledge.index.config import Unavailable, current_config
    from knowledge.ingest.library import open_library

    config = current_config()
    try:
        if given.own_documents_only and all(d.is_known for d in open_library(config).documents()):
            return []
    except Unavailable as error:
        raise NotCovered(say("Your documents cannot be searched: {cause}.", cause=str(error))) from error

    from knowledge.index.search import open_index
    from tools.search.naming import scope_of

    scope = scope_of(given.query, given.family, given.maker, bool(given.own_documents_only))
    found = open_index(config).search(given.query, scope)
    if found.trouble:
        work.warn(say("This search used keywords only and may be incomplete: {cause}.", cause=found.trouble))
    if found.silence and not found.hits:
        raise NotCovered(Text(found.silence.reply["en"], versions=found.silence.reply))
    for hit in () if found.hits else found.near_misses:
        work.step(say("Nearest, though it may not answer: {passage}", passage=_read(hit, work)[0]))
    return found.hits


def _headline(passage: Passage, lead: str | None) -> Text:
    """The text is in English only, so other languages keep the summary."""
    english = summary = passage.summary["en"]
    if lead:
        choices = (f"{lead} {summary}", f"{passage.title}: {lead}")
        english = next((choice for choice in choices if len(choice) <= _ROOM), summary)
    return Text(english, versions=passage.summary | {"en": english})


def _read(hit: "Hit", work: Worksheet) -> tuple[Text, Text]:
    """Cite a hit, and give it in short and in full."""
    from knowledge.index.excerpts import cite_excerpt, lead_sentence
    from knowledge.ingest.quotes import errata_on

    content = hit.entry.content
    if isinstance(content, Passage):
        work.cite(content.id)
        return _headline(content, lead_sentence(content.id, hit.terms)), Text(content.text)
    citation = cite_excerpt(hit.entry, content, hit.terms)
    work.add_citation(citation)
    for erratum in errata_on(citation.document, (line.number for line in content.lines)):
        if erratum.warn:
            work.warn(describe_erratum(erratum))
    work.warn(say("Quoted from an ingested document as it stands; Gearwise has not checked it."))
    short = formula("“{words}” ({document})", document=title_of(citation.document), words=citation.text)
    return short, formula("“{words}”", words=citation.quote)
