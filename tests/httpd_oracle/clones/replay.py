"""Serves a clone's configuration with the installed httpd, under the assumptions of each likely answer.

httpd gets the lines that the tool holds to be in force, without those that this build refuses. It runs in a chroot
that has only the assumed files, with every address changed to 127.0.0.1. A request is not replayed where it meets a
page or an .htaccess file of the clone, needs a module that Debian packages apart, or picks its host by a variable.
"""
import http.client
import json
import re
import shlex
import shutil
import subprocess
import tempfile
from collections import Counter
from functools import cache
from pathlib import Path

from .. import assuming, httpd, server, serving, tool
from . import trees
from .trees import Tree

MEMBERS = ("status", "location", "filename", "proxy")
ALWAYS = "mpm_prefork access_compat authz_core authz_host authz_user authn_core authn_file auth_basic ssl".split()
OTHERS = ("actions alias autoindex dir env expires filter deflate headers mime negotiation proxy proxy_http proxy_fcgi "
          "proxy_ajp proxy_wstunnel remoteip rewrite setenvif userdir vhost_alias authz_groupfile").split()

# These name the real server's files, users and ports, and change no answer.
DROPPED = re.compile(r"\s*(Listen|User|Group|\w*Log|PidFile|Mutex|TypesConfig|SSL(?!Engine|RequireSSL)\w+)\b", re.I)
ROOT_VARIABLE = re.compile(r"^\s*(?:DocumentRoot|<Directory) \"?\$\{(\w+)\}", re.I | re.M)


def concrete(text: str, folders: set[str]) -> str:
    """Gives each unknown variable a value, and each Windows drive a folder."""
    text = trees.VARIABLE.sub(lambda found: f"/{found[1]}" if found[1] in folders else found[1].lower(), text)
    return re.sub(r"(?<![\w/])([A-Za-z]):/(?!/)", lambda found: f"/{found[1].upper()}/", text)


def without_line(lines: list[str], number: int) -> list[str]:
    """A section goes with all that it holds."""
    end = number
    if lines[number].lstrip().startswith("<"):
        indent = lines[number][:-len(lines[number].lstrip())]
        end = next(i for i in range(number, len(lines)) if lines[i].startswith(indent + "</"))
    return lines[:number] + lines[end + 1:]


@cache
def modules_of(tree: Tree) -> set[str]:
    """A clone may use mod_proxy and lack the line that loads it."""
    lines = tree.json("find", "LoadModule")["directives"]
    return {line["args"][0].removesuffix("_module") for line in lines if line["active"]} | {"proxy", "proxy_http"}


@cache
def accepted(lines: tuple[str, ...], root: Path) -> list[str]:
    """The lines without those that httpd refuses."""
    kept = list(lines)
    while True:
        (root / "httpd.conf").write_text("\n".join(kept) + "\n")
        done = subprocess.run([httpd.PROGRAM, "-t", "-T", "-d", root, "-f", root / "httpd.conf"], capture_output=True,
                              text=True, errors="replace", check=False)
        if not (place := re.search(r"error on line (\d+)", done.stderr)):
            return kept
        number = int(place[1]) - 1
        unknown = re.search(r"Invalid command '(\w+)'", done.stderr)
        kept = [line for line in kept if line.split()[:1] != [unknown[1]]] if unknown else without_line(kept, number)


def write_server(tree: Tree, text: str, ports: set[str], root: Path) -> None:
    loaded = modules_of(tree)
    modules = ALWAYS + [name for name in OTHERS if name in loaded or "authz_core" not in loaded]
    head = server.load(*modules).splitlines() + [f"Listen 127.0.0.1:{port}" for port in ports]
    head += ["User www-data", "Group www-data", f"PidFile {root}/logs/pid", f"ErrorLog {root}/logs/error.log",
             f"SSLCertificateFile {root}/site.pem", f"ChrootDir {root}/disk", "SSLSessionTickets off"]
    head += ["TypesConfig /etc/mime.types"] * ("mime" in modules)
    lines = head + [line for line in text.splitlines() if not DROPPED.match(line)]
    (root / "site.pem").write_text(serving.certificate())
    (root / "httpd.conf").write_text("\n".join(accepted(tuple(lines), root)) + "\n")


