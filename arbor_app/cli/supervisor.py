"""Keeps a few forked processes running, and does chores between, until it is told to stop."""

import gc
import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess

from django.db import Error, connections

from arbor_app.calculations.running import queue
from arbor_app.calculations.running.housekeeping import Housekeeper

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_CHORE_SECONDS = 1
_SECONDS_TO_STOP = 8

logger = logging.getLogger(__name__)


class Supervisor:
    def __init__(self, tasks: list[Callable[[], None]]) -> None:
        self._tasks = tasks
        self._children: dict[int, BaseProcess] = {}
        # Only this process holds the writing end, so the children see it close however this one dies.
        self._lifeline, self._held_end = os.pipe()
        self._alarm, self._alarm_button = os.pipe()

    def run(self) -> None:
        for number in _STOP_SIGNALS:
            if signal.getsignal(number) != signal.SIG_IGN or number != signal.SIGHUP:
                signal.signal(number, lambda *_: os.write(self._alarm_button, b"!"))
        housekeep = Housekeeper()
        # What is loaded stays for good. Left alone by the collector, its memory is shared by the children.
        gc.freeze()
        try:
            while True:
                self._start_missing()
                housekeep()
                if wait([self._alarm], _CHORE_SECONDS):
                    return
        finally:
            self._stop_all()

    def _start_missing(self) -> None:
        for place, task in enumerate(self._tasks):
            if child := self._children.get(place):
                if child.is_alive():
                    continue
                # A worker that has grown large ends of its own accord.
                level = logging.ERROR if child.exitcode else logging.INFO
                logger.log(
                    level, "Process %s ended with status %s, and is replaced", child.pid, child.exitcode
                )
                # Failing that, its job is found by its silence.
                with suppress(Error):
                    queue.recover_from(queue.worker_name(child.pid))
            # A connection must not be shared with a child.
            connections.close_all()
            child = multiprocessing.get_context("fork").Process(target=self._as_child, args=(task,))
            child.start()
            self._children[place] = child

    def _as_child(self, task: Callable[[], None]) -> None:
        os.close(self._held_end)
        # Ctrl+C reaches the whole group. The supervisor alone answers it, so each child is told just once.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        threading.Thread(target=self._end_with_parent, daemon=True).start()
        with suppress(KeyboardInterrupt):
            task()

    def _end_with_parent(self) -> None:
        os.read(self._lifeline, 1)
        os.kill(os.getpid(), signal.SIGTERM)

    def _stop_all(self) -> None:
        for child in self._children.values():
            child.terminate()
        deadline = time.monotonic() + _SECONDS_TO_STOP
        for child in self._children.values():
            child.join(max(0, deadline - time.monotonic()))
            child.kill()
