"""A test of the plumbing, not of a model: the scripted server replays the offline planner's tool calls."""

from collections import deque

from evals.case import Case
from evals.runner import converse, run_case, scratch_assistant
from evals.scripted_model import Reply, ScriptedModel, calls, says
from evals.suite import bundled_files, load_cases

TORQUE = Case(id="t", turns=["What torque is 2.2 kW at 1400 rpm?"], expect={"values": ["15 Nm"]})


class Replay:
    """Each question gets the next offline answer's calls; their results get an empty closing reply."""

    def __init__(self):
        self.turns = deque()

    def __call__(self, request):
        if request.results:
            return says("")
        while self.turns and " ".join(self.turns[0][0].split()) not in " ".join(request.question.split()):
            self.turns.popleft()  # settled without the model
        made = self.turns.popleft()[1].tool_calls if self.turns else []
        return Reply(calls=[(call.name, call.arguments) for call in made])


def test_plumbing_gives_the_offline_answers_for_the_whole_suite():
    replay, differing, computed, by_model = Replay(), [], 0, 0
    with ScriptedModel(replay) as model, scratch_assistant(model.settings(), "llm") as assistant:
        for case in load_cases(bundled_files()):
            offline = converse(assistant, case, "offline")
            replay.turns = deque(zip(case.turns, offline, strict=True))
            expected, answer = offline[-1], converse(assistant, case, "llm")[-1]
            if expected.status == "answered" and expected.tool_calls:
                computed += 1
                by_model += answer.planner == "llm"
            if not agrees(answer, expected):
                differing.append(case.id)  # ids only, as some cases are held back
    assert differing == []
    # A call that grounding refuses falls back to the offline planner, which agrees with itself.
    assert by_model >= 0.9 * computed > 0


def agrees(answer, offline):
    """The offline planner may add a sentence of its own, and words its questions and refusals itself."""
    same_words = answer.status != "answered" or offline.headline.startswith(answer.headline)
    return same_words and (answer.status, answer.verdict) == (offline.status, offline.verdict)


def test_plumbing_counts_the_models_calls_and_tokens():
    script = [calls("torque_power", power_kw=2.2, speed_rpm=1400), says("")]
    with ScriptedModel(script) as model, scratch_assistant(model.settings(), "llm") as assistant:
        result = run_case(assistant, TORQUE, "llm")
    assert result.grade == "right"
    assert result.usage.model_calls == len(model.received)
    assert result.usage.input_tokens > 0


def test_a_model_that_fails_does_not_earn_the_offline_planners_score():
    script = [Reply("No such model.", status=404)]
    with ScriptedModel(script) as model, scratch_assistant(model.settings(), "llm") as assistant:
        result = run_case(assistant, TORQUE, "llm")
    assert (result.grade, result.aspects["value"], result.aspects["planner"]) == ("miss", True, False)
