"""Reads recipes/*.txt, the grammar from which sites are drawn.

    [REDIRECT: server location]                A rule, and the places where these forms of it may stand.
    3* Redirect «301|302» /old @URL@           One form, three times as likely as others. «a|b» is a choice,
        ?? /old /old/a%20b                     and @URL@ is any form of that rule.
        ?? method=POST ?? Accept: text/html

An indented line continues its form, and " ;; " is a line break too. After each ?? stands a wish: paths to ask for,
a header, or a method, client, user, query or origin that makes the form fire. "reply 302 + Location: /a" is what the
back end answers, with "-" for no status.
@HERE@ is the URL path of the folder that the place is about, and @DIR@ is its file path. Both end in a slash.
"""
import re
from enum import Enum
from functools import cache
from pathlib import Path
from typing import NamedTuple


class Kind(Enum):
    """A kind of place where a line can stand."""
    MAIN = "main"
    HOST = "host"
    DIRECTORY = "directory"
    HTACCESS = "htaccess"
    LOCATION = "location"
    FILES = "files"
    IF = "if"


class Form(NamedTuple):
    text: str
    wishes: list[str]
    weight: int
    kinds: set[Kind]


GROUPS = {
    "server": {Kind.MAIN, Kind.HOST},
    "folder": {Kind.DIRECTORY, Kind.HTACCESS},
    "section": set(Kind) - {Kind.MAIN, Kind.HOST},
}
HEADING = re.compile(r"\[([A-Z_]+)(?:: ([a-z ]+))?\]")
WEIGHT = re.compile(r"(\d+)\* ")


@cache
def forms(rule: str, kind: Kind) -> list[Form]:
    return [form for form in _rules()[rule] if kind in form.kinds]


@cache
def _rules() -> dict[str, list[Form]]:
    rules: dict[str, list[Form]] = {}
    for file in sorted(Path(__file__).with_name("recipes").glob("*.txt")):
        for entry in re.split(r"\n(?! )", file.read_text(encoding="utf-8")):
            if heading := HEADING.fullmatch(entry):
                rule = rules.setdefault(heading[1], [])
                kinds = _kinds(heading[2])
            elif entry and not entry.startswith("# "):
                rule.append(_form(entry, kinds))
    return rules


def _kinds(names: str | None) -> set[Kind]:
    if names is None:
        return set(Kind)
    return {kind for name in names.split() for kind in GROUPS.get(name) or {Kind(name)}}


def _form(entry: str, kinds: set[Kind]) -> Form:
    weight = WEIGHT.match(entry)
    body = entry[weight.end():] if weight else entry
    text, *wishes = re.split(r"\s+\?\? ", body)
    return Form(re.sub(r"\n +| ;; ", "\n", text), wishes, int(weight[1]) if weight else 1, kinds)
