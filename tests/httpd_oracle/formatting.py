"""Has httpd judge `apacheconf format`: the same tree before and after, and no change on a second run.

usage: python3 -m httpd_oracle.formatting [--cases FILE...] [--trees FOLDER...] [--every N]
needs: the native tool or APACHECONF

The cases are those of `reading`; the default is fixtures/conformance/recorded.json and drawn.json. Each is tried as it
is, and once more with random white space added. Each file of a tree is tried alone, with its modules, includes and
conditions renamed, so that httpd reads all its lines on any machine. Nothing is changed in a tree.
"""
import argparse
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from . import cases, httpd
from .cases import Json
from .tool import COMMAND, REPOSITORY

RECORDED = [REPOSITORY / "fixtures/conformance" / name for name in ("recorded.json", "drawn.json")]
ACTED_ON = re.compile(r"^(\s*(?:</?)?)(LoadModule|LoadFile|Include\w*|ServerRoot|Use|Error|Macro|If[A-Z]\w+)\b", re.I | re.M)


def untidied(case: Json) -> Json:
    chance = random.Random(case["name"])

    def untidy(line: str) -> str:
        return chance.choice(["", "", " ", "\t", "     "]) + line + chance.choice(["", "", "", "", " ", "\t ", "\n\n \n"])

    files = {name: "\n".join(map(untidy, text.split("\n"))) for name, text in case["files"].items()}
    return {**case, "name": f"{case['name']}, untidy", "files": files}


def files_of(folder: Path) -> Iterator[Json]:
    for file in sorted(folder.rglob("*")):
        if file.name.endswith((".conf", "htaccess")) and file.is_file() and not file.is_symlink():
            text = ACTED_ON.sub(r"\1X\2", file.read_bytes().decode("latin-1"))
            yield {"name": str(file), "files": {"httpd.conf": text}, "encoding": "latin-1"}


def without_lines(answer: Any) -> Any:
    if isinstance(answer, dict):
        return {key: without_lines(value) for key, value in answer.items() if key != "endLine"}
    return list(map(without_lines, answer)) if isinstance(answer, list) else answer


def verdict(case: Json) -> str:
    with cases.laid(case) as root:
        files = [root / name for name in case["files"] if not name.endswith("/")]

        def read() -> Json:
            flags = [f"-D{name}" for name in case.get("defines", [])]
            answer = httpd.tree(root / "httpd.conf", flags, case.get("env", {}), keeps_raw=True)
            return {"error": True} if "error" in answer else without_lines(answer)

        def format_all() -> tuple[int, list[bytes]]:
            code = subprocess.run([COMMAND, "format", *files], capture_output=True).returncode
            return code, [file.read_bytes() for file in files]

        before, stored = read(), [file.read_bytes() for file in files]
        code, formatted = format_all()
        if formatted != stored and read() != before:
            return "WRONG: httpd reads another tree"
        if code not in (0, 1) or format_all() != (code, formatted):
            return "WRONG: a second run differs, or the first failed"
    outcome = "changed" if formatted != stored else "refused" if code else "unchanged"
    return f"{outcome}, and httpd {'refuses' if 'error' in before else 'reads'} it"


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--cases", type=Path, nargs="*", default=RECORDED)
    parser.add_argument("--trees", type=Path, nargs="*", default=[])
    parser.add_argument("--every", type=int, default=1)
    given = parser.parse_args()
    recorded = [case for file in given.cases for case in cases.read(file) if "httpd.conf" in case["files"]]
    tried = [*recorded, *map(untidied, recorded), *(case for tree in given.trees for case in files_of(tree))][::given.every]
    with ThreadPoolExecutor(2) as pool:
        verdicts = list(pool.map(verdict, tried))
    wrong = [f"{case['name']}: {found}" for case, found in zip(tried, verdicts) if found.startswith("WRONG")]
    print(*wrong, *(f"{count:6} {found}" for found, count in sorted(Counter(verdicts).items())), sep="\n")
    return 1 if wrong or "changed, and httpd reads it" not in verdicts else 0


if __name__ == "__main__":
    sys.exit(main())
