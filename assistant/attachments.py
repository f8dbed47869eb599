"""Reads an attached duty cycle before planning, and keeps it for the rest of the conversation."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from assistant.offline.reading import read
from assistant.plan import Attachment, Findings, Outcome, Request
from assistant.store import ConversationStore, StoreError
from tools.core.text import Q, Text, joined, say
from tools.core.worksheet import Declined, Worksheet
from tools.servo.recording import Recording
from tools.traces.problems import Unclear, Unreadable
from tools.traces.replies import choice_in, stated_side

_LONGEST_NAME = 60
_SERVO_ONLY = say("Duty-cycle files serve the MTA and HTA servo gearboxes only.")


class _Kept(BaseModel):
    """Stored as one line of JSON. The file's bytes follow it only while a question about them is open."""

    version: Literal[1] = 1
    name: str
    question: str  # the one that came with the file
    choices: dict[str, str] = {}
    recording: Recording | None = None
    notes: list[list[Any]] = []  # steps, assumptions and warnings


@dataclass(frozen=True)
class ConversationFile:
    """The one file of a conversation."""

    store: ConversationStore
    owner: str
    conversation: str

    def prepare(self, request: Request, attachment: Attachment | None) -> tuple[Request, Outcome | None]:
        """The request with the file's figures, or else what to reply in place of a planner."""
        if attachment:
            name = "".join(filter(str.isprintable, attachment.name))[-_LONGEST_NAME:]
            kept = _Kept(name=name, question=request.question)
            if side := stated_side(request.question):
                kept.question, kept.choices = side.rest, {"side": side.value}
            return self._read(request, kept, attachment.content)
        stored = self.store.get_attachment(self.owner, self.conversation) if request.history else None
        if stored is None:
            return request, None
        header, _, content = stored.content.partition(b"\n")
        try:
            kept = _Kept.model_validate_json(header)
        except ValidationError:  # another version's: the tools will ask for the cycle
            return request, None
        if kept.recording:
            return self._follow_up(request, kept, kept.recording), None
        return self._read(request, kept, content, reply=request.question)

    def _read(
        self, request: Request, kept: _Kept, content: bytes, reply: str | None = None
    ) -> tuple[Request, Outcome | None]:
        from tools.traces.reader import read_recording  # loads numpy

        while True:
            work = Worksheet()
            try:
                kept.recording = read_recording(content, kept.choices, work)
                break
            except (Unreadable, Declined) as fault:
                self.store.drop_attachment(self.owner, self.conversation)
                reason = say("I cannot use {name}. {reason}", name=kept.name, reason=fault.reason)
                return replace(request, question=kept.question), Outcome(reply=("error", reason))
            except Unclear as unclear:
                if choice := choice_in(kept.question, unclear, is_reply=False):
                    kept.question = choice.rest
                elif reply is not None and (choice := choice_in(reply, unclear, is_reply=True)):
                    kept.question += f" {choice.rest}" * _has_facts(choice.rest)
                    request, reply = replace(request, question=kept.question), None
                else:
                    return self._ask(request, kept, content, unclear, reply)
                kept.choices[unclear.key] = choice.value
        found = work.result("answered", Text(""), {})
        notes = ([step.text for step in found.steps], found.assumptions, found.warnings)
        kept.notes = [_as_json(texts) for texts in notes]
        self._keep(kept)
        return _with_file(replace(request, question=kept.question), kept, kept.recording, is_new=True), None

    def _ask(
        self, request: Request, kept: _Kept, content: bytes, unclear: Unclear, reply: str | None
    ) -> tuple[Request, Outcome | None]:
        question = say("About {name}: {question}", name=kept.name, question=unclear.question)
        if reply is not None and (len(reply.split()) > 4 or "?" in reply):  # the user has moved on
            unused = say("The file is not in use until you answer this. {question}", question=question)
            return replace(request, findings=Findings(warnings=[unused])), None
        outcome = Outcome(reply=("needs_input", question))
        try:
            self._keep(kept, content)
        except StoreError:
            self.store.drop_attachment(self.owner, self.conversation)
            outcome.warnings.append(say("I could not keep the file. Attach it again with your answer."))
        return request, outcome

    def _follow_up(self, request: Request, kept: _Kept, recording: Recording) -> Request:
        if recording.side_is_assumed and (side := stated_side(request.question)):
            at_motor = side.value == "motor"
            recording = kept.recording = replace(
                recording, speed_at_motor=at_motor, torque_at_motor=at_motor, side_is_assumed=False
            )
            self._keep(kept)
            request = replace(request, question=side.rest if _has_facts(side.rest) else kept.question)
        return _with_file(request, kept, recording, is_new=False)

    def _keep(self, kept: _Kept, content: bytes = b"") -> None:
        stored = Attachment(kept.name, kept.model_dump_json().encode() + b"\n" + content)
        self.store.put_attachment(self.owner, self.conversation, stored)


