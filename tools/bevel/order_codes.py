"""Z order codes (STM E 1.2): size, version, ratio, then motor, output flange, additional input, position."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from knowledge.tables import table
from tools.bevel.dimensions import shaft_rows
from tools.bevel.motors import fit_in_ratio, frames, motor_rows
from tools.bevel.ratings import rated_row, rated_rows, sizes
from tools.bevel.versions import ARRANGEMENTS, INCREASERS, STANDARD, arrangement_of, codes
from tools.core.result import Verdict
from tools.core.text import Text, formula, joined, say
from tools.core.worksheet import NeedsInput, NotCovered, Worksheet

_CODE = re.compile(
    r"\bZ ?(?P<size>\d{1,3}) ?(?P<version>[A-DM][A-Z]{0,2}) ?(?P<ratio>\d{1,2}(?:[.,]\d)?)(?![.,]?\d)"
    r"(?! ?(?i:kw|hp|cv|nm|kn|rpm|°))"
    r"(?: ?(?:PAM|IEC) ?(?P<frame>\d{2,3})(?: ?(?P<form>B5|B14))?)?"
    r"(?: ?(?P<flange>F[A-Z] ?\d)\b)?"
    r"(?: ?(?P<additional_input>[A-D][A-Z]? ?\d{2,3})\b)?"
    r"(?: ?(?P<position>M\d)\b)?"
)
_EXAMPLES = ["Z19 A 1.5 FC 1 A 90", "Z24 MA 2 PAM 80"]

Objection = tuple[Verdict, Text]


@dataclass(frozen=True)
class _Code:
    size: int
    version: str
    ratio: float
    frame: str | None = None
    form: str | None = None
    flange: str | None = None
    additional_input: str | None = None
    position: str | None = None

    def __str__(self) -> str:
        motor = self.frame and f"PAM {self.frame}"
        options = (motor, self.form, self.flange, self.additional_input, self.position)
        return " ".join([f"Z{self.size}", self.version, f"{self.ratio:g}", *filter(None, options)])


def find_code(text: str) -> tuple[int, int] | None:
    """The span of a code that has at least a size, a version and a ratio."""
    match = _CODE.search(text)
    return match.span() if match else None


def inputs_in(code: str) -> dict[str, Any]:
    """What a code says of its gearbox, by the names of the tools' inputs."""
    if not (match := _CODE.search(code)):
        return {}
    ratio = float(match["ratio"].replace(",", "."))
    return {"family": "Z", "size": int(match["size"]), "version": match["version"], "ratio": ratio}


def explain(code: str, work: Worksheet) -> Text:
    """What each part of a code means, and whether STM makes that gearbox."""
    work.cite("bevel.designation")
    match = _CODE.fullmatch(" ".join(code.upper().split()))
    if match is None:
        work.conclude("fail")
        return say(
            "That is not a Z order code: size, version and ratio come first, as in {examples}.",
            examples=_EXAMPLES,
        )
    parts = match.groupdict()
    for name in ("flange", "additional_input"):  # printed with a space before the number
        parts[name] = parts[name] and re.sub(r" ?(\d+)", r" \1", parts[name])
    parsed = _Code(size=int(parts.pop("size")), ratio=float(parts.pop("ratio").replace(",", ".")), **parts)
    objection = _validate(parsed, work)
    work.conclude(objection[0] if objection else "pass")
    if objection and objection[0] == "fail":
        return say("{code} is not valid. {reason}", code=str(parsed), reason=objection[1])
    meaning = _meaning(parsed, work)
    if objection:
        return say(
            "{code}: {meaning}. Confirm with STM. {reason}",
            code=str(parsed),
            meaning=meaning,
            reason=objection[1],
        )
    return say("{code} is valid: {meaning}.", code=str(parsed), meaning=meaning)


def build(
    work: Worksheet,
    *,
    size: int | None,
    ratio: float | None,
    version: str | None,
    mounting_position: str | None,
    motor_frame: int | str | None,
) -> Text:
    """The code of the gearbox described. One that is not made is refused."""
    work.cite("bevel.designation")
    if size is None or ratio is None:
        missing = [name for name, value in (("size", size), ("ratio", ratio)) if value is None]
        raise NeedsInput(
            say("A Z order code needs the size ({sizes}) and the ratio.", sizes=sizes()), *missing
        )
    if version is None:
        work.assume(say("the basic version {version}", version=STANDARD))
    letters = (version or STANDARD).strip().upper()
    if motor_frame and f"M{letters}" in codes("version"):
        letters = f"M{letters}"
    if letters.startswith("M") and not motor_frame:
        raise NeedsInput(say("Which IEC motor frame?"), "motor_frame")
    frame = str(motor_frame) if motor_frame else None
    code = _Code(size, letters, ratio, frame, position=mounting_position and mounting_position.upper())
    objection = _validate(code, work)
    if objection and objection[0] == "fail":
        raise NotCovered(objection[1])
    work.values["order_code"] = str(code)
    return say("Order code {code}: {meaning}.", code=str(code), meaning=_meaning(code, work))