def for_host(text: str, host: str | None) -> str:
    """Keeps the hosts of the address at which the request is assumed to arrive, and puts those on every address."""
    def moved(found: re.Match) -> str:
        words = found[1].replace('"', "").split()
        kept = [word for word in words if word.rpartition(":")[0] in ("*", "_default_", "", host)]
        ports = [word.rpartition(":")[2] if ":" in word else "*" for word in kept]
        return "<VirtualHost " + (" ".join(f"{'127.0.0.1' if word.startswith(host or '!') else '*'}:{port}"
                                           for word, port in zip(kept, ports)) or "127.0.0.9:9") + ">"
    return re.sub(r"<VirtualHost ([^>]*)>", moved, text, flags=re.I)


def judge_request(tree: Tree, text: str, url: str, ports: set[str], root: Path) -> str:
    folders = set(ROOT_VARIABLE.findall(text))
    result = tree.json("request", url)
    ours = result["response"] or result["likely"]
    if not ours:
        return "no answer"
    words = [concrete(word, folders) for word in assuming.assumptions(result)]
    lacks_module = ours["handler"] in ("wsgi-script", "jakarta-servlet") or any("stranger" in word for word in words)
    lacks_module |= any(".wsgi" in step["text"] for step in result["trace"])
    is_in_clone = (ours["filename"] or "").startswith(str(tree.folder))
    is_in_clone |= any((step["file"] or "").endswith("/.htaccess") for step in result["trace"])

    # The stand-in for applications answers a handler before mod_actions can.
    lacks_module |= any(step["phase"] == "handler" and step["text"].startswith("gives") for step in result["trace"])
    if lacks_module or is_in_clone or any("makes this the host" in word for word in words):
        return "not replayed"

    address = next((word.split()[-1] for word in words if word.startswith("the request arrives at")), None)
    served_text = for_host(concrete(text, folders), address)
    if any(word.endswith("only sets up TLS") for word in words):
        served_text = re.sub(r"(<VirtualHost [^>]*:443>)", r"\1\nSSLEngine on", served_text)
    write_server(tree, served_text, ports, root)
    shutil.rmtree(root / "disk")
    (root / "disk").mkdir()
    assuming.lay_assumed(words, root / "disk")
    for folder in re.findall(r"^\s*DocumentRoot \"?([^\"\n]+)", concrete(text, folders), re.I | re.M):
        (root / "disk" / folder.lstrip("/")).mkdir(parents=True, exist_ok=True)
    with serving.running(root, flags=("-T",)) as served:
        subprocess.run("ip route replace local 0.0.0.0/0 dev lo".split(), check=True)
        theirs = served.answer({"url": url, "client": "203.0.113.1"})
    found = assuming.differences(json.loads(concrete(json.dumps(ours), folders)), theirs, MEMBERS)
    if found:
        print(f"  {url}\n    assuming {words}\n    {found}")
    return "differs" if found else "confirmed"


def judge(tree: Tree) -> Counter[str]:
    dumped = subprocess.run([*shlex.split(tool.COMMAND), "dump", "--effective", tree.file], cwd=tree.folder,
                            capture_output=True, text=True, errors="replace", check=False).stdout
    urls = trees.urls(tree)
    ports = {"80", "443", *(found[1] for url in urls if (found := re.search(r":(\d+)/", url)))}
    counts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        root.chmod(0o755)
        (root / "logs").mkdir()
        (root / "disk").mkdir()
        for url in urls:
            try:
                counts[judge_request(tree, dumped, url, ports, root)] += 1
            except (server.StartFailure, OSError, http.client.HTTPException) as failure:
                print(f"  {url} is left out: {' '.join(str(failure).split())[:200]}")
                counts["httpd gave no answer"] += 1
    return counts
