"""Drives the language server through a headless Neovim that is set up with the lines of docs/editor.md.

usage: python3 -m httpd_oracle.neovim
needs: the native tool or APACHECONF, nvim 0.11 or later, and Debian's /etc/apache2

Neovim edits a copy of Debian's tree and saves nothing. After each step, its buffer must have the expected text, and its
diagnostics must be those that `check` and `lint` give once that text is saved.
"""
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from .cases import Json
from .tool import COMMAND, REPOSITORY

SITE = "etc/apache2/sites-available/000-default.conf"
HTACCESS = "www/.htaccess"
FILES = {
    SITE: """<VirtualHost *:80>
    DocumentRoot /var/www/html
    SetEnv MOOD "😀 é ${HOME_PAGE}"
    <Directory /var/www/html/old>
        Order deny,allow
        Deny from all
    </Directory>
  <Location /status>
        SetHandler server-status
    </Location>
</VirtualHost>
""",
    HTACCESS: "RewriteEngine On\nServerName a.example\nRewriteRule ^(.*)$ /x/$1 [R=301,L]\n",
}


class Step(NamedTuple):
    action: str
    arguments: list[str]
    change: tuple[str, str] = ("", "")  # What it replaces in the open file.


def typing(old: str, new: str) -> Step:
    return Step("replace", [old, new], (old, new))


STEPS = [
    Step("open", [SITE]),
    typing("${HOME_PAGE}", "${A} ${APACHE_LOG_DIR} ${B}"),
    typing("DocumentRoot", "Include ports.conf\n    DocumentRot"),
    typing("Include ports.conf", "Timeout 5"),
    Step("fix", ["DocumentRot", "Change to"], ("DocumentRot", "DocumentRoot")),
    typing("</Directory>", "</Dir"),
    typing("</Dir", "</Directory>"),
    Step("fix", ["Order", "Upgrade this"], ("Order deny,allow\n        Deny from all", "Require all denied")),
    Step("fix", ["SetHandler", "Ignore"], ("SetHandler", "# apacheconf: ignore status-open\n        SetHandler")),
    Step("format", [], ("  <Location", "    <Location")),
    Step("open", [HTACCESS]),
    typing("ServerName a.example", "Options -Indexes"),
]


def diagnostics(configuration: Path) -> set[str]:
    """Those of both verbs, with Neovim's columns, which are bytes from 0."""
    found = set()
    for verb in ("check", "lint"):
        output = subprocess.run([COMMAND, verb, configuration, "--json"], capture_output=True).stdout
        for one in json.loads(output)["diagnostics"]:
            file = Path(one["file"]).resolve()
            before = file.read_text().split("\n")[one["line"] - 1].encode("utf-16-le")[:2 * (one["column"] - 1)]
            severity = {"error": "ERROR", "warning": "WARN"}[one["severity"]]
            found.add(f"{file}:{one['line']}:{len(before.decode('utf-16-le').encode())} {severity} {one['code']}")
    return found


def lay(root: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)


def expectations(root: Path) -> list[Json]:
    """Saves the text of each step, and asks the command."""
    texts, plan, current, judged = dict(FILES), [], "", set()
    for step in STEPS:
        if step.action == "open":
            current = step.arguments[0]
            judged.add(root / (current if current == HTACCESS else "etc/apache2"))
        texts[current] = texts[current].replace(*step.change, 1)
        lay(root, texts)
        found = sorted(set().union(*map(diagnostics, judged)))
        plan.append({"action": step.action, "arguments": step.arguments, "diagnostics": found, "text": texts[current]})
    return plan


def in_neovim(root: Path, plan: list[Json]) -> list[Json]:
    manual = (REPOSITORY / "docs/editor.md").read_text()
    lay(root, {"init.lua": re.findall("```lua\n(.*?)```", manual, re.S)[0], "plan.json": json.dumps(plan)})
    (root / "apacheconf").symlink_to(Path(shutil.which(COMMAND)).resolve())
    env = {**os.environ, "PATH": f"{root}:{os.environ['PATH']}", "XDG_STATE_HOME": str(root / "state")}
    command = ["nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-l", Path(__file__).with_suffix(".lua"), "plan.json"]
    return json.loads(subprocess.run(command, cwd=root, env=env, stdout=subprocess.PIPE, check=True, timeout=600).stdout)


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        shutil.copytree("/etc/apache2", root / "etc/apache2", symlinks=True)
        plan = expectations(root)
        lay(root, FILES)
        seen = in_neovim(root, plan)
        faults = [f"{name} was written" for name, text in FILES.items() if (root / name).read_text() != text]
    for step, wanted, got in zip(STEPS, plan, seen, strict=True):
        faults += [f"after {step}:\nexpected {wanted[part]}\nbut saw  {got[part]}" for part in got if got[part] != wanted[part]]
    codes = {line.split()[-1] for step in seen for line in step["diagnostics"]}
    print(*faults, f"{len(STEPS)} steps, {len(faults)} differences; seen: {' '.join(sorted(codes))}", sep="\n")
    return 1 if faults or not codes else 0


if __name__ == "__main__":
    sys.exit(main())
