"""Serves a site with the installed httpd, and records what it answers.

A site is {"name", "files", "links", "requests"}. Its files are laid beside fixtures/conformance/site.conf, which
becomes httpd.conf. A request is {"url", "method", "headers", "client", "user", "reply"}, of which only the URL is
needed. A reply is {"status", "headers": [[name, value]]}: what the back end or application answers.
A client is an address in 127.0.0.0/8, and a user's password is the user's name.
main.conf can load a module that Debian packages apart from httpd as packaged/mod_NAME.so.
The lines `export NAME=value` of a file named envvars are httpd's whole environment.

httpd runs in a network namespace of its own, on 127.0.0.1. That needs root. mod_proxy and mod_cgi really run:
backend.py is every back end, and mod_outcome.c stands in for every application.
"""
import base64
import ctypes
import http.client
import json
import os
import re
import secrets
import select
import shutil
import socket
import ssl
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from urllib.parse import urlsplit

from . import backend, cases, httpd, packages, server, tool
from .cases import Json

FIXTURES = tool.REPOSITORY / "fixtures/conformance"
CLONE_NEWNET = 0x40000000
PATIENCE_SECONDS = 2 if httpd.PREFIX else 20

# httpd makes these from the clock, the file or the connection, or an answer has them as members of their own.
AUTOMATIC = {"date", "server", "content-length", "etag", "last-modified", "accept-ranges", "connection",
             "keep-alive", "transfer-encoding", "expires", "location", "content-type", "allow", "tcn", "alternates"}


def lay(site: Json, root: Path) -> None:
    surroundings = {"httpd.conf": (FIXTURES / "site.conf").read_text(),
                    "mime.types": (FIXTURES / "mime.types").read_text(),
                    "www/": "", **dict.fromkeys(["main.conf", "host.conf"] if httpd.PREFIX else [], "")}
    if not httpd.has_module("ssl"):
        surroundings["httpd.conf"] = re.sub(r".*(ssl_module|SSL).*\n", "", surroundings["httpd.conf"])
    os.umask(0o022)  # httpd reads the site as www-data.
    cases.lay({**site, "files": surroundings | site["files"]}, root)
    root.chmod(0o755)
    os.symlink(httpd.MODULES, root / "modules")
    if " packaged/" in site["files"].get("main.conf", ""):
        packages.unpack()
        os.symlink(packages.ROOT / "usr/lib/apache2/modules", root / "packaged")


class RunningSite:
    def __init__(self, process: subprocess.Popen, root: Path, behind: backend.Backend) -> None:
        self.process = process
        self.behind = behind
        self.root = root
        self.last_file: str | None = None  # Also that of an ErrorDocument, which no answer names.
        self.last_had_expires = False  # Its value comes from the clock, so no answer has it either.
        self.last_type: str | None = None  # Also that of an ErrorDocument.

    def answer(self, request: Json) -> Json:
        """What httpd answers, in the shape of `response` in the JSON of `apacheconf request`."""
        self.behind.reply, self.behind.received = request.get("reply", {}), None
        (self.root / "logs/reply").write_text(backend.head_of(self.behind.reply))
        reply = _send(request)
        if not select.select([self.process.stdout], [], [], PATIENCE_SECONDS)[0]:
            raise TimeoutError(request["url"])
        line = self.process.stdout.readline()
        if not line:
            raise ConnectionError(f"httpd ended at {request['url']}")
        printed = json.loads(line)
        variables = backend.joined(httpd.utf8(text).partition("=")[::2] for text in printed.pop("variables"))
        forwarded = {"variables": variables} if variables else self.behind.received
        outcome = {key: httpd.utf8(value) for key, value in printed.items()}
        self.last_file = cases.portable(outcome, self.root).get("filename")
        self.last_had_expires = reply.getheader("Expires") is not None
        self.last_type = reply.getheader("Content-Type")
        return cases.portable({**_response(reply, outcome), "forwarded": forwarded}, self.root)


@contextmanager
def running(root: Path, *last_lines: str, flags: tuple[str, ...] = ()) -> Iterator[RunningSite]:
    """Serves a laid site, with these lines at the end of its configuration."""
    isolate()
    for name in ("site.pem", "other.pem"):
        (root / name).write_text(certificate())
    lines = [f"LoadModule outcome_module {httpd.built_module('outcome')}", *last_lines]
    environment = _environment(root / "envvars")
    if int(httpd.version().split(".")[2]) < 10:
        environment["LD_PRELOAD"] = str(httpd.built_module("outcome"))
    with (backend.listening(root / "logs/backend.sock", root / "site.pem") as behind,
          server.started(root, lines, root / "logs/pid", flags, environment) as process):
        yield RunningSite(process, root, behind)


