"""Where the tests find PostgreSQL, Redis and the reference trees."""

import os
import shutil
import uuid
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
import redis

POSTGRES_URL = os.environ.get("ARBOR_TEST_DATABASE_URL") or "postgres://postgres@127.0.0.1:5432/postgres"
REDIS_URL = os.environ.get("ARBOR_TEST_BROKER_URL") or "redis://127.0.0.1:6379/0"


def is_site_variable(name):
    return name.startswith("ARBOR_") and not name.startswith(("ARBOR_TEST_", "ARBOR_REFERENCE_"))


def reference_dir():
    if not os.environ.get("ARBOR_REFERENCE_DIR"):
        pytest.skip("needs the reference trees: set ARBOR_REFERENCE_DIR to their folder")
    return Path(os.environ["ARBOR_REFERENCE_DIR"])


@contextmanager
def new_postgres_database():
    """The address of an empty database, which is dropped afterwards."""
    try:
        server = psycopg.connect(POSTGRES_URL, autocommit=True, connect_timeout=3)
    except psycopg.OperationalError:
        pytest.skip("needs PostgreSQL: start one, and set ARBOR_TEST_DATABASE_URL to a user with CREATEDB")
    name = f"arbor_test_{uuid.uuid4().hex[:12]}"
    with server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(POSTGRES_URL)._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def new_redis_queue():
    """The environment for a site with a queue of its own, whose keys are removed afterwards."""
    server = redis.Redis.from_url(REDIS_URL, socket_connect_timeout=3)
    try:
        server.ping()
    except redis.RedisError:
        pytest.skip("needs Redis: start one, and set ARBOR_TEST_BROKER_URL unless it is on 127.0.0.1:6379")
    prefix = f"arbor-test-{uuid.uuid4().hex[:12]}:"
    with server:
        try:
            yield {"ARBOR_BROKER_URL": REDIS_URL, "ARBOR_BROKER_PREFIX": prefix}
        finally:
            for key in server.scan_iter(f"{prefix}*"):
                server.delete(key)


def program(names, advice):
    """The path of the first of these programs that is installed."""
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    pytest.skip(f"needs {names[0]}: {advice}")


def chromium(windowless=False):
    """The build that has no window does the same work in about three quarters of the time."""
    usual = [*["chromium-headless-shell"] * windowless, "chromium", "chromium-browser", "google-chrome"]
    names = [*filter(None, [os.environ.get("ARBOR_TEST_CHROMIUM")]), *usual]
    return program(names, "install the package chromium, or set ARBOR_TEST_CHROMIUM to the program")
