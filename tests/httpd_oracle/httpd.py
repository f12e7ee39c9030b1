"""Asks the installed Apache httpd how it reads a configuration. Never starts a server.

usage: python3 -m httpd_oracle.httpd tree FILE [FLAG...]    the tree after reading, as JSON
       python3 -m httpd_oracle.httpd check FILE [FLAG...]   the verdict of `httpd -t`, as JSON
       python3 -m httpd_oracle.httpd directives             every directive of every installed module, as TSV

The flags are httpd's, and ServerRoot is the file's folder.

needs: apt-get install apache2 apache2-dev
"""
import hashlib
import json
import os
import re
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

from . import packages

# The folder into which another build was installed, as by `python3 -m httpd_oracle.versions build`.
PREFIX = os.environ.get("APACHECONF_HTTPD")
PROGRAM = f"{PREFIX}/bin/httpd" if PREFIX else "/usr/sbin/apache2"
MODULES = Path(f"{PREFIX}/modules" if PREFIX else "/usr/lib/apache2/modules")
HEADERS = f"{PREFIX}/include" if PREFIX else "/usr/include/apache2"
AVAILABLE = Path("/etc/apache2/mods-available")
MPM = ["-C", f"LoadModule mpm_event_module {MODULES}/mod_mpm_event.so"]
ARITIES = ("RAW_ARGS TAKE1 TAKE2 ITERATE ITERATE2 FLAG NO_ARGS TAKE12 TAKE3 TAKE23 TAKE123 TAKE13 "
           "TAKE_ARGV").split()
ALLOWED = {1: "OR_LIMIT", 2: "OR_OPTIONS", 4: "OR_FILEINFO", 8: "OR_AUTHCFG", 16: "OR_INDEXES",
           64: "ACCESS_CONF", 128: "RSRC_CONF", 256: "EXEC_ON_READ", 2048: "PROXY_CONF"}


class DirectiveRow(NamedTuple):
    name: str
    source: str  # The module's source file.
    arity: str
    allowed: str  # Values of ALLOWED, joined by |.


def has_module(name: str) -> bool:
    return (MODULES / f"mod_{name}.so").exists()


@cache
def version() -> str:
    banner = subprocess.run([PROGRAM, "-v"], capture_output=True, text=True).stdout
    return banner.split("/")[1].split()[0]


def tree(file: Path, flags: list[str] = [], env: dict[str, str] = {}, keeps_raw: bool = False) -> dict:
    """{"tree": [...]} where httpd can read the file, else {"error": {...}}. "raw" is a line's arguments as one text."""
    done = _run(file, [*flags, "-c", f"LoadModule conftree_module {built_module('conftree')}"], env)
    return _error(done) if done.returncode else {"tree": _nodes(json.loads(done.stdout), keeps_raw)}


def check(file: Path, flags: list[str] = [], env: dict[str, str] = {}) -> dict:
    """{} where httpd would start with the file, else {"error": {...}}."""
    done = _run(file, flags, env)
    return _error(done) if done.returncode else {}


def directives(loads: Path = AVAILABLE) -> list[DirectiveRow]:
    """Those of httpd itself, and of each module that has a .load file in the folder."""
    rows = set()
    with tempfile.TemporaryDirectory() as folder:
        conf = Path(folder, "httpd.conf")
        for load in loads.glob("*.load"):
            conf.write_text("".join(f"Include {path}\n" for path in with_dependencies(load)))
            flags = ["-DDIRECTIVES", "-c", f"LoadModule conftree_module {built_module('conftree')}"]
            for line in _run(conf, flags, {}).stdout.splitlines():
                name, module, arity, bits = json.loads(line)
                allowed = "|".join(word for bit, word in ALLOWED.items() if bits & bit)
                rows.add(DirectiveRow(name, module, ARITIES[arity], allowed))
    return sorted(rows)


def with_dependencies(load: Path) -> list[Path]:
    names = " ".join(re.findall(r"^# Depends: (.*)", load.read_text(), re.M)).split()
    names += ["dav"] * (load.stem == "dav_lock")  # Debian's file leaves that out.
    return [path for name in names for path in with_dependencies(load_file(name))] + [load]


def load_file(module: str) -> Path:
    """The installed one, or else the one that `packages` has unpacked. It need not exist."""
    installed = AVAILABLE / f"{module}.load"
    return installed if installed.exists() else packages.LOAD / installed.name


def _run(file: Path, flags: list[str], env: dict[str, str]) -> subprocess.CompletedProcess:
    command = [PROGRAM, "-t", "-d", str(file.parent), "-f", str(file),
               "-C", "ServerName localhost", *flags]
    done = subprocess.run(command, env=env, capture_output=True, encoding="latin-1", timeout=50)
    if "No MPM loaded" in done.stderr:
        done = subprocess.run(command + MPM, env=env, capture_output=True, encoding="latin-1", timeout=50)
    return done


def built_module(name: str) -> Path:
    """Compiles mod_NAME.c of this folder, unless that is done."""
    source = Path(__file__).with_name(f"mod_{name}.c")
    digest = hashlib.sha256(source.read_bytes() + HEADERS.encode()).hexdigest()[:12]
    built = Path(tempfile.gettempdir(), f"mod_{name}-{os.getuid()}-{digest}.so")
    if not built.exists():
        # Another thread may ask for the module meanwhile, and must not load half a file.
        with tempfile.TemporaryDirectory() as folder:
            fresh = Path(folder, built.name)
            headers = [f"-I{HEADERS}", "-I/usr/include/apr-1.0"]
            subprocess.run(["cc", "-shared", "-fPIC", *headers, "-o", fresh, source], check=True)
            fresh.replace(built)
    return built


def _nodes(nodes: list[dict], keeps_raw: bool) -> list[dict]:
    kept = [node for node in nodes if node["file"] != "-c/-C directives"]
    for node in kept:
        raw = node["raw"] if keeps_raw else node.pop("raw")
        if node["name"].lower() in ("rewriterule", "rewritecond"):
            node["args"] = _rewrite_words(raw)
        node["args"] = [utf8(word) for word in node["args"]]
        node["name"], node["file"] = utf8(node["name"]), utf8(node["file"])
        if node["file"].startswith("macro '"):  # httpd has no real position for an expanded line
            del node["file"], node["endLine"]
        if "children" in node:
            node["children"] = _nodes(node["children"], keeps_raw)
    return kept


def _rewrite_words(raw: str) -> list[str]:
    """mod_rewrite splits its own lines: a backslash protects a space, and nothing is unescaped."""
    words = re.findall(r"""\"([^"]*)"?|'([^']*)'?|((?:\\\s|\S)+)""", raw, re.A)
    return ["".join(groups) for groups in words]


def utf8(latin1: str) -> str:
    try:
        return latin1.encode("latin-1").decode()
    except UnicodeDecodeError:
        return latin1


def _error(done: subprocess.CompletedProcess) -> dict:
    message = " ".join(line for line in done.stderr.splitlines() if not line.startswith("["))
    places = re.findall(r"Syntax error on line (\d+) of (/[^:]*):", message)
    place = {"file": places[-1][1], "line": int(places[-1][0])} if places else {}
    return {"error": {**place, "message": utf8(message)}}


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["directives"]:
            print("directive\tmodule\tarity\tallowed", *map("\t".join, directives()), sep="\n")
        case ["tree" | "check" as verb, file, *flags]:
            ask = tree if verb == "tree" else check
            print(json.dumps(ask(Path(file).resolve(), flags, dict(os.environ)), indent=1))
        case _:
            sys.exit(__doc__)