def answers(site: Json, root: Path) -> list[Json | None]:
    """httpd's answer to each request, or None where it gave no well-formed one. The folder is made and removed."""
    found: list[Json | None] = []
    root.mkdir()
    try:
        lay(site, root)
        while len(found) < len(site["requests"]):
            with running(root) as served:
                try:
                    for request in site["requests"][len(found):]:
                        found.append(served.answer(request))
                except (OSError, http.client.HTTPException) as failure:
                    print(f"{site['name']} {request['url']} is left out: {failure!r}", file=sys.stderr)
                    # An httpd that loops would do so for most requests of the site.
                    found += [None] * (len(site["requests"]) - len(found) if isinstance(failure, TimeoutError) else 1)
    finally:
        shutil.rmtree(root)
    return found


def recorded(site: Json) -> Json:
    """The site with httpd's answers. An answer that changes with the site's folder or the moment is left out."""
    first = answers(site, Path("/tmp", f"site-{secrets.token_hex(4)}").resolve())
    second = answers(site, Path("/var/tmp", f"A.longer_Name{secrets.token_hex(4)}").resolve())
    requests = [{**request, "httpd": answer} for request, answer, again in zip(site["requests"], first, second)
                if answer and answer == again]
    return {**site, **_version(), "requests": requests}


def refused(site: Json) -> Json:
    """A site with which httpd does not start. Its first request has null for an answer."""
    return {**site, **_version(), "requests": [{**site["requests"][0], "httpd": None}]}


def summary(asked: list[Json], answered: list[Json]) -> str:
    """How many of the sites' requests were recorded, and with which statuses."""
    statuses = Counter(request["httpd"]["status"] for site in answered for request in site["requests"])
    left_out = sum(len(site["requests"]) for site in asked) - statuses.total()
    spread = ", ".join(f"{status}: {times}" for status, times in statuses.most_common())
    return f"{statuses.total()} requests to {len(answered)} sites, and {left_out} left out\n{spread}"


def _version() -> Json:
    return {"version": httpd.version()} if httpd.PREFIX else {}


def _environment(envvars: Path) -> dict[str, str]:
    return dict(re.findall(r"^export (\w+)=(.*)", envvars.read_text(), re.M)) if envvars.exists() else {}


def _send(request: Json) -> http.client.HTTPResponse:
    url = urlsplit(request["url"])
    method = request.get("method", "GET")
    target = request["url"].split(url.netloc, 1)[1] or "/"
    headers = {"Host": url.netloc, "Connection": "close", **request.get("headers", {})}
    if user := request.get("user"):
        headers.setdefault("Authorization", "Basic " + base64.b64encode(f"{user}:{user}".encode()).decode())
    lines = [f"{method} {target} HTTP/1.1", *(f"{name}: {value}" for name, value in headers.items()), "", ""]

    is_secure = url.scheme == "https"
    address = ("127.0.0.1", url.port or (443 if is_secure else 80))
    link = socket.create_connection(address, PATIENCE_SECONDS, (request.get("client", "127.0.0.1"), 0))
    link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    if is_secure:
        link = _tls().wrap_socket(link, server_hostname=url.hostname)
    with link:
        link.sendall("\r\n".join(lines).encode())
        reply = http.client.HTTPResponse(link, method=method)
        reply.begin()
        reply.read()
    return reply


def _response(reply: http.client.HTTPResponse, outcome: dict[str, str]) -> Json:
    response: Json = {"status": reply.status}
    if location := reply.getheader("Location"):
        response["location"] = httpd.utf8(location)

    filename = outcome.get("filename")
    if outcome.get("handler") == "proxy-server":
        response["proxy"] = outcome["filename"].removeprefix("proxy:")
    elif "handler" in outcome:
        response |= {"handler": outcome["handler"], "filename": filename,
                     "pathInfo": outcome.get("pathInfo", ""), "query": outcome.get("query", "")}
    elif reply.status == 200 and filename:
        response["filename"] = filename
        if os.path.isfile(filename):
            response["contentType"] = reply.getheader("Content-Type")

    names = sorted({name.lower() for name in reply.headers} - AUTOMATIC)
    return {**response, "headers": {name: httpd.utf8(reply.getheader(name)) for name in names}}


@cache
def isolate() -> None:
    """Moves this process into a network of its own, where ports 80 and 443 are free and nothing else is reached."""
    if ctypes.CDLL(None).unshare(CLONE_NEWNET):
        sys.exit("cannot make a network namespace: run as root")
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)


@cache
def certificate() -> str:
    command = "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=www.example.com -keyout -"
    return subprocess.run(command.split(), capture_output=True, text=True, check=True).stdout


@cache
def _tls() -> ssl.SSLContext:
    """Accepts the certificate that was just made."""
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname = False
    context.verify_mode = ssl.CERT_NONE
    return context
