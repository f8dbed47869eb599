"""What a user's oil is: a listed product, a product line, or just a type."""

import re

from tools.core.text import say
from tools.core.worksheet import NeedsInput, NotCovered
from tools.lubricant.names import has_grade, line_of, oils_of_line, similar_oils
from tools.lubricant.oils import Kind, Oil

_MOST_SUGGESTIONS = 4
_BASE_WORDS = {
    "PG": r"pa?g|poly ?(?:alkylene ?)?gly[ck]ol",
    "PAO": r"pao|poly[ -]?alpha[ -]?olefine?",
    "mineral": r"mineral",
    "ATF": r"atf",
    "grease": r"grease",
    "synthetic": r"synthetic",
}
_DESCRIPTION = re.compile(
    rf"(?:(?:{'|'.join(_BASE_WORDS.values())}|an?|gear|oils?|based?|iso|vg|\d{{2,4}}(?!\d))\W*)+",
    re.IGNORECASE,
)


def kind_described(text: str) -> Kind | None:
    """The kind in a description without a product name, such as "synthetic PAO oil VG 220"."""
    if not _DESCRIPTION.fullmatch(text.strip()):
        return None
    base = next((base for base, word in _BASE_WORDS.items() if re.search(word, text, re.IGNORECASE)), None)
    grade = re.search(r"\d+", text)
    return Kind(base, int(grade[0]) if grade else None) if base else None


def product_line(name: str) -> list[Oil]:
    """The listed grades of the line that a name belongs to. Declines an unknown or ambiguous name."""
    similar = similar_oils(name)
    line = oils_of_line(name)
    # "Omala" alone is a mineral line, but also the first word of two synthetic ones.
    is_first_word_only = not has_grade(name) and (
        not line or len(line_of(line[0]).replace(" OIL", "").split()) == 1
    )
    if is_first_word_only and len({oil.kind.base for oil in similar}) > 1:
        lines = list({line_of(oil).lower(): line_of(oil) for oil in similar}.values())
        raise NeedsInput(
            say("Which product is {name}? The catalogues list {lines}.", name=name, lines=lines), "oil"
        )
    if not line:
        raise unlisted(name, similar)
    return line


def unlisted(name: str, similar: list[Oil]) -> NotCovered:
    reason = say(
        "{name} is not in the catalogues' oil tables. Give its type (mineral, PAO or PG) and ISO VG grade.",
        name=name,
    )
    if similar:
        same_grade = [oil for oil in similar if str(oil.kind.grade) in name]
        names = list({oil.product.lower(): oil.product for oil in same_grade or similar}.values())
        reason = say("{reason} Listed: {names}.", reason=reason, names=names[:_MOST_SUGGESTIONS])
    return NotCovered(reason, "oil")
