import pytest

from assistant import Assistant


@pytest.fixture(scope="module")
def ask():
    assistant = Assistant()

    def last_answer(*turns):
        conversation = None
        for turn in turns:
            answer = assistant.ask(turn, conversation)
            conversation = answer.conversation
        return answer

    return last_answer
