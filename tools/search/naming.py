"""Which products a question names, and so which passages may answer it."""

import re
from collections.abc import Iterator

from knowledge.documents import DOCUMENTS
from knowledge.index.scope import Scope
from knowledge.index.words import meanings, meanings_of, stopwords, word_list, words
from tools.core.products import FAMILIES, STM_WORM_FAMILIES, TRAMEC_WORM_FAMILIES, maker_of

_KINDS = {  # by a word of the glossary
    "worm": STM_WORM_FAMILIES + TRAMEC_WORM_FAMILIES,
    "planetary": ("MTA",),
    "hypoid": ("HTA",),
    "bevel": ("Z", "ZL"),
    "variator": ("VM", "WM"),
    "bushing": ("TTQM",),
}
_MAKERS = ("stm", "tramec", "trantorque")  # each begins the ids of its publications
_LONG_NAMES = "|".join(family for family in FAMILIES if len(family) > 2)
_SHORT_NAMES = "|".join(family for family in FAMILIES if len(family) <= 2)
# A short name may be a symbol, so it needs capitals or a size: "Z", "z 24", but not "x = 20" or "H7".
_FAMILY = re.compile(
    rf"(?i:\b({_LONG_NAMES})(?:s?\b|(?=\d)))"
    rf"|\b({_SHORT_NAMES})(?:\b(?! ?=)|(?=\d\d))"
    rf"|(?<![\d.,] )(?i:\b({_SHORT_NAMES}))(?= ?\d\d\d?\b(?! ?mm))"
)
_DESIGNATION = re.compile(r"\b[A-Z]{2,6}\+?[- ]?\d{2,5}\b(?![.,]\d)")  # PX-200, whoever makes it
_OWN_DOCUMENT = re.compile(
    r"\b(my|our|uploaded|ingested|mi[oe]?|miei|mis|mein\w*|mon|mes) "
    r"(manu[ae]l|do[ck]ument|not[ei]|pdf|file|handbuch)",
    re.IGNORECASE,
)
_PROPER_NAME = re.compile(r"(?<=[a-z] )[A-Z][a-z]{2,}\b")
_GERMAN = frozenset(
    words("der die das dem den ein eine einem ist wie welche welches wann bei beim für mit und")
)


def scope_of(
    question: str, family: str | None = None, maker: str | None = None, own_documents_only: bool = False
) -> Scope:
    asked = words(question)
    named = {match[match.lastindex or 0].upper() for match in _FAMILY.finditer(question)}
    makers = {word for word in asked if word in _MAKERS}
    strangers = word_list("other_makers.txt").intersection(asked)
    families = named | set(filter(None, [family])) | ({"TTQM"} if "trantorque" in makers else set())
    publishers = {(maker_of(name) or "trantorque").lower() for name in families}
    publishers = publishers or makers | ({maker.lower()} if maker else set())
    families = families or {name for name in _of_kinds(asked) if _is_by(name, publishers)}
    documents = (
        document.id
        for document in DOCUMENTS.values()
        if publishers and (document.id.startswith(tuple(publishers)) or not document.is_catalogue)
    )
    return Scope(
        families=frozenset(families),
        documents=frozenset(documents),
        names=frozenset(name.lower() for name in {*named, *makers, *strangers, family or maker} if name),
        designations=frozenset(words(" ".join(_designations(question, asked, bool(publishers))))),
        products=frozenset(
            families or (name for name in FAMILIES if publishers and _is_by(name, publishers))
        ),
        own_documents_only=own_documents_only
        or bool((strangers and not publishers) or _OWN_DOCUMENT.search(question)),
    )


def _designations(question: str, asked: list[str], names_a_known_product: bool) -> list[str]:
    """Type codes; and, as they may name the product, capitalised words where capitals are rare."""
    capitalised = _PROPER_NAME.findall(question)
    if stopwords().isdisjoint(asked[:3]) or asked[1:2] == ["s"]:  # "Norvik oil change", "Norvik's warranty"
        capitalised += re.findall(r"^[A-Z][a-z]{2,}\b", question)
    telling = not names_a_known_product and _GERMAN.isdisjoint(asked) and len(capitalised) <= 2
    return _DESIGNATION.findall(question) + (capitalised if telling else [])


def _of_kinds(asked: list[str]) -> Iterator[str]:
    meant = {meaning for meaning, _ in meanings(asked)}
    for kind, families in _KINDS.items():
        if meant & meanings_of(kind):
            yield from families


def _is_by(family: str, publishers: set[str]) -> bool:
    return not publishers or str(maker_of(family)).lower() in publishers
