"""MTA and HTA order codes as text: reading one, finding one in a sentence, and writing one."""

import re
from dataclasses import dataclass
from typing import Any

from tools.bevel import order_codes as bevel
from tools.fit.flanges import Motor, matching_flanges
from tools.fit.units import Housing
from tools.servo.catalogue import stages_of

LAYOUTS = {"MTA": "C", "HTA": "T"}
OUTPUT_FLANGE = "FLQ"
OPEN = "…"  # stands for a part that is still to be chosen

_GAP = r"[\s_/-]*"
_HEAD = (
    rf"(?P<family>[MH]TA){_GAP}"
    rf"(?P<size>\d{{3}}(?=[\s_/-]+\d{_GAP}[CT])|\d{{1,2}})?{_GAP}"
    rf"(?:(?P<stages>\d(?={_GAP}[CT](?!\d0[1-9]|0))|[12](?!\d)){_GAP})?"
    rf"(?:(?P<layout>[CT])(?!\d0[1-9]|0){_GAP})?"  # T201 and T01 are flanges, T100 is a ratio
    r"(?P<ratio>\d{1,4}(?:[.,]\d+)?)?"
)
_PART = (
    r"(?P<output_shaft>P[LC]|HW2?)"
    rf"|AU{_GAP}(?P<output_diameter>\d{{1,3}})"
    r"|(?P<output_flange>FL[A-Z])"
    rf"|AE{_GAP}(?P<bore>\d{{1,3}})"
    r"|(?P<flange>[QT]\d{2,3}|NF\d{0,3})"
    r"|(?P<mounting_position>[BV]\d{1,2}|OS)"
)
_IN_SENTENCE = re.compile(rf"\b{_HEAD}(?P<tail>(?:[\s_/….-]*(?:{_PART}))*)(?![^\W_])", re.IGNORECASE)
_PREFIXES = {"output_diameter": "AU", "bore": "AE"}
_NUMBERS = {"size": int, "stages": int, "output_diameter": int, "bore": int, "ratio": float}


@dataclass(frozen=True)
class OrderCode:
    """The parts in their printed order. None is a part left open."""

    family: str
    size: int | None = None
    stages: int | None = None
    layout: str | None = None
    ratio: float | None = None
    output_shaft: str | None = None
    output_diameter: int | None = None
    output_flange: str | None = None
    bore: int | None = None
    flange: str | None = None
    mounting_position: str | None = None

    def part(self, name: str) -> str:
        value = getattr(self, name)
        return OPEN if value is None else _PREFIXES.get(name, "") + str(value).removesuffix(".0")

    def __str__(self) -> str:
        return re.sub(f"{OPEN}( {OPEN})+", OPEN, " ".join(map(self.part, vars(self))))


def read_code(text: str) -> tuple[OrderCode, list[str]] | None:
    """The code, and the pieces that are foreign to it or repeat a part. None unless it starts MTA or HTA."""
    text = re.sub(rf"\.{{2,}}|{OPEN}", " ", text.upper()).strip().removeprefix("TRAMEC").strip()
    head = re.match(_HEAD, text)
    if not head:
        return None
    parts: dict[str, Any] = {name: value for name, value in head.groupdict().items() if value}
    stray = []
    for piece in re.finditer(rf"{_PART}|[^\W_]+", text[head.end() :]):
        if piece.lastgroup and piece.lastgroup not in parts:
            parts[piece.lastgroup] = piece[piece.lastgroup]
        else:
            stray.append(piece[0])
    numbers = {name: kind(parts[name].replace(",", ".")) for name, kind in _NUMBERS.items() if name in parts}
    return OrderCode(**parts | numbers), stray


def find_code(text: str) -> tuple[int, int] | None:
    """The span of an MTA, HTA or Z code in a sentence. "MTA 32" or "HTA 22 HW" only names a product."""
    for match in _IN_SENTENCE.finditer(text):
        later_parts = re.findall(_PART, match["tail"], re.IGNORECASE)
        if match["size"] and ((match["layout"] and match["ratio"]) or len(later_parts) > 1):
            return match.start(), match.start() + len(match[0].rstrip(" \t\n_/-"))
    return bevel.find_code(text)


def inputs_in(code: str) -> dict[str, Any]:
    """What an MTA, HTA or Z code says of its gearbox, by the names of the tools' inputs."""
    if not (read := read_code(code)):
        return bevel.inputs_in(code)
    parts = vars(read[0]) | {"shaft_diameter_mm": read[0].bore}
    names = ("family", "size", "stages", "ratio", "shaft_diameter_mm", "flange", "mounting_position")
    return {name: parts[name] for name in names if parts[name] is not None}


def partial_code(family: str, size: int, ratio: float, motor: Motor | None = None) -> OrderCode:
    """The code of a unit that is made, as far as it follows from the ratio and the motor."""
    stages = stages_of(ratio)
    motor = motor or Motor()
    fitting = matching_flanges(Housing(family, size, stages), motor)
    bores = {bore for flange in fitting for bore in flange.bores_for(motor)}
    face_known = motor.pilot_diameter_mm and motor.bolt_circle_mm
    return OrderCode(
        family=family,
        size=size,
        stages=stages,
        layout=LAYOUTS[family],
        ratio=ratio,
        output_diameter=size if family == "MTA" else None,
        output_flange=OUTPUT_FLANGE,
        bore=bores.pop() if motor.shaft_diameter_mm and bores else None,
        flange=fitting[0].code if motor.shaft_diameter_mm and face_known and len(fitting) == 1 else None,
    )
