"""Writes an answer of serving.py as the lines of a case, and reads it back.

    200 file=/srv/www/i.webp type=image/webp
    vary: Accept
"""
import json
import re

from ..cases import Json

WORDS = {"location": "location", "proxy": "proxy", "handler": "handler", "filename": "file", "pathInfo": "path-info",
         "query": "query", "contentType": "type"}
MEMBERS = {word: member for member, word in WORDS.items()}

# A handler always has these, so an empty one is not written.
OF_A_HANDLER = {"pathInfo": "", "query": ""}


def lines_of(answer: Json) -> list[str]:
    fields = [f"{word}={_field(answer[member])}" for member, word in WORDS.items()
              if member in answer and (member, answer[member]) not in OF_A_HANDLER.items()]
    headers = [f"{name}: {_header(value)}" for name, value in answer["headers"].items()]
    return [" ".join([str(answer["status"]), *fields]), *headers]


def forwarded_lines(forwarded: Json | None, names: list[str]) -> list[str]:
    """What was handed over under each name, or under all names."""
    values = {name: value for part in (forwarded or {}).values() for name, value in part.items()}
    if not values:
        return ["gets nothing"]
    return [f"gets {name}: {_header(values[name])}" if name in values else f"gets no {name}"
            for name in (values if names == ["all"] else names)]


def parse(lines: list[str]) -> Json:
    fields = re.findall(r' ([\w-]+)=("(?:\\.|[^"\\])*"|\S+)', lines[0])
    members = {MEMBERS[word]: None if text == "none" else _unquoted(text) for word, text in fields}
    headers = {name: _unquoted(text) for name, text in (line.split(": ", 1) for line in lines[1:]
                                                       if not line.startswith("gets "))}
    defaults = OF_A_HANDLER if "handler" in members else {}
    return {"status": int(lines[0].split()[0]), **defaults, **members, "headers": headers}


def _field(value: str | None) -> str:
    if value is None:
        return "none"
    return value if re.fullmatch(r'[^\s"]+', value) and value != "none" else _quoted(value)


def _header(value: str) -> str:
    return value if re.fullmatch(r'[^\s"](.*\S)?', value) else _quoted(value)


def _quoted(value: str) -> str:
    return json.dumps(value, ensure_ascii=False)


def _unquoted(text: str) -> str:
    return json.loads(text) if text.startswith('"') else text
