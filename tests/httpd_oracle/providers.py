"""Writes providers.tsv and needs.tsv in src/ApacheConf/Catalog: the names that each module registers with httpd, and the
modules without which it cannot be loaded.

usage: python3 -m httpd_oracle.providers
"""
import re
import string
import subprocess
import tempfile
from functools import cache
from pathlib import Path

from . import catalog, httpd, packages, probe

KINDS = {"authz": "Requirement", "authn": "Authentication", "socache": "ObjectCache", "slotmem": "SlotMemory",
         "proxylbmethod": "BalancerMethod", "dav": "Dav", "cache": "Cache", "output-filter": "OutputFilter",
         "input-filter": "InputFilter", "mutex": "Mutex"}

# A handler is not registered: its module compares the name. Each of these must be among the module's strings.
HANDLERS = {
    "asis": "send-as-is", "cgi": "cgi-script", "cgid": "cgi-script", "info": "server-info",
    "status": "server-status", "imagemap": "imap-file", "include": "server-parsed", "negotiation": "type-map",
    "proxy_balancer": "balancer-manager", "ldap": "ldap-status", "lua": "lua-script",
    "md": "md-status", "reflector": "reflector", "perl": "perl-script modperl", "wsgi": "wsgi-script",
    "auth_form": "form-login-handler form-logout-handler form-redirect-handler", "jk": "jakarta-servlet",
    "php": "application/x-httpd-php application/x-httpd-php-source php-script", "fcgid": "fcgid-script",
    "python": "mod_python python-program", "shib": "shib", "qos": "qos-viewer", "uwsgi": "uwsgi-handler",
}

# These cannot be asked: Debian does not build them, or they belong to an MPM or to earlier releases.
UNBUILT = [["Mutex", "mpm-accept", "core"], ["Mutex", "authdigest-opaque", "auth_digest"],
           ["Handler", "dispatcher-handler", "dispatcher"], ["Handler", "isapi-handler", "isapi"],
           ["ObjectCache", "dc", "socache_dc"], ["Handler", "php5-script", "php5"], ["Handler", "php7-script", "php7"],
           *(["Handler", name, module] for module in ("php5", "php7") for name in HANDLERS["php"].split()[:2])]


def load_files() -> list[Path]:
    return sorted([*httpd.AVAILABLE.glob("*.load"), *packages.LOAD.glob("*.load")])


def loaded_by(load: Path) -> tuple[str, Path]:
    """The module's identifier and its library."""
    identifier, library = re.findall(r"^\s*LoadModule\s+(\S+)\s+(\S+)", load.read_text(), re.M)[0]
    return identifier, Path(library)


def name_of(load: Path) -> str:
    return packages.short_name(loaded_by(load)[0])


def ask(loads: list[Path], words: set[str] = set()) -> subprocess.CompletedProcess:
    """Runs mod_providers beside these modules, and an MPM if they lack one."""
    if not any(load.stem in ("mpm_prefork", "mpm_event", "mpm_worker") for load in loads):
        loads = [httpd.load_file("mpm_prefork"), *loads]
    with tempfile.TemporaryDirectory() as folder:
        lines = [f"Include {load}" for load in dict.fromkeys(loads)]
        lines.append(f"LoadModule providers_module {httpd.built_module('providers')}")
        Path(folder, "httpd.conf").write_text("\n".join(lines) + "\n")
        command = [httpd.PROGRAM, "-t", "-d", folder, "-f", "httpd.conf"]
        return subprocess.run(command, input="\n".join(words), env={}, capture_output=True, encoding="latin-1")


def registered(loads: list[Path], words: set[str] = set()) -> set[tuple[str, str]]:
    done = ask(loads, words)
    done.check_returncode()
    return {(kind, name) for kind, name in (line.split("\t") for line in done.stdout.splitlines())}


def added_by(load: Path, words: set[str] = set()) -> set[tuple[str, str]]:
    before = [httpd.load_file(module) for module in needs_of(load)]
    return registered([*before, load], words) - registered(before, words)


@cache
def exporters() -> dict[str, str]:
    return {symbol: name_of(load) for load in load_files()
            for symbol in packages.output("nm", "-Dj", "--defined-only", loaded_by(load)[1]).split()}


@cache
def needs_of(load: Path) -> list[str]:
    """In an order in which httpd can load them."""
    needs: list[str] = []
    while missing := re.search(r"undefined symbol: (\w+)", ask([*map(httpd.load_file, needs), load]).stderr):
        module = exporters()[missing[1]]
        needs = list(dict.fromkeys([*needs, *needs_of(httpd.load_file(module)), module]))
    return needs


def words_in(library: Path) -> set[str]:
    """With their endings, since the linker keeps one string within another."""
    found = re.findall(r"[\w./+-]{2,}(?=\0)", library.read_bytes().decode("latin-1"), re.A)
    return {word[start:] for word in found for start in range(max(0, len(word) - 40), len(word) - 1)}


def log_formats(module: str) -> set[str]:
    def is_accepted(letter: str) -> bool:
        return not probe.refusal(probe.preamble(module, False) + f"CustomLog /dev/null %{{a}}{letter}\n")

    return set(filter(is_accepted, string.ascii_letters))


def rows_of(module: str, found: set[tuple[str, str]], words: set[str]) -> list[list[str]]:
    rows = [[KINDS[kind], name, module] for kind, name in found
            if kind in KINDS and (kind != "mutex" or name.islower() and name not in ("default", "omitpid"))]
    for handler in HANDLERS.get(module, "").split():
        assert handler in words, f"{module} has no handler {handler}"
        rows.append(["Handler", handler, module])
    return rows


def main() -> None:
    packages.unpack()
    words = words_in(Path(httpd.PROGRAM))
    providers = UNBUILT + rows_of("core", registered([], words), words)
    usual_formats = log_formats("core")
    for load in load_files():
        module, words = name_of(load), words_in(loaded_by(load)[1])
        providers += rows_of(module, added_by(load, words), words)
        if "ap_register_log_handler" in words:
            providers += [["LogFormat", letter, module] for letter in log_formats(module) - usual_formats]
    needs = [[name_of(load), ",".join(needs_of(load))] for load in load_files() if needs_of(load)]
    catalog.write_table("providers.tsv", ["kind", "name", "module"], providers, "providers")
    catalog.write_table("needs.tsv", ["module", "modules that must be loaded before it"], needs, "providers")


if __name__ == "__main__":
    main()
