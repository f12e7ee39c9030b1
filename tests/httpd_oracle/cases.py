"""Reads, writes and lays out the cases of fixtures/conformance. @ROOT@ stands for the folder that a case lies in."""
import json
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

Json = dict[str, Any]
ROOT = "@ROOT@"


def read(path: Path) -> list[Json]:
    return json.loads(path.read_text())


def write(path: Path, cases: Iterable[Json]) -> None:
    """One case a line, so that a change to one case is a change to one line."""
    lines = ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"[\n{lines}\n]\n")


def lay(case: Json, root: Path) -> None:
    """Writes a case's files and links. A name that ends in a slash is a folder."""
    (root / "logs").mkdir(parents=True, exist_ok=True)
    for name, text in case["files"].items():
        path = root / name
        if name.endswith("/"):
            path.mkdir(parents=True, exist_ok=True)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.replace(ROOT, str(root)).encode(case.get("encoding", "utf-8")))
    for name, target in case.get("links", {}).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        os.symlink(target, root / name)


@contextmanager
def laid(case: Json) -> Iterator[Path]:
    """A temporary folder that holds the case."""
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        lay(case, root)
        yield root


def portable(answer: Json, root: Path) -> Json:
    """The answer with @ROOT@ in place of the folder."""
    return json.loads(json.dumps(answer).replace(str(root), ROOT))
