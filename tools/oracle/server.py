"""Runs the installed httpd on 127.0.0.1 for the length of a `with` block, and makes requests to it."""
import http.client
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

MODULES = "/usr/lib/apache2/modules"


class StartFailure(Exception):
    pass


def load(*names: str) -> str:
    return "".join(f"LoadModule {name}_module {MODULES}/mod_{name}.so\n" for name in names)


def free_ports(count: int) -> list[int]:
    sockets = [socket.create_server(("127.0.0.1", 0)) for _ in range(count)]
    ports = [s.getsockname()[1] for s in sockets]
    for s in sockets:
        s.close()
    return ports


@contextmanager
def running(folder: Path, ports: list[int]):
    """Serves folder/httpd.conf, which must have no Listen of its own. The error log is folder/error.log."""
    folder.chmod(0o755)
    lines = [f"Listen 127.0.0.1:{port}" for port in ports] + [f"PidFile {folder}/pid", f"ErrorLog {folder}/error.log"]
    lines += ["User www-data", "Group www-data"] * (os.geteuid() == 0)
    command = ["/usr/sbin/apache2", "-X", "-d", str(folder), "-f", str(folder / "httpd.conf")]
    process = subprocess.Popen(command + [word for line in lines for word in ("-c", line)], env={},
                               stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, start_new_session=True)
    try:
        for _ in range(500):
            if process.poll() is not None:
                raise StartFailure(f"httpd did not start: {process.stderr.read().decode()}")
            if (folder / "pid").exists():
                break
            time.sleep(0.01)
        yield
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def request(port: int, path: str, host: str = "localhost", method: str = "GET") -> http.client.HTTPResponse:
    """The response, with its body in .body."""
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=10)
    try:
        connection.request(method, path, headers={"Host": host, "Connection": "close"})
        response = connection.getresponse()
        response.body = response.read()
        return response
    finally:
        connection.close()
