"""Upgrades drawn sites, and compares httpd's statuses before and after. Fails where one differs.

usage: python3 -m httpd_oracle.upgrades [--sites N] [--seed N] [--httpd-22 PREFIX] [--keep FOLDER]

The old files run with mod_access_compat. The new ones run without it, unless the upgrade has left a line.
With --httpd-22, the old files run on the httpd 2.2 that is installed in PREFIX. A second upgrade must change nothing.

needs: root, apt-get install apache2, and the native build
"""
import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from .. import server, serving, tool
from ..cases import Json
from . import asking
from .drawing import Drawing


def upgrade(root: Path, is_of_22: bool) -> Json:
    command = [tool.COMMAND, "upgrade", str(root / "httpd.conf"), "--json", *["--server-version", "2.2"] * is_of_22]
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode not in (0, 3):
        sys.exit(f"{' '.join(command)} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return json.loads(done.stdout)


def judge(seed: int, root: Path, prefix_22: Path | None, tally: Counter[str]) -> list[str]:
    """Lays, serves and upgrades one site. Gives what is wrong with the result."""
    files = Drawing(seed, str(root), is_of_22=prefix_22 is not None).files()
    asking.lay(root, files | {"httpd.conf": asking.main_file(root, prefix_22 and prefix_22 / "modules")})
    asked = asking.visits("".join(files.values()))
    if prefix_22:
        # 2.2 checks a folder's index again as a GET in some places where 2.4 does not, whatever the lines say.
        asked = [visit for visit in asked if visit.method == "GET" or not visit.path.endswith("/")]
    before = asking.statuses(root, asked, *[str(prefix_22 / "bin/httpd")] if prefix_22 else [])

    (root / "httpd.conf").write_text(asking.main_file(root))
    result = upgrade(root, prefix_22 is not None)
    faults = ["a second run changes it"] if upgrade(root, prefix_22 is not None)["changes"] else []
    if not result["left"]:
        main = (root / "httpd.conf").read_text()
        (root / "httpd.conf").write_text(main.replace(server.load("access_compat"), ""))
    after = asking.statuses(root, asked)

    # Some answers of 2.2 cannot be kept, since the old lines that are left mean something else on 2.4.
    is_told = any(left["reason"].startswith("httpd 2.4") for left in result["left"])
    differing = [f"{visit}: {old} became {new}" for visit, old, new in zip(asked, before, after) if old != new]
    has_copy = any("Who gets in here" in change["diff"] for change in result["changes"])
    tally.update({"sites": 1, "upgraded whole": not result["left"], "with a copied section": has_copy,
                  "requests": len(asked), "said to differ on 2.4": is_told})
    return faults + ([] if is_told and prefix_22 else differing[:3])


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--sites", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--httpd-22", type=Path)
    parser.add_argument("--keep", type=Path, help="where to keep the sites that fail, or have a line left")
    arguments = parser.parse_args()
    serving.isolate()
    os.umask(0o022)
    tally: Counter[str] = Counter(failed=0)
    for seed in range(arguments.seed, arguments.seed + arguments.sites):
        with tempfile.TemporaryDirectory() as folder:
            root = Path(folder).resolve()
            root.chmod(0o755)
            whole_before = tally["upgraded whole"]
            faults = judge(seed, root, arguments.httpd_22, tally)
            tally["failed"] += bool(faults)
            for fault in faults:
                print(f"site {seed}: {fault}", flush=True)
            if arguments.keep and (faults or tally["upgraded whole"] == whole_before):
                shutil.copytree(root, arguments.keep / str(seed), dirs_exist_ok=True)
    print(", ".join(f"{name}: {count}" for name, count in tally.items()))
    sys.exit(1 if tally["failed"] else 0)


main()
