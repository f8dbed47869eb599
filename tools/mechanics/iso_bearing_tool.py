"""ISO 281 basic rating life: L10 = (C / P)^p million revolutions, L10h = L10 · 10⁶ / (60 · n)."""

from typing import Annotated, Literal

from pydantic import Field

from tools.core.result import Plot, Series
from tools.core.text import Q, Text, formula, joined, say
from tools.core.tool import Inputs, NonNegative, Positive, tool
from tools.core.worksheet import NeedsInput, Worksheet

BearingType = Literal["ball", "roller"]
EXPONENTS: dict[BearingType, float] = {"ball": 3.0, "roller": 10 / 3}
_NAMES = {"ball": say("ball bearing"), "roller": say("roller bearing")}
_HEAVY_LOAD = 0.5  # P / C beyond which the standard refers to the bearing's maker
Factor = Annotated[float, Field(ge=0, le=10)]


class BearingInputs(Inputs):
    bearing_type: BearingType | None = None
    dynamic_rating_n: Positive | None = None
    """C. Omit it to get the rating required."""
    radial_load_n: Positive | None = None
    """The radial load, or the equivalent load P."""
    axial_load_n: NonNegative | None = None
    radial_factor: Factor | None = None
    """X, needed with an axial load."""
    axial_factor: Factor | None = None
    """Y, needed with an axial load."""
    speed_rpm: Positive | None = None
    required_life_h: Positive | None = None


@tool(
    cues={
        "=dynamic_rating_n": 5,
        "bearing|rolling|@bearing_type life": 3,
        "=bearing_type|rolling": 2,
        "?dynamic": 4,
        "@family": -5,
    },
    usual=("radial_load_n", "speed_rpm", "required_life_h"),
    example={"bearing_type": "ball", "dynamic_rating_n": 14000, "radial_load_n": 2000, "speed_rpm": 1000},
)
def iso_bearing_life(given: BearingInputs, work: Worksheet) -> Text:
    """ISO 281 life of any rolling bearing from its rating C, or the rating or load for a required life."""
    work.cite("mechanics.rating-life")
    load = _equivalent_load(given, work)
    kinds = [given.bearing_type] if given.bearing_type else list(EXPONENTS)
    rating, speed, life = given.dynamic_rating_n, given.speed_rpm, given.required_life_h
    if rating and load and (speed or not life):
        return joined(_life(kind, rating, load, given, work) for kind in kinds)
    if life and speed and (rating or load):
        return joined(_for_life(kind, life, speed, rating, load, work) for kind in kinds)
    needed = {
        "dynamic_rating_n": (rating or life, say("the dynamic load rating C (or the life wanted)")),
        "radial_load_n": (load, say("the load")),
        "speed_rpm": (speed, say("the speed")),
    }
    missing = {name: words for name, (value, words) in needed.items() if not value}
    raise NeedsInput(say("For a bearing's life I need {missing}.", missing=list(missing.values())), *missing)


def _equivalent_load(given: BearingInputs, work: Worksheet) -> float | None:
    radial, axial, x, y = given.radial_load_n, given.axial_load_n, given.radial_factor, given.axial_factor
    if not axial:
        return radial
    if x is None or y is None or not (load := x * (radial or 0) + y * axial):
        question = say(
            "With an axial load, P = X · Fr + Y · Fa. What are this bearing's factors X and Y, or its load P?"
        )
        raise NeedsInput(question, "radial_factor", "axial_factor")
    numbers = {"x": x, "fr": radial or 0.0, "y": y, "fa": axial, "p": Q(load, "N")}
    work.step(formula("P = X · Fr + Y · Fa = {x} · {fr} + {y} · {fa} = {p}", **numbers))
    return max(load, 1e-6)


def _life(kind: BearingType, rating: float, load: float, given: BearingInputs, work: Worksheet) -> Text:
    exponent, name = EXPONENTS[kind], _NAMES[kind]
    millions = (rating / load) ** exponent
    numbers = {"c": rating, "load": load, "p": exponent, "life": millions}
    work.step(formula("L10 = (C / P)^p = ({c} / {load})^{p} = {life} · 10⁶", **numbers))
    work.values[f"{kind}_life_million_revolutions"] = millions
    if load > _HEAVY_LOAD * rating:
        work.warn(
            say("The load is above half the rating, where the formula needs the bearing maker's advice.")
        )
    if not (speed := given.speed_rpm):
        return say("{name}: L10 = {life} million revolutions.", name=name, life=millions)
    hours = millions * 1e6 / (60 * speed)
    life = Q(hours, "h")
    work.step(
        formula("L10h = L10 / (60 · n) = {m} · 10⁶ / (60 · {n}) = {life}", m=millions, n=speed, life=life)
    )
    work.values[f"{kind}_life_h"] = hours
    work.plots.append(_life_against_load(name, load, hours, exponent))
    sentence = say(
        "{name}: L10h = {life} ({millions} million revolutions).", name=name, life=life, millions=millions
    )
    if not given.required_life_h:
        return sentence
    return joined([sentence, _check_life(kind, rating, hours, given, work)])


def _check_life(
    kind: BearingType, rating: float, hours: float, given: BearingInputs, work: Worksheet
) -> Text:
    if not given.bearing_type or not given.required_life_h:
        raise NeedsInput(say("Is it a ball or a roller bearing?"), "bearing_type")
    wanted = Q(given.required_life_h, "h")
    if work.check(say("bearing life"), given.required_life_h, hours, "h", at_least=True).verdict == "pass":
        return say("That reaches the {wanted} required.", wanted=wanted)
    enough = rating * (given.required_life_h / hours) ** (1 / EXPONENTS[kind])
    work.would_pass(say("a rating C of at least {rating}", rating=Q(enough, "N")), dynamic_rating_n=enough)
    return say("That falls short of the {wanted} required.", wanted=wanted)


def _for_life(
    kind: BearingType,
    life_h: float,
    speed_rpm: float,
    rating: float | None,
    load: float | None,
    work: Worksheet,
) -> Text:
    margin = (life_h * 60 * speed_rpm / 1e6) ** (1 / EXPONENTS[kind])
    numbers = {"n": speed_rpm, "life": life_h, "p": EXPONENTS[kind], "margin": margin}
    work.step(
        formula(
            "C / P = (60 · n · L10h / 10⁶)^(1/p) = (60 · {n} · {life} / 10⁶)^(1/{p}) = {margin}", **numbers
        )
    )
    if load:
        work.values[f"{kind}_required_rating_n"] = load * margin
        needed = Q(load * margin, "N")
        return say("{name}: needs a dynamic load rating C of {rating}.", name=_NAMES[kind], rating=needed)
    allowed = (rating or 0) / margin
    work.values[f"{kind}_permissible_load_n"] = allowed
    return say("{name}: carries a load P of up to {load}.", name=_NAMES[kind], load=Q(allowed, "N"))


def _life_against_load(name: Text, load: float, hours: float, exponent: float) -> Plot:
    curve = [(load * share / 20, hours * (20 / share) ** exponent) for share in range(8, 41)]
    return Plot(
        title=say("Bearing life against load"),
        x_label=say("load"),
        x_unit="N",
        y_label=say("bearing life"),
        y_unit="h",
        series=[
            Series(name=name, points=curve),
            Series(name=say("this load"), points=[(load, hours)], kind="marker"),
        ],
        log_y=True,
    )
