"""Runs the apacheconf command, and lays out and compares the cases of fixtures/conformance."""
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
COMMAND = os.environ.get("APACHECONF") or str(ROOT / "artifacts/publish/ApacheConf.Cli/release_linux-x64/apacheconf")
VERSION = subprocess.run(["/usr/sbin/apache2", "-v"], capture_output=True, text=True).stdout.split("/")[1].split()[0]


def ask(verb: str, file: Path, *flags: str) -> dict:
    done = subprocess.run([COMMAND, verb, str(file), "--json", "--server-version", VERSION, *flags], capture_output=True, timeout=60)
    if done.returncode not in (0, 1) or not done.stdout:
        raise RuntimeError(f"apacheconf {verb} {file}: exit {done.returncode}: {done.stderr.decode()}")
    return json.loads(done.stdout)


def errors(answer: dict) -> list[dict]:
    return [found for found in answer["diagnostics"] if found["severity"] == "error"]


def lay(case: dict, root: Path) -> None:
    """Writes a case's files and links. @ROOT@ stands for the folder."""
    (root / "logs").mkdir(exist_ok=True)
    for name, text in case["files"].items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(text.replace("@ROOT@", str(root)).encode())
    for name, target in case.get("links", {}).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        os.symlink(target, root / name)


def tree_difference(want: list[dict], got: list[dict]) -> str | None:
    """The first place where httpd's tree and ours differ. httpd has no place for a macro's line."""
    for w, g in zip(want, got):
        for key in ("name", "args", "file", "endLine"):
            if key in w and not (key in ("file", "endLine") and "usedAt" in g) and (w[key].lower() != g[key].lower() if key == "name" else w[key] != g[key]):
                return f"{w['name']} at line {w.get('endLine', '?')}: {key} is {g[key]!r}, httpd has {w[key]!r}"
        if ("children" in w) != ("children" in g):
            return f"{w['name']}: only one side reads it as a section"
        if inner := tree_difference(w.get("children", []), g.get("children", [])):
            return inner
    return None if len(want) == len(got) else f"{[n['name'] for n in got]} where httpd has {[n['name'] for n in want]}"


def write_cases(path: Path, cases: list[dict]) -> None:
    path.write_text("[\n" + ",\n".join(json.dumps(case) for case in cases) + "\n]\n")
