"""Brings the database up to date, one process at a time."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, connection, connections
from django.db.migrations.executor import MigrationExecutor

# Not b"arbor", which a pooler may still hold for the sessions of Arbor's first release.
_ADVISORY_LOCK = int.from_bytes(b"arbor db")


def needs_migration() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


@contextmanager
def migrated() -> Iterator[None]:
    """Other processes that start at the same time wait until the block has ended."""
    with _file_lock() if connection.vendor == "sqlite" else _advisory_lock():
        if needs_migration():
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        yield


def migrate() -> None:
    with migrated():
        pass


@contextmanager
def _file_lock() -> Iterator[None]:
    with Path(f"{connection.settings_dict['NAME']}.lock").open("wb") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


@contextmanager
def _advisory_lock() -> Iterator[None]:
    """Held by a transaction, on a connection of its own. A session's lock would stay behind in a pooler."""
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as holder, holder.cursor() as cursor:
        holder.set_autocommit(False)
        # To wait inside a transaction would take up a pooled connection that the migration may need.
        while not cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [_ADVISORY_LOCK]).fetchone()[0]:
            holder.rollback()
            time.sleep(0.1)
        cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
        yield
        holder.rollback()
