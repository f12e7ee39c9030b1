"""Draws requests that grant the wishes of a site's lines, some of them in an odd spelling."""
import re

from ..cases import Json
from ..chance import Chance
from . import tree

DETAIL = re.compile(r"(method|client|user|query|origin)=(.*)")
IN_A_FOLDER = [*tree.IN_EVERY_FOLDER, "a.html", "job.php", "", "", "none", "none/x.html", "job.php/more/x.css"]
ANYWHERE = ["/", "/docs", "/shop", "/docs/deep", "/empty/", "/empty", "/a%20b.txt", "/%C3%A9.html", "/é.html", "/bare",
            "/zero.txt", "/link.html", "/linked/a.html", "/dangling", "/docs/out/a.html", "/.hidden", "/.htaccess",
            "/page.html.en", "/dump.txt.gz", "/docs/UP.HTML", "/shop/m.fr.json", "/a.html/x", "/index.html"]
QUERIES = ["q=1", "a=1&b=2", "", "x=a%20b+c", "u=http://x.example/?y", "é=%C3%A9", "a%3Fb%23c", "q", "a=1;b=/../"]
ENDINGS = ["/", "/", "/more", "/more/x.css", "/.", "/..", "//", "%20", "%3Fx", "%23x", "%2Fx", "%25", "%2541", ";v=1",
           "+x", "&x", "%C3%A9", "é", "%E9", "%0A", "%00", "%zz", "%5C", "%22", ".", "~", ":x", "%2e"]
SEPARATORS = ["//", "//", "///", "/./", "/none/../", "/%2e/", "/none/%2E%2E/", "/%2F", "/../", "/;v=1/"]


class RequestDraw:
    def __init__(self, chance: Chance, folders: list[str], wishes: list[str], has_tls: bool) -> None:
        self.chance = chance
        self.folders = folders
        self.has_tls = has_tls
        self.aims = [wish.split() for wish in wishes if wish.startswith("/")]
        self.details = [wish for wish in wishes if not wish.startswith("/")]

    def distinct(self, count: int) -> list[Json]:
        found: list[Json] = []
        while len(found) < count:
            request = self.request()
            if request not in found:
                found.append(request)
        return found

    def request(self) -> Json:
        request = self.usual_details() | self.wished_details()
        path = self.path()
        while self.chance.happens(0.17):
            path = self.respelled(path)
        origin = request.pop("origin", "http://www.example.com")
        if not self.has_tls:
            origin = origin.replace("https:", "http:")
        query = request.pop("query", None)
        if query is not None and "?" not in path:
            path += "?" + query
        return {"url": origin + path, **request}

    def usual_details(self) -> Json:
        details = {}
        if self.chance.happens(0.2):
            details["query"] = self.chance.choice(QUERIES)
        if self.chance.happens(0.07):
            details["method"] = self.chance.pick("POST", "POST", "HEAD", "HEAD", "PUT", "DELETE", "OPTIONS", "PATCH")
        if self.chance.happens(0.08):
            details["origin"] = self.chance.pick("https://www.example.com", "http://example.com")
        return details

    def wished_details(self) -> Json:
        details: Json = {}
        granted = [wish for wish in self.details if self.chance.happens(0.35)]
        for wish in self.chance.sample(granted, min(len(granted), 4)):
            if detail := DETAIL.fullmatch(wish):
                details[detail[1]] = self.chance.choice(detail[2].split(" "))
            elif wish.startswith("reply "):
                status, *headers = wish.removeprefix("reply ").split(" + ")
                details["reply"] = {"headers": [header.split(": ", 1) for header in headers]}
                details["reply"] |= {"status": int(status)} if status != "-" else {}
            else:
                name, value = wish.split(": ", 1)
                details.setdefault("headers", {})[name] = value
        return details

    def path(self) -> str:
        if self.aims and self.chance.happens(min(0.75, 0.4 + 0.1 * len(self.aims))):
            return self.chance.choice(self.chance.choice(self.aims))
        if self.chance.happens(0.8):
            return self.chance.choice(self.folders) + self.chance.choice(IN_A_FOLDER)
        return self.chance.choice(ANYWHERE)

    def respelled(self, target: str) -> str:
        path, mark, query = target.partition("?")
        match self.chance.pick("ending", "ending", "separator", "separator", "escape", "case"):
            case "ending":
                path += self.chance.choice(ENDINGS)
            case "separator":
                at = self.chance.choice([at for at, character in enumerate(path) if character == "/"])
                path = path[:at] + self.chance.choice(SEPARATORS) + path[at + 1:]
            case "escape" if len(path) > 1:
                at = self.chance.randrange(1, len(path))
                path = path[:at] + "".join(f"%{byte:02x}" for byte in path[at].encode()) + path[at + 1:]
            case "case":
                folder, _, name = path.rpartition("/")
                path = f"{folder}/{name.upper()}"
        return path + mark + query
