import pytest

from assistant import Assistant
from evals.scripted_model import Reply, ScriptedModel


class Bench:
    """An assistant and the scripted server that it talks to over HTTP."""

    def __init__(self, model, /, **settings):
        self.model = model
        self.assistant = Assistant(model.settings(**settings))

    def ask(self, question, *script, **options):
        self.model.script = [*script, Reply()]
        self.model.received.clear()
        return self.assistant.ask(question, **options)

    @property
    def replies(self):
        """What the tools told the model."""
        return self.model.received[-1].results


@pytest.fixture(scope="module")
def chat():
    with ScriptedModel([]) as model:
        yield Bench(model)


@pytest.fixture(scope="module", params=["chat", "responses"])
def either_api(request):
    with ScriptedModel([]) as model:
        yield Bench(model, model_api=request.param)


@pytest.fixture
def bench_with():
    with ScriptedModel([]) as model:
        yield lambda **settings: Bench(model, **settings)
