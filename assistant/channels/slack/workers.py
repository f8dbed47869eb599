"""Threads that lease jobs from the inbox. A job whose process dies falls due again when its lease ends."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from assistant.channels.slack.api import refusal
from assistant.store import StoreError
from assistant.store.inbox import LEASE_S, Inbox, Job, LeaseLost

log = logging.getLogger(__name__)

_THREADS = 4
_POLL_S = 1.0  # for jobs that other processes recorded or left behind
_MOST_ATTEMPTS = 12
_LONGEST_WAIT_S = 300
_GRACE_S = 10


class Workers:
    def __init__(self, inbox: Inbox, carry_out: Callable[[Job], None]) -> None:
        self._inbox = inbox
        self._carry_out = carry_out
        self._new_jobs = threading.Semaphore(0)
        self._stopping = threading.Event()

    def wake(self) -> None:
        self._new_jobs.release()

    @contextmanager
    def running(self) -> Iterator[None]:
        self._stopping.clear()
        threads = [threading.Thread(target=self._work, daemon=True) for _ in range(_THREADS)]
        for thread in threads:
            thread.start()
        try:
            yield
        finally:
            self._stopping.set()
            self._new_jobs.release(_THREADS)
            deadline = time.monotonic() + _GRACE_S  # what is unfinished by then waits in the inbox
            for thread in threads:
                thread.join(max(0, deadline - time.monotonic()))

    def _work(self) -> None:
        while not self._stopping.is_set():
            try:
                if job := self._inbox.lease():
                    self._attempt(job)
                    continue
            except LeaseLost as lost:
                log.warning("Another worker has taken over %s", lost)
            except Exception:  # the thread must outlive a database that is down
                log.exception("The Slack inbox cannot be read")
            self._new_jobs.acquire(timeout=_POLL_S)

    def _attempt(self, job: Job) -> None:
        if job.attempt > _MOST_ATTEMPTS:
            log.error("Giving up on %s after %d attempts", job.key, _MOST_ATTEMPTS)
            self._inbox.finish(job)
            return
        try:
            with self._keeping_lease(job):
                self._carry_out(job)
        except LeaseLost:
            raise
        except Exception as error:
            if not refusal(error):
                log.warning("The reply to %s will be tried again", job.key, exc_info=True)
                self._inbox.hold(job, min(2 ** (job.attempt - 1), _LONGEST_WAIT_S))
                return
            log.error("Slack refused the reply to %s: %s", job.key, refusal(error))
        self._inbox.finish(job)

    @contextmanager
    def _keeping_lease(self, job: Job) -> Iterator[None]:
        ended = threading.Event()

        def renew() -> None:
            while not ended.wait(LEASE_S / 4):
                with suppress(StoreError, LeaseLost):  # the job meets these itself at its next step
                    self._inbox.hold(job, LEASE_S)

        renewing = threading.Thread(target=renew, daemon=True)
        renewing.start()
        try:
            yield
        finally:
            ended.set()
            renewing.join()
