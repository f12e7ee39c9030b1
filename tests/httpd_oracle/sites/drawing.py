"""Draws one site: chooses places, fills them from the recipes, and adds what the drawn lines need."""
import re
from collections import defaultdict
from typing import NamedTuple

from .. import httpd
from ..cases import Json
from ..chance import Chance
from . import recipes, tree
from .recipes import Kind
from .requests import RequestDraw

# Each is a rule of the recipes, and how often it is drawn.
FEATURES = {"rewrite": 5, "expr": 2, "access": 2, "files": 3, "headers": 2, "alias": 2, "proxy": 1, "hosts": 1,
            "exchange": 2, "tls": 1}
PLACES = {Kind.HTACCESS: 7, Kind.HOST: 6, Kind.DIRECTORY: 3, Kind.LOCATION: 3, Kind.MAIN: 2, Kind.FILES: 1}
CHOICE = re.compile("«([^»]*)»")
REFERENCE = re.compile(r"@(?!ROOT@)([A-Z_]+)@")


class Place(NamedTuple):
    kind: Kind
    folder: str


class Need(NamedTuple):
    """Where a drawn line matches the pattern, the file starts with a form of the rule."""
    pattern: str
    file: str
    rule: str


NEEDS = [
    Need(r"\$\{\w+:", "host.conf", "MAPS"),
    Need(r"text\.map", "text.map", "MAP_FILE"),
    Need(r"InheritDown", "host.conf", "HEIR"),
    Need(r"E=|env=|SetEnv|BrowserMatch", "main.conf", "SHOW_VARIABLES"),
    Need(r"RequestHeader", "main.conf", "SHOW_REQUEST_HEADERS"),
    Need(r"RemoteIP", "main.conf", "SHOW_CLIENT"),
    Need(r"action-", "main.conf", "ACTIONS"),
    Need(r"@ROOT@/(other|cgi)", "main.conf", "OPEN_OUTSIDE"),
    Need(r"\b(Action|Script) ", "main.conf", "LOAD_ACTIONS"),
    Need(r"UserDir", "main.conf", "LOAD_USERDIR"),
    Need(r"AuthGroupFile|Require (not )?group", "main.conf", "LOAD_GROUPS"),
    Need(r"balancer://", "main.conf", "BALANCER"),
    Need(r"ajp://", "main.conf", "LOAD_AJP"),
    Need(r"cgi-script|ScriptAlias", "main.conf", "LOAD_CGI"),
    Need(r"AuthGroupFile", "groups", "GROUP_FILE"),
]


class SiteDraw(Chance):
    def __init__(self, seed: int, features: list[str]) -> None:
        super().__init__(seed)
        self.name = f"site-{seed}"
        self.features = self.choices(features, [FEATURES[name] for name in features], k=self.randint(2, 5))
        self.focus = self.pick("/", *tree.FOLDERS)
        self.lines: dict[str, list[str]] = defaultdict(list)
        self.wishes: list[str] = []
        self.folders = [self.focus]

    def site(self, requests: int) -> Json:
        size = self.randint(25, 60) if self.happens(0.08) else self.randint(4, 17)
        if "hosts" in self.features:
            self.lines["main.conf"] += self.expand("HOSTS", Place(Kind.MAIN, self.focus)).splitlines()
        if "tls" in self.features:
            self.lines["main.conf"] += self.expand("TLS_HOSTS", Place(Kind.MAIN, self.focus)).splitlines()
        if "exchange" in self.features:
            self.lines["host.conf"] += self.expand("APPLICATION", Place(Kind.HOST, self.focus)).splitlines()
        while sum(map(len, self.lines.values())) < size:
            self.fill_a_place()
        for need in NEEDS:
            if self.has_line(need.pattern):
                self.lines[need.file][:0] = self.expand(need.rule, Place(Kind.MAIN, "/")).splitlines()

        files = {name: "\n".join(lines) + "\n" for name, lines in self.lines.items() if lines}
        if self.has_line("AuthUserFile"):
            files["users"] = tree.password_file()

        # A host for every port of the address takes port 443 too, and speaks no TLS.
        has_tls = httpd.has_module("ssl") and not self.has_line(r"<VirtualHost 127\.0\.0\.1>")
        return {"name": self.name, "files": files | tree.files(), "links": tree.LINKS,
                "requests": RequestDraw(self, self.folders, self.wishes, has_tls).distinct(requests)}

    def has_line(self, pattern: str) -> bool:
        return any(re.search(pattern, line) for lines in self.lines.values() for line in lines)

    def fill_a_place(self) -> None:
        # Most places are about one folder or those above it, so that their lines meet in a request.
        above = [folder for folder in tree.FOLDERS if self.focus.startswith(folder)]
        folder = self.pick(self.focus, self.focus, self.choice(above), self.choice(above), self.choice(tree.FOLDERS))
        kind = self.choices(list(PLACES), list(PLACES.values()))[0]
        place = Place(kind, folder)
        body = self.body(place)
        if not body:
            return

        self.folders.append(folder)
        htaccess = f"www{folder}.htaccess"
        if kind in (Kind.MAIN, Kind.HOST):
            self.lines[f"{kind.value}.conf"] += body
        elif kind is Kind.HTACCESS:
            self.lines[htaccess] += body
        else:
            file = self.pick("main.conf", "host.conf", *[htaccess] * 2 * (kind is Kind.FILES))
            self.lines[file] += self.section(self.expand("SECTION", place), body)

    def body(self, place: Place) -> list[str]:
        lines: list[str] = []
        for _ in range(self.randint(1, 3)):
            if "expr" in self.features and self.happens(0.3):
                drawn = self.branches(place.folder)
            else:
                drawn = self.feature(place)
            if drawn[:1] == ["RewriteEngine On"] and "RewriteEngine On" in lines:
                del drawn[0]
            lines += drawn
        return lines

    def feature(self, place: Place) -> list[str]:
        rule = self.choice(self.features).upper()
        if not recipes.forms(rule, place.kind):
            return []
        return [line for line in self.expand(rule, place).splitlines() if line]

    def branches(self, folder: str) -> list[str]:
        place = Place(Kind.IF, folder)
        headers = [f'If "{self.expand("TEST", place)}"']
        if self.happens(0.3):
            headers.append(f'ElseIf "{self.expand("TEST", place)}"')
        if self.happens(0.4):
            headers.append("Else")
        lines = []
        for header in headers:
            body = self.branches(folder) if self.happens(0.08) else self.feature(place)
            lines += self.section(header, body or self.expand("MARK", place).splitlines())
        return lines

    def section(self, header: str, body: list[str]) -> list[str]:
        return [f"<{header}>", *body, f"</{header.split()[0]}>"]

    def expand(self, rule: str, place: Place) -> str:
        match rule:
            case "HERE":
                return place.folder
            case "DIR":
                return "@ROOT@/www" + place.folder
            case "BARE_HERE":
                return place.folder.rstrip("/") or "/"
            case "NUMBER":
                return str(self.randint(1, 99))
            case "HOST_BODY":
                return "\n".join(self.body(Place(Kind.HOST, place.folder)))
        forms = recipes.forms(rule, place.kind)
        form = self.choices(forms, [form.weight for form in forms])[0]
        self.wishes += [self.filled(wish, place) for wish in form.wishes]
        return self.filled(form.text, place)

    def filled(self, text: str, place: Place) -> str:
        chosen = CHOICE.sub(lambda found: self.choice(found[1].split("|")), text)
        return REFERENCE.sub(lambda found: self.expand(found[1], place), chosen)
