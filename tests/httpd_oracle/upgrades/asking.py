"""Serves one drawn site, and asks it for every page as every kind of visitor."""
import base64
import hashlib
import itertools
import re
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from .. import httpd, server
from .drawing import CLIENTS, FOLDERS, PAGES

PORT = 8080
BATCH = 100
USERS = ["alice", "bob"]
SHARED_MODULES = ["authn_file", "auth_basic", "authz_host", "authz_user", "authz_groupfile", "setenvif", "dir"]


class Visit(NamedTuple):
    client: str
    method: str
    path: str
    user: str
    is_trusted: bool


def lay(root: Path, files: dict[str, str]) -> None:
    passwords = "".join(f"{user}:{{SHA}}{_base64(hashlib.sha1(user.encode()).digest())}\n" for user in USERS)
    for name, text in (files | {"users": passwords, "groups": "staff: bob\n"}).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)


def main_file(root: Path, modules_22: Path | None = None) -> str:
    """The server around site.conf. With `modules_22`, that of httpd 2.2."""
    if modules_22:
        loads = "".join(f"LoadModule {name}_module {modules_22}/mod_{name}.so\n" for name in SHARED_MODULES)
    else:
        loads = server.load("mpm_prefork", "authn_core", "authz_core", "access_compat", *SHARED_MODULES)
    return loads + "\n".join([
        f"ServerRoot {root}", f"Listen 127.0.0.1:{PORT}", "ServerName site.example", "User www-data", "Group www-data",
        "PidFile pid", "ErrorLog /dev/null", "MaxKeepAliveRequests 0", f"DocumentRoot {root}/www",
        "SetEnvIf X-Trusted yes trusted", "Include site.conf", ""])


def visits(text: str) -> list[Visit]:
    """Methods and the variable vary only where some line of the site, which is `text`, could tell them apart."""
    paths = [f"/{folder}{page}" for folder in FOLDERS for page in [*PAGES, ".htaccess", ""]]
    methods = ["GET", "POST", "PUT"] if "<Limit" in text else ["GET"]
    users = ["", *USERS] if "AuthType" in text else [""]
    return [Visit(*parts) for parts in itertools.product(CLIENTS, methods, paths, users, {False, "env=" in text})]


def statuses(root: Path, asked: list[Visit], program: str = httpd.PROGRAM) -> list[int]:
    with _running(root, program):
        found: list[int] = []
        while len(found) < len(asked):
            batch = asked[len(found):len(found) + BATCH]
            found += _ask(list(itertools.takewhile(lambda visit: visit.client == batch[0].client, batch)))
        return found


@contextmanager
def _running(root: Path, program: str) -> Iterator[None]:
    with subprocess.Popen([program, "-X", "-f", str(root / "httpd.conf")], stderr=subprocess.PIPE, text=True) as process:
        try:
            while not _listens():
                if process.poll() is not None:
                    raise server.StartFailure(process.stderr.read())
                time.sleep(0.005)
            yield
        finally:
            process.kill()


def _listens() -> bool:
    with socket.socket() as link:
        return link.connect_ex(("127.0.0.1", PORT)) == 0


def _ask(batch: list[Visit]) -> list[int]:
    """Sends the requests in one piece. httpd closes the connection after a 500, so some may get no answer."""
    heads = [_head(visit, closes=visit is batch[-1]) for visit in batch]
    with socket.create_connection(("127.0.0.1", PORT), 20, (batch[0].client, 0)) as link:
        link.sendall("".join(heads).encode())
        replies = link.makefile("rb").read()
    found = [int(status) for status in re.findall(rb"HTTP/1\.1 (\d{3}) ", replies)]
    if not found:
        raise ConnectionError(f"no answer to {batch[0]}")
    return found


def _head(visit: Visit, closes: bool) -> str:
    login = [f"Authorization: Basic {_base64(f'{visit.user}:{visit.user}'.encode())}"] if visit.user else []
    return "\r\n".join([f"{visit.method} {visit.path} HTTP/1.1", "Host: site.example", "Content-Length: 0", *login,
                        *["X-Trusted: yes"] * visit.is_trusted, *["Connection: close"] * closes, "", ""])


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