def _validate(code: _Code, work: Worksheet) -> Objection | None:
    """The gravest objection. The others become warnings, as does any doubt."""
    objections: list[Objection] = []
    for check in (_gearbox_objections, _motor_objections, _option_objections):
        try:
            objections.extend(check(code, work))
        except NotCovered as refusal:
            objections.append(("fail", refusal.reason))
    objections.sort(key=lambda objection: objection[0] != "fail")
    for verdict, reason in objections:
        if verdict != "fail" or reason != objections[0][1]:
            work.warn(reason)
    return next(iter(objections), None)


def _gearbox_objections(code: _Code, work: Worksheet) -> Iterator[Objection]:
    arrangement = arrangement_of(code.version, work) or STANDARD
    increaser = arrangement in INCREASERS
    if (
        arrangement == "DX"
        and code.ratio in rated_rows(code.size).keys() - rated_rows(code.size, True).keys()
    ):
        yield (
            "undetermined",
            say("Version DX is listed in ratio {ratio}, but has no rating there.", ratio=code.ratio),
        )
    else:
        work.cite_row(rated_row(code.size, code.ratio, increaser, work))
    if not shaft_rows(code.size, arrangement):
        work.cite("bevel.versions")
        facts = {"size": code.size, "version": arrangement}
        if increaser:
            yield "fail", say("The Z {size} is not made in version {version}.", **facts)
        else:
            yield (
                "undetermined",
                say("The Z {size} is listed in version {version}, but has no dimensions.", **facts),
            )


def _motor_objections(code: _Code, work: Worksheet) -> Iterator[Objection]:
    if not code.version.startswith("M"):
        if code.frame:
            yield "fail", say("A motor frame goes only with a version that begins with M, such as MA.")
        return
    offered = {frame: row for row in motor_rows(code.size, work) for frame in frames(row)}
    facts = {"size": code.size, "frame": code.frame, "ratio": code.ratio, "frames": sorted(map(int, offered))}
    if code.frame not in offered:
        for row in offered.values():
            work.cite_row(row)
        examples = table("bevel.example_code").find(size=code.size, frame=code.frame)
        for example in examples:  # the catalogue contradicts itself
            work.text(example["frame"])
        reason = say("The Z {size} is listed with IEC frames {frames}; the code must name one.", **facts)
        if code.frame:
            reason = say("The Z {size} is listed with IEC frames {frames} only.", **facts)
        yield "undetermined" if examples else "fail", reason
        return
    form = work.text(offered[code.frame]["form"])
    if code.form not in (None, form):
        yield "fail", say("The Z {size} takes IEC {frame} in form {form} only.", form=form, **facts)
    fit = fit_in_ratio(code.size, offered[code.frame], code.ratio, work)
    if fit == "fail":
        yield fit, say("The Z {size} does not take IEC {frame} in ratio {ratio}.", **facts)
    elif fit == "undetermined":
        yield (
            fit,
            say("The table leaves open whether the Z {size} takes IEC {frame} in ratio {ratio}.", **facts),
        )


def _option_objections(code: _Code, work: Worksheet) -> Iterator[Objection]:
    for part in ("flange", "additional_input", "position"):
        chosen, offered = getattr(code, part), codes(part)
        if chosen and chosen not in offered:
            yield (
                "fail",
                say("There is no {chosen}; the choices are {all}.", chosen=chosen, all=list(offered)),
            )
    for row in table("bevel.output_flanges").find(size=code.size):
        if code.flange and row["M"].is_absent:
            work.cite_row(row)
            yield "fail", say("The Z {size} has no output flange.", size=code.size)
    if code.additional_input and code.ratio == 1:
        yield "fail", say("An additional input is not possible in ratio 1.")
    elif code.additional_input and code.additional_input.split()[0] != code.version.removeprefix("M"):
        yield (
            "undetermined",
            say("The additional input {input} belongs to another version.", input=code.additional_input),
        )


def _meaning(code: _Code, work: Worksheet) -> Text:
    parts = [
        (f"Z{code.size}", say("STM bevel gearbox, size {size}", size=code.size)),
        (code.version, ARRANGEMENTS[code.version.removeprefix("M")]),
        (f"{code.ratio:g}", say("ratio {ratio}", ratio=code.ratio)),
    ]
    if code.frame:
        parts.append((f"PAM {code.frame}", say("flange for an IEC {frame} motor", frame=code.frame)))
    if code.flange:
        parts.append((code.flange, say("output flange {flange}", flange=code.flange)))
    if code.additional_input:
        angle = code.additional_input.split()[1]
        parts.append((code.additional_input, say("additional input at {angle}°", angle=angle)))
    if code.position:
        parts.append((code.position, say("mounting position {position}", position=code.position)))
    else:
        work.assume(say("mounting position M1, the standard"))
    for letters, meaning in parts:
        work.step(formula("{letters}: {meaning}", letters=letters, meaning=meaning))
    return joined((meaning for _, meaning in parts), "; ")
