"""Turns a case with requests into a site for serving.py. A case says /srv where a site says @ROOT@."""
import re
from pathlib import Path

from ..cases import ROOT, Json
from . import answer_text, case_file
from .case_file import Case, Request

CASE_ROOT = "/srv"
ORIGIN = "http://www.example.com"


def recorded_sites(paths: list[Path]) -> list[Json]:
    """The site of each case of these files that httpd has answered."""
    sites = [site_of(case) for path in paths for case in case_file.read(path)]
    return [site for site in sites if site["requests"]]


def site_of(case: Case) -> Json:
    """It leaves out the requests that are expected to be undecided."""
    texts = _files((case_file.FOLDER / "default.files").read_text()) | _files(f"# /srv/host.conf\n{case.setup}\n")
    if case.preamble:
        texts["main.conf"] = f"{case.preamble}\n{texts.get('main.conf', '')}"
    return {"name": case.heading,
            "files": {name: text for name, text in texts.items() if " -> " not in name},
            "links": dict(name.split(" -> ") for name in texts if " -> " in name),
            "requests": [_request(request) for request in case.requests if not request.is_undecided]}


def answer_lines(request: Request, answer: Json) -> list[str]:
    lines = answer_text.lines_of(answer)
    for names in _after("show", request):
        lines += answer_text.forwarded_lines(answer["forwarded"], names.split())
    return [line.replace(ROOT, CASE_ROOT) for line in lines]


def _after(word: str, request: Request) -> list[str]:
    return [detail.removeprefix(f"{word} ") for detail in request.details if detail.startswith(f"{word} ")]


def _reply(request: Request) -> Json:
    reply: Json = {}
    for text in _after("reply", request):
        if text.isdigit():
            reply["status"] = int(text)
        else:
            reply.setdefault("headers", []).append(text.split(": ", 1))
    return reply


def _files(text: str) -> dict[str, str]:
    _, *parts = re.split(r"^# /srv/(.+)\n", text, flags=re.M)
    return {name: _rooted(content.rstrip() + "\n").lstrip("\n") for name, content in zip(parts[::2], parts[1::2])}


def _request(request: Request) -> Json:
    method, target, client, user = re.fullmatch(r"(\S+) (\S+)(?: from (\S+))?(?: as (\S+))?", request.line).groups()
    members = {"url": ORIGIN + target if target.startswith("/") else target,
               "method": method,
               "headers": dict(header.split(": ", 1) for header in request.details if re.match(r"\S+: ", header)),
               "reply": _reply(request),
               "client": client,
               "user": user,
               "httpd": request.answer and answer_text.parse([_rooted(line) for line in request.answer])}
    return {name: value for name, value in members.items() if value}


def _rooted(text: str) -> str:
    return text.replace(f"{CASE_ROOT}/", f"{ROOT}/")
