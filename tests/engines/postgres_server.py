"""A PostgreSQL server of the tests' own, which listens only on a socket in its folder."""

import json
import os
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path

from engines.runners import ENVIRONMENT, call


class Server:
    def __init__(self, folder):
        inherited = {name: value for name, value in ENVIRONMENT.items() if not name.startswith("PG")}
        self.environment = {**inherited, "PGHOST": str(folder), "PGUSER": "postgres", "PGDATABASE": "postgres"}

    def psql(self, *words):
        return call("psql", "-X", "-q", "-At", *words, env={**self.environment, "PGCLIENTENCODING": "UTF8"})

    def query(self, query):
        lines = self.psql("-c", f"SELECT to_json(found.*) FROM ({query}) AS found").split("\n")[:-1]
        return [tuple(json.loads(line).values()) for line in lines]

    def clear(self):
        self.psql("-c", "DROP SCHEMA IF EXISTS public, autoprep, joins, typed CASCADE; CREATE SCHEMA public")


@contextmanager
def running_server():
    tools = Path(shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"))).resolve().parent
    # Not under pytest's folder, which is private and may be too long for a socket's name.
    with tempfile.TemporaryDirectory() as folder:
        server = Server(folder)
        options = {"cwd": folder, "env": server.environment}
        if os.geteuid() == 0:
            shutil.chown(folder, "postgres")
            options["user"] = "postgres"
        data = f"{folder}/data"
        call(tools / "initdb", data, "-U", "postgres", "-E", "UTF8", "--no-locale", "--no-sync", **options)
        settings = f"-k {folder} -c listen_addresses= -c fsync=off"
        call(tools / "pg_ctl", "start", "-D", data, "-l", f"{folder}/log", "-o", settings, **options)
        try:
            yield server
        finally:
            call(tools / "pg_ctl", "stop", "-D", data, "-m", "immediate", **options)
