"""How figures bear on each other: one or the other, old and new, in series, or years of so many hours."""

from itertools import pairwise

from assistant.offline.reading.tokens import Figure, Token, Word
from assistant.offline.vocabulary import GRAMMAR
from assistant.offline.vocabulary.concepts import readings_of

_DAYS_IN = {"years": 365, "months": 365 / 12}
_WHOLE_DAY = 24


def link_figures(tokens: list[Token]) -> None:
    _add_up_shifts(tokens)
    figures = [token for token in tokens if isinstance(token, Figure)]
    for figure in figures:
        _read_calendar_unit(figure, figures, tokens)
    for first, second in pairwise(figures):
        between = tokens[tokens.index(first) + 1 : tokens.index(second)]
        if _are_alternatives(first, second, between):
            second.alternative_to = first.alternative_to or first
            _pool(second.alternative_to, second)
        elif _are_seasons(first, second, between):
            first.context = {"min": 1.0, "range": 1.0}
    for first, second in pairwise(figure for figure in figures if figure.is_called("ratio")):
        if any(token.means("then") for token in tokens[tokens.index(first) : tokens.index(second)]):
            second.context["second"] = 1.0
    _replace_the_old(figures, tokens)


def _add_up_shifts(tokens: list[Token]) -> None:
    for count, joint, hours in zip(tokens, tokens[1:], tokens[2:], strict=False):
        if isinstance(count, Figure) and joint.means("shifts") and isinstance(hours, Figure):
            hours.value *= count.value
            count.is_given_up = True


def _read_calendar_unit(figure: Figure, figures: list[Figure], tokens: list[Token]) -> None:
    """A life in years becomes hours. Any other such figure must not pass for one in the input's own unit."""
    unit = next(iter(tokens[tokens.index(figure) + 1 :]), None)
    if figure.unit or not unit or not unit.means(*_DAYS_IN, "other_unit"):
        return
    figure.end = unit.end
    days = next((days for name, days in _DAYS_IN.items() if unit.means(name)), 0)
    if not (days and _is_a_life(figure, tokens)):
        figure.has_other_unit = True
        return
    daily = [other for other in figures if other.unit == "h/day"]
    figure.daily_hours = max(
        [*(other.value for other in daily), *_hours_in_words(tokens)], default=_WHOLE_DAY
    )
    figure.value, figure.unit = round(figure.value * days * figure.daily_hours), "h"
    figure.context["life"] = 1.0
    for other in daily:
        other.is_given_up = True


def _hours_in_words(tokens: list[Token]) -> list[float]:
    """The hours a day that phrases such as "one shift" state."""
    stated = (c.partition("=") for t in tokens if isinstance(t, Word) and not t.negated for c in t.concepts)
    return [float(value) for name, _, value in stated if name == "hours_per_day"]


def _is_a_life(figure: Figure, tokens: list[Token]) -> bool:
    """Named so, or asked of a bearing: "will it make 3 years?"."""
    ending = next((t for t in tokens[tokens.index(figure) :] if t.means("question", "sentence")), None)
    is_asked = ending is not None and ending.means("question")
    return figure.is_called("life", "required") or (is_asked and any(t.means("bearing") for t in tokens))


def _are_alternatives(first: Figure, second: Figure, between: list[Token]) -> bool:
    """As in "8 or 16 hours" and "ratio 30 or ratio 80", but not "3000 N radial or 500 N axial"."""
    is_a_choice = any(
        token.means("or") or getattr(token, "text", "") in ("vs", "versus") for token in between
    )
    is_close = len(between) <= 3 and all(isinstance(token, Word) for token in between)
    lends_its_unit = not first.unit and (not first.could_be or first.could_be & readings_of(second.dimension))
    one, other = first.called, second.called
    is_alike = (first.unit == second.unit or bool(lends_its_unit)) and (one <= other or other <= one)
    return is_a_choice and is_close and is_alike


def _pool(heir: Figure, source: Figure) -> None:
    """Whatever is said of the source holds for the heir too."""
    heir.unit = heir.unit or source.unit
    heir.could_be |= source.could_be
    if source.called - heir.called:
        heir.context, heir.hints = dict(source.context), dict(source.hints)


def _are_seasons(low: Figure, high: Figure, between: list[Token]) -> bool:
    """The two of "20 °C in winter and 50 °C in summer" are a range."""
    is_ambient = all(f.dimension == "temperature" and f.is_called("ambient") for f in (low, high))
    return is_ambient and low.unit == high.unit and low.value < high.value and len(between) <= 4


def _replace_the_old(figures: list[Figure], tokens: list[Token]) -> None:
    """In "the old motor was 3 kW, now 4 kW", the later figure takes the place of the earlier."""
    old, new = (_first_after(marker, figures, tokens) for marker in ("past", "now"))
    if not (old and new and old.start < new.start and old.unit and new.called <= old.called):
        return
    said_of_the_new = (t for t in tokens if t.clause == new.clause and t.start < new.start)
    if any(
        isinstance(t, Word) and set(t.concepts) - GRAMMAR - {*old.context, "it", "fit"}
        for t in said_of_the_new
    ):
        return  # "the new conveyor needs 700 rpm" may be another speed altogether
    if new.unit == old.unit or (old.unit, new.unit) == ("h/day", "h"):
        old.is_given_up, new.unit = True, old.unit
        _pool(new, old)


def _first_after(marker: str, figures: list[Figure], tokens: list[Token]) -> Figure | None:
    word = next((token for token in tokens if token.means(marker)), None)
    later = (f for f in figures if word and f.start > word.start and f.clause == word.clause)
    return next(later, None)