def note_unused(request: Request, outcome: Outcome) -> None:
    """A file that has just been sent, or that still waits for an answer, is never passed over in silence."""
    findings = request.findings
    if not request.attached:
        outcome.warnings += findings.warnings
    elif findings.is_new and not any(request.takes_file(run.name) for run in outcome.runs):
        outcome.warnings.append(
            joined([say("The attached file played no part in this answer."), _SERVO_ONLY])
        )


def refuse_other_ranges(request: Request, outcome: Outcome) -> Outcome:
    """A Z or a worm gearbox is not rated on a cycle, so the question must bring its own figures."""
    if not request.findings.is_new or not _names_only_other_ranges(request):
        return outcome
    if any(run.result.status == "answered" and not request.takes_file(run.name) for run in outcome.runs):
        return outcome
    instead = say("For another gearbox, give its torque or power and its speed in the question.")
    return Outcome(reply=("not_covered", joined([_SERVO_ONLY, instead])), usage=outcome.usage)


def _names_only_other_ranges(request: Request) -> bool:
    facts = read(request.question).facts
    return "@servo" not in facts and bool(facts & {"@family", "worm", "bevel"})


def _has_facts(rest_of_reply: str) -> bool:
    """The reply "at the motor, ratio 10" adds a ratio to the question; "use B please" adds nothing."""
    return any(map(str.isdigit, rest_of_reply))


def _with_file(request: Request, kept: _Kept, recording: Recording, is_new: bool) -> Request:
    steps, assumptions, warnings = map(_from_json, kept.notes)
    return replace(
        request,
        attached={"recorded": recording},
        attached_summary=_summary(recording),
        findings=Findings([say("From {name}:", name=kept.name), *steps], assumptions, warnings, is_new),
    )


def _summary(recording: Recording) -> str:
    """Figures only: no word of the file, its name included, reaches a model this way."""
    torque = recording.torque
    figures = [
        ("KU", recording.duty_percent, "%"),
        ("cycles", recording.cycles_per_hour, "/h"),
        ("top speed", recording.top_speed_rpm, "rpm"),
        ("peak torque", torque and torque.peak, "Nm"),
        ("peak radial load", recording.radial.peak, "N"),
        ("peak axial load", recording.axial.peak, "N"),
    ]
    shown = ", ".join(str(joined([name, Q(value, unit)])) for name, value, unit in figures if value)
    speed_side, torque_side = (
        "motor" if at_motor else "output"
        for at_motor in (recording.speed_at_motor, recording.torque_at_motor)
    )
    return f"A duty cycle with speeds at the {speed_side} and torques at the {torque_side}: {shown}."


def _as_json(value: Any) -> Any:
    """Sentences are kept unrendered, as a follow-up may ask for another language or other units."""
    match value:
        case Text():
            return {"template": value.template, "values": {k: _as_json(v) for k, v in value.values.items()}}
        case Q():
            return {"value": value.value, "unit": value.unit}
        case list():
            return [_as_json(item) for item in value]
    return value


def _from_json(value: Any) -> Any:
    match value:
        case {"template": template, "values": values}:
            return Text(template, {name: _from_json(item) for name, item in values.items()})
        case {"value": figure, "unit": unit}:
            return Q(figure, unit)
        case list():
            return [_from_json(item) for item in value]
    return value
