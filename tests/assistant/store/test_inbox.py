from concurrent.futures import ThreadPoolExecutor

import pytest

from assistant.store.inbox import Inbox, Job, LeaseLost


@pytest.fixture
def inbox(store):
    return Inbox(store.database)


def job(key, conversation="c"):
    return Job(key, "question", conversation, "ann", 1.0, "{}")


def test_racing_workers_lease_each_job_once(inbox):
    def add_and_lease(_):
        for number in range(20):
            inbox.add(job(str(number), conversation=str(number)))
        return [leased.key for leased in iter(inbox.lease, None)]

    with ThreadPoolExecutor(4) as pool:
        keys = [key for leased in pool.map(add_and_lease, range(4)) for key in leased]
    assert sorted(map(int, keys)) == list(range(20))


def test_a_conversation_waits_for_its_earlier_job_and_a_done_job_stays_done(inbox):
    inbox.add(job("first"))
    inbox.add(job("second"))
    first = inbox.lease()
    assert (first.key, inbox.lease()) == ("first", None)
    inbox.finish(first)
    inbox.add(job("first"))
    assert inbox.lease().key == "second"


def test_an_ended_lease_passes_the_progress_on_and_shuts_the_old_worker_out(inbox):
    inbox.add(job("only"))
    stalled = inbox.lease()
    stalled.reply = "2.2"
    inbox.save(stalled)
    inbox.hold(stalled, -1)
    assert inbox.lease().reply == "2.2"
    with pytest.raises(LeaseLost):
        inbox.finish(stalled)
