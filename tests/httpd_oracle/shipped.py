"""Compares `check` with `httpd -t` on the configuration that each module of `packages` ships, alone and beside typos.

usage: python3 -m httpd_oracle.shipped
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from . import httpd, packages, probe, providers, server, tool

OWN_FILES = {"evasive20": ["mods-available/evasive.conf"], "php": ["mods-available/php8.2.conf"],
             "shib": ["conf-available/shib.conf"]}
RULE_SET = ["etc/modsecurity/modsecurity.conf-recommended", "etc/modsecurity/crs/crs-setup.conf",
            "usr/share/modsecurity-crs/rules/*.conf"]


def shipped_lines(module: str) -> str:
    names = OWN_FILES.get(module, [f"mods-available/{module}.conf"])
    lines = [f"IncludeOptional {packages.ROOT}/etc/apache2/{name}" for name in names]
    lines += [f"Include {packages.ROOT}/{name}" for name in RULE_SET if module == "security2"]
    usual = server.load("mime", "alias", "authn_core", "authz_core", "authz_host")
    return usual + probe.preamble(module, False) + "\n".join(lines) + "\n"


def typos(module: str, directives: list[httpd.DirectiveRow]) -> list[str]:
    found = ["ServerNmae a.example", "Frobnicate On", "<Location /a>\nRequire group a\n</Location>"]
    source = next(name for kind, name in providers.added_by(httpd.load_file(module)) if kind == "module")
    own = next((row for row in directives if row.source == source and row.arity == "TAKE1"), None)
    return found + ([f"{own.name[:-1]} a", own.name, f"{own.name} a b c d"] if own else [])


def verdicts(text: str) -> tuple[str, list[dict]]:
    """httpd's refusal, and our diagnostics."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "httpd.conf")
        file.write_text(f"ErrorLog /dev/null\n{text}\n")
        refusal = httpd.check(file, env={"APACHE_LOG_DIR": folder}).get("error", {}).get("message", "")
        command = [tool.COMMAND, "check", str(file), "--json", "-e", f"APACHE_LOG_DIR={folder}"]
        return refusal, json.loads(subprocess.run(command, capture_output=True).stdout)["diagnostics"]


def main() -> int:
    packages.unpack()
    directives = httpd.directives(packages.LOAD)
    faults = trials = 0
    for load in sorted(packages.LOAD.glob("*.load")):
        own = shipped_lines(load.stem)
        refusal, found = verdicts(own)
        faults += bool(found)
        print(f"{load.stem}: {len(found)} diagnostics", refusal and f"(httpd, with nothing installed: {refusal})")
        for typo in typos(load.stem, directives):
            refusal, found = verdicts(probe.preamble(load.stem, False) + typo)
            trials += 1
            if bool(refusal) != any(diagnostic["severity"] == "error" for diagnostic in found):
                faults += 1
                print(f"    differs on {typo!r}: {refusal or 'httpd accepts it'}")
    print(f"{trials} typos, {faults} faults")
    return min(faults, 1)


if __name__ == "__main__":
    sys.exit(main())
