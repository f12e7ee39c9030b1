"""Runs the installed httpd on 127.0.0.1 for the length of a `with` block, and makes requests to it."""
import http.client
import os
import signal
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import httpd


class StartFailure(Exception):
    pass


def load(*names: str) -> str:
    return "".join(f"LoadModule {name}_module {httpd.MODULES}/mod_{name}.so\n" for name in names)


def free_ports(count: int) -> list[int]:
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [s.getsockname()[1] for s in sockets]
    for s in sockets:
        s.close()
    return ports


@contextmanager
def started(folder: Path, last_lines: list[str], pid_file: Path, flags: tuple[str, ...] = (),
            env: dict[str, str] = {}) -> Iterator[subprocess.Popen]:
    """One process that serves folder/httpd.conf and these lines. It is ready once it has written the pid file."""
    pid_file.unlink(missing_ok=True)
    command = [httpd.PROGRAM, "-X", *flags, "-d", str(folder), "-f", str(folder / "httpd.conf")]
    command += [word for line in last_lines for word in ("-c", line)]
    with subprocess.Popen(command, env=env, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          start_new_session=True) as process:
        try:
            deadline = time.monotonic() + 20
            while not pid_file.exists():
                if process.poll() is not None:
                    raise StartFailure(f"httpd did not start: {process.stderr.read().decode(errors='replace')}")
                if time.monotonic() > deadline:
                    raise StartFailure("httpd did not start in time")
                time.sleep(0.005)
            yield process
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def running(folder: Path, ports: list[int], *last_lines: str) -> Iterator[subprocess.Popen]:
    """Serves folder/httpd.conf, which must have no Listen of its own. The error log is folder/error.log."""
    folder.chmod(0o755)
    lines = [f"Listen 127.0.0.1:{port}" for port in ports] + [f"PidFile {folder}/pid", f"ErrorLog {folder}/error.log"]
    lines += ["User www-data", "Group www-data"] * (os.geteuid() == 0)
    with started(folder, [*lines, *last_lines], folder / "pid") as process:
        yield process


def request(port: int, path: str, host: str = "localhost", method: str = "GET") -> http.client.HTTPResponse:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=10)
    try:
        connection.request(method, path, headers={"Host": host, "Connection": "close"})
        response = connection.getresponse()
        response.read()
        return response
    finally:
        connection.close()
