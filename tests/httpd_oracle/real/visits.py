"""Draws the requests that browsers, crawlers and scanners make of a site."""
from ..cases import Json
from ..chance import Chance

GUESSES = ["", "index.php", "index.html", "favicon.ico", "robots.txt", ".git/config", ".env", ".htaccess", "README",
           "composer.json", "backup.sql", "index.php~", ".well-known/acme-challenge/token", "2024/05/hello-world/",
           "about", "caf%C3%A9", "a%20b", "what%3F", "a%2Fb", "index.php/Main_Page", "index.php?id=start&do=edit"]
ORIGINS = ["http://www.example.com", "https://www.example.com", *["http://example.com", "https://example.com"] * 3]
HEADERS = {"Accept": "text/html,application/xhtml+xml,*/*;q=0.8", "Accept-Encoding": "gzip, deflate, br",
           "User-Agent": "Mozilla/5.0 (X11; Linux x86_64)", "Origin": "https://other.example",
           "Referer": "https://www.example.com/", "Cookie": "session=1"}


def visits(chance: Chance, base: str, paths: list[str], count: int) -> list[Json]:
    """Requests for paths below the base, which ends in a slash."""
    return [visit(chance, base + chance.choice(paths if chance.happens(0.8) else GUESSES)) for _ in range(count)]


def visit(chance: Chance, path: str) -> Json:
    if chance.happens(0.15) and "?" not in path:
        path = chance.pick(path + "/", path.rstrip("/") or "/", path + "/more", "/" + path, path + ".bak")
    if chance.happens(0.2) and "?" not in path:
        path += chance.pick("?v=6.1", "?p=1&q=a%20b", "?_task=mail")

    request: Json = {"url": chance.choice(ORIGINS) + path}
    if chance.happens(0.1):
        request["method"] = chance.pick("POST", "POST", "HEAD", "OPTIONS", "PUT", "TRACE")
    if chance.happens(0.6):
        request["headers"] = {name: value for name, value in HEADERS.items() if chance.happens(0.5)}
    return request
