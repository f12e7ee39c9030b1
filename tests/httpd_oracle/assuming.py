"""Makes the assumptions of a likely answer true on a disk, and compares that answer with httpd's."""
import re
from pathlib import Path

from .cases import Json

FILE = re.compile(r"(\S.*) exists")
FOLDER = re.compile(r"(\S.*) is a folder")


def assumptions(result: Json) -> list[str]:
    return [part for doubt in result["undecided"] for part in (doubt["assumption"] or "").split(", and that ") if part]


def lay_assumed(words: list[str], root: Path) -> None:
    """Makes the files and folders that are assumed to exist. What is assumed absent is simply not made."""
    for text in words:
        if match := FOLDER.fullmatch(text):
            (root / match[1].lstrip("/")).mkdir(parents=True, exist_ok=True)
        elif match := FILE.fullmatch(text):
            file = root / match[1].lstrip("/")
            file.parent.mkdir(parents=True, exist_ok=True)
            if not file.exists():
                file.write_text("page\n")


def differences(ours: Json, httpd: Json, members: tuple[str, ...]) -> list[str]:
    """The members in which two answers differ. Both are in the shape of `response` in the JSON of `request`."""
    return [f"{name}: ours {ours.get(name)!r}, httpd {httpd[name]!r}" for name in members
            if name in httpd and ours.get(name) != httpd[name]]
