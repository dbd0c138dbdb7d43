"""What `arbor serve` and `arbor worker` do every second. Any number may do it at once."""

import logging
import time
from datetime import timedelta

from django.contrib.sessions.backends.db import SessionStore
from django.db import Error, close_old_connections, connection
from django.db.models import F, Max, Q, Window
from django.db.models.functions import RowNumber
from django.utils import timezone

from arbor_app.calculations.models import CALCULATION, Job, Snapshot
from arbor_app.calculations.running import doorbell, queue
from arbor_app.studies.presence import forget_the_absent

KEPT_FOR = timedelta(days=7)
# Recalculation after each edit makes many results. Past the newest few, each is kept only briefly.
NEWEST_KEPT = 20
BRIEFLY = timedelta(minutes=30)
_A_MOMENT = timedelta(minutes=1)
_SECONDS_BETWEEN_CLEARINGS = 600
_BATCH = 200

logger = logging.getLogger(__name__)


class Housekeeper:
    def __init__(self) -> None:
        self._next_clearing = time.monotonic() + 30

    def __call__(self) -> None:
        try:
            close_old_connections()
            queue.recover_silent()
            # A job may have been made just as its study went into the bin.
            queue.cancel_binned()
            # The ring for a waiting job may have been lost with the broker's queue, or never sent.
            if queue.startable():
                doorbell.ring()
            if time.monotonic() > self._next_clearing:
                self._next_clearing = time.monotonic() + _SECONDS_BETWEEN_CLEARINGS
                remove_old_results()
                forget_the_absent()
                SessionStore.clear_expired()
        except Error as error:
            logger.warning("Housekeeping waits for the database: %s", error)
            connection.close()


def remove_old_results() -> None:
    """A revision's calculations always stay, and so does each study's latest result."""
    now = timezone.now()
    jobs = Job.objects.exclude(kind=CALCULATION, frozen=True).order_by()
    results = jobs.filter(kind=CALCULATION, status=Job.Status.DONE)
    latest = results.values("study").annotate(latest=Max("id")).values("latest")
    ranked = jobs.annotate(rank=Window(RowNumber(), partition_by=[F("study"), F("kind")], order_by="-id"))
    crowded = ranked.filter(rank__gt=NEWEST_KEPT).values("pk")
    old = jobs.filter(Q(finished_at__lt=now - KEPT_FOR) | Q(finished_at__lt=now - BRIEFLY, pk__in=crowded))
    # A snapshot may be about to get a job if it is of the present version, or was so a moment ago.
    settled = Snapshot.objects.filter(version__lt=F("study__version"), study__updated_at__lt=now - _A_MOMENT)
    unused = settled.filter(kept=False, jobs=None)
    for rows in (old.exclude(pk__in=latest), unused):
        ids = list(rows.values_list("pk", flat=True))
        # In batches, so that SQLite's one writer is never held for long.
        for start in range(0, len(ids), _BATCH):
            rows.model.objects.filter(pk__in=ids[start : start + _BATCH]).only("pk").delete()
