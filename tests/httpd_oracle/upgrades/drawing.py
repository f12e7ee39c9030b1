"""Draws sites with access rules in nested <Directory>, <Files> and <Location> sections and in .htaccess files."""
from ..chance import Chance

FOLDERS = ["", "a/", "a/b/", "a/b/c/", "d/", "d/e/"]
PAGES = ["index.html", "x.txt", "secret.txt", "y.inc"]
NETWORKS = ["127.1", "127.1.2.", "127.1.2.3", "127.2.0.0/16", "127.2.0.0/255.255.0.0", "127.0.0.1"]
CLIENTS = ["127.0.0.1", "127.1.0.1", "127.1.2.3", "127.2.0.1", "127.9.9.9"]
FILES = ['Files "x.txt"', 'Files "*.txt"', r'FilesMatch "\.inc$"', 'Files "secret*"', 'Files "index.html"']
LOCATIONS = ["Location /a", "Location /a/b", "Location /d/", "Location /d/e/x.txt", "Location /",
             r'LocationMatch "\.txt$"']
LIMITS = ["Limit POST", "Limit GET POST", "LimitExcept GET", "Limit PUT"]
LOGIN = ["AuthType Basic", 'AuthName "site"']


def section(header: str, lines: list[str]) -> list[str]:
    return [f"<{header}>", *(f"    {line}" for line in lines), f"</{header.split()[0]}>"]


class Drawing:
    """One site. With `is_of_22`, it has only lines that httpd 2.2 knows."""

    def __init__(self, seed: int, root: str, is_of_22: bool) -> None:
        self.chance = Chance(seed)
        self.root = root
        self.is_of_22 = is_of_22
        self.mixes = not is_of_22 and self.chance.happens(0.4)

    def files(self) -> dict[str, str]:
        """site.conf, and the files of the document root."""
        chance = self.chance
        files = {f"www/{folder}{page}": "page\n" for folder in FOLDERS for page in PAGES}
        main = [*section("Directory /", ["AllowOverride None", *self._everyone(False)]),
                *section(f"Directory {self.root}/www", [
                    "AllowOverride All", f"AuthUserFile {self.root}/users", f"AuthGroupFile {self.root}/groups",
                    *self._everyone(True)]),
                *section(r'FilesMatch "^\.ht"', self._everyone(False))]
        own: list[str] = []
        for folder in FOLDERS:
            if folder and chance.happens(0.35):
                own += section(f"Directory {self.root}/www/{folder}".rstrip("/"), self._of_folder())
            if chance.happens(0.25):
                files[f"www/{folder}.htaccess"] = "\n".join(self._of_folder()) + "\n"
        for header in chance.sample(FILES, chance.pick(0, 0, 1, 1, 2)):
            own += section(header, self._rules())
        for header in chance.sample(LOCATIONS, chance.pick(0, 0, 1, 1, 2)):
            own += section(header, self._rules())
        own = section("VirtualHost *", ["ServerName site.example", *own]) if chance.happens(0.4) else own
        return files | {"site.conf": "\n".join([*main, *own]) + "\n"}

    def _everyone(self, is_let_in: bool) -> list[str]:
        if self.mixes:
            return ["Require all granted" if is_let_in else "Require all denied"]
        return ["Order allow,deny", "Allow from all" if is_let_in else "Deny from all"]

    def _of_folder(self) -> list[str]:
        inner = section(self.chance.choice(FILES), self._rules()) if self.chance.happens(0.2) else []
        return self._rules() + inner

    def _rules(self) -> list[str]:
        chance = self.chance
        kind = chance.pick(*["clients"] * 6, "login", "login", "both", "either", "either", "open", "limit", "limit", "new")
        if kind == "login":
            return self._login()
        if kind in ("both", "either"):
            satisfy = ["Satisfy Any"] if kind == "either" else chance.perhaps("Satisfy All")
            return [*self._login(), *self._clients(), *satisfy]
        if kind == "open":
            return chance.pick(["Allow from all", "Satisfy Any"], ["Satisfy Any", *self._clients()], ["Satisfy All"])
        if kind == "limit":
            return self._limited()
        if kind == "new" and self.mixes:
            rule = chance.pick("Require all granted", "Require all denied", f"Require ip {chance.choice(NETWORKS)}")
            return [rule, *chance.some(1, self._clients)]
        return self._clients()

    def _limited(self) -> list[str]:
        chance = self.chance
        limit = chance.choice(LIMITS)
        return chance.pick(
            section(limit, self._clients()),
            [*section("Limit GET POST", self._clients()), *section("LimitExcept GET POST", self._clients())],
            [*self._login(), *section(limit, self._clients())],
            [*self._clients(), *LOGIN, *section(limit, ["Require valid-user"])],
            ["Order allow,deny", "Allow from all", *section(limit, [f"Deny from {self._names()}"])])

    def _login(self) -> list[str]:
        return [*LOGIN, "Require " + self.chance.pick("valid-user", "valid-user", "user alice", "group staff")]

    def _clients(self) -> list[str]:
        chance = self.chance
        allow, deny = f"Allow from {self._names()}", f"Deny from {self._names()}"
        order = "Order " + chance.pick("allow,deny", "deny,allow", "mutual-failure")
        return chance.pick(
            ["Order deny,allow", "Deny from all", allow],
            ["Order deny,allow", "Deny from all", "# the office", allow, f"Allow from {self._names()}"],
            ["Order allow,deny", allow],
            ["Order allow,deny", "Allow from all", "# a nuisance", deny],
            ["Order allow,deny", "Allow from all"],
            ["Deny from all"],
            ["Order deny,allow", "Deny from all"],
            [order, *chance.sample([allow, deny, "Allow from all", "Deny from all"], chance.randint(0, 3))])

    def _names(self) -> str:
        # The upgrade's own comparison cannot judge a host name, so it is drawn often.
        words = [*NETWORKS, *NETWORKS, *["localhost"] * 3, "env=trusted", "env=!trusted"]
        return " ".join(self.chance.sample(words, self.chance.pick(1, 1, 1, 2, 3)))
