"""A PostgreSQL and a Redis of a test's own, which it may stop, kill and start again."""

import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import redis

from tests.support.services import program
from tests.support.site import wait_until


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def postgres_program(name):
    installed = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), reverse=True)
    return program([name, *map(str, installed)], "install the package postgresql")


class Postgres:
    """Unless it is `durable` it does not wait for the disk, which only a power cut would show."""

    def __init__(self, durable=False):
        self.durable = durable
        self.control = postgres_program("pg_ctl")
        self.port = free_port()
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"
        # PostgreSQL refuses to run as root, and pytest's folders are closed to other users.
        self.user = "nobody" if os.geteuid() == 0 else None

    def __enter__(self):
        self.folder = tempfile.mkdtemp(prefix="arbor-postgres-")
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "-o", "--username=postgres --auth=trust --encoding=UTF8 --locale=C --no-sync")
        self.start()
        return self

    def __exit__(self, *_):
        self.crash()
        shutil.rmtree(self.folder)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder} -c fsync={self.durable}"
        self._run("start", "--log", f"{self.folder}/log", "-o", options)

    def crash(self):
        self._run("stop", "--mode=immediate", check=False)

    def connect(self, **options):
        return psycopg.connect(self.url, **options)

    def query(self, sql, *values):
        with self.connect() as connection:
            return connection.execute(sql, values).fetchall()

    def _run(self, *arguments, check=True):
        command = [self.control, "--silent", "--pgdata", f"{self.folder}/data", *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder, check=check)


class PgBouncer:
    """In transaction mode, in front of a database. Each transaction gets another of its two sessions."""

    def __init__(self, database_url):
        self.program = program(["pgbouncer", "/usr/sbin/pgbouncer"], "install the package pgbouncer")
        self.database = urlsplit(database_url)
        self.port = free_port()
        self.url = f"postgres://pooled@127.0.0.1:{self.port}/arbor"

    def __enter__(self):
        server = self.database
        password = f"password={server.password}" if server.password else ""
        self.settings = tempfile.NamedTemporaryFile("w", suffix=".ini")
        self.settings.write(
            f"[databases]\narbor = host={server.hostname} port={server.port or 5432} "
            f"dbname={server.path[1:]} user={server.username} {password}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {self.port}\nunix_socket_dir =\n"
            "auth_type = any\npool_mode = transaction\ndefault_pool_size = 2\nserver_round_robin = 1\n"
        )
        self.settings.flush()
        # It refuses to stay root.
        user = ["--user", "nobody"] if os.geteuid() == 0 else []
        self.process = subprocess.Popen([self.program, "--quiet", *user, self.settings.name])
        wait_until(self._answers, "PgBouncer to start")
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.settings.close()

    def _answers(self):
        assert self.process.poll() is None, "PgBouncer has ended."
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class Redis:
    """It keeps nothing on disk, so a restart loses its queue."""

    def __init__(self, *options):
        self.options = list(map(str, options))
        self.program = program(["redis-server"], "install the package redis-server")
        self.port = free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.client = redis.Redis.from_url(self.url)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.crash()

    def start(self):
        command = [self.program, "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command + self.options, stdout=subprocess.DEVNULL)
        wait_until(self._answers, "Redis to start")

    def crash(self):
        self.process.kill()
        self.process.wait()

    def _answers(self):
        try:
            return self.client.ping()
        except redis.ConnectionError:
            return False
