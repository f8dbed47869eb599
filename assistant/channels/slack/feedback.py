"""The Helpful and Wrong buttons' votes, as draft cases for `gearwise-eval`."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from assistant.answer import Answer
from assistant.channels.slack.jobs import HELPFUL, OWNER, WRONG
from assistant.store import ConversationStore
from assistant.store.inbox import Inbox


def draft_cases(store: ConversationStore) -> Iterator[dict[str, Any]]:
    """One case for each answer with votes. A person's last vote counts, and nobody is named."""
    votes: defaultdict[tuple[str, int], dict[str, str]] = defaultdict(dict)
    for job in Inbox(store.database).of_kinds(HELPFUL, WRONG):
        votes[job.conversation, job.turn or 0][job.sender] = job.kind
    for (conversation, position), by_sender in votes.items():
        turns = store.turns(OWNER, conversation)[: position + 1]
        if len(turns) <= position:  # deleted since
            continue
        answer, tally = turns[-1].answer, Counter(by_sender.values())
        to_do = "Write what is right into expect" if tally[WRONG] else "Check, and add the figures to expect"
        yield {
            "id": f"slack-{conversation}-{position + 1}",
            "area": "feedback",
            "language": answer.language,
            "turns": [turn.question for turn in turns],
            "expect": {"status": ["answered"]} if tally[WRONG] else _as_answered(answer),
            "note": f"Draft: {tally[HELPFUL]} helpful, {tally[WRONG]} wrong. {to_do}. "
            f"The {answer.planner} planner said: {answer.headline}",
        }


def _as_answered(answer: Answer) -> dict[str, Any]:
    return {"status": [answer.status]} | ({"verdict": answer.verdict} if answer.verdict else {})
