"""Writes a site that gives vocabularies lasting URLs: a folder for each, whose .htaccess file redirects by Accept.

usage: python3 -m httpd_oracle.vocabularies DIR FOLDERS REQUESTS

DIR/httpd.conf   the server, which has no Listen
DIR/www/         the folders, with ten rules each
DIR/site.tests   different requests that expect nothing yet, for `apacheconf test --update`
"""
import random
import sys
from pathlib import Path
from typing import NamedTuple

from . import server

HOST = "id.example.org"
MODULES = ["mpm_prefork", "authz_core", "alias", "dir", "headers", "rewrite"]

SERVER = """\
ServerName {host}
DocumentRoot "{root}/www"
<Directory />
    AllowOverride None
    Require all denied
</Directory>
<Directory "{root}/www">
    Options FollowSymLinks
    AllowOverride All
    Require all granted
</Directory>
"""

RULES = r"""# The vocabulary {name}
Header always set Access-Control-Allow-Origin *
Options -MultiViews
RewriteEngine On

RewriteRule ^drafts/{name}- - [G]
RewriteRule ^{name}-issues/([0-9]+)$ https://code.example.com/{name}/issues/$1 [R=302,L]
RewriteRule ^(docs|guide{n})/(.*)$ https://{name}.example.net/$1/$2 [R=301,L]

RewriteCond %{{HTTP_ACCEPT}} text/html [OR]
RewriteCond %{{HTTP_ACCEPT}} application/xhtml\+xml
RewriteRule ^v{major}\.([0-9]+)/([A-Za-z0-9]+)$ https://{name}.example.net/{major}.$1/index.html#$2 [R=303,NE,L]

RewriteCond %{{HTTP_ACCEPT}} !text/html
RewriteRule ^v{major}\.([0-9]+)/ https://{name}.example.net/{major}.$1/{name}.ttl [R=303,L]

RewriteCond %{{HTTP_ACCEPT}} text/turtle [OR]
RewriteCond %{{HTTP_ACCEPT}} application/x-turtle
RewriteRule ^{kind}/(\w+)$ https://{name}.example.net/$1.ttl [R=303,L]

RewriteCond %{{HTTP_ACCEPT}} application/rdf\+xml
RewriteRule ^{kind}/(\w+)$ https://{name}.example.net/$1.rdf [R=303,L]

RewriteCond %{{HTTP_ACCEPT}} application/(ld\+)?json [NC]
RewriteRule ^{kind}/(\w+)$ https://{name}.example.net/$1.jsonld [R=303,L]

RewriteCond %{{HTTP_ACCEPT}} ^.+$
RewriteCond %{{HTTP_ACCEPT}} !(text/html|\*/\*)
RewriteRule ^{kind}/ - [R=406,L]

RewriteRule ^{kind}/(.+)$ https://{name}.example.net/index.html#$1 [R=303,NE,L]
"""

KINDS = ["terms", "class", "property", "ns", "def", "concept", "id"]

ACCEPTS = ["text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", "text/turtle", "application/rdf+xml",
           "application/ld+json", "application/json", "text/csv", "*/*", ""]

# Half of the requests are for terms. The last path matches no rule.
PATHS = [*["{kind}/Term{serial}"] * 6, "v{major}.{minor}/Term{serial}", "v{major}.{minor}/Term{serial}",
         "docs/page-{serial}.html", "{name}-issues/{serial}", "drafts/{name}-{serial}", "missing/{serial}"]


class Request(NamedTuple):
    path: str
    accept: str

    def as_test(self, answer: str = "") -> str:
        if not self.accept:
            return f"{self.path} {answer}".rstrip() + "\n"
        expect = f"    Expect {answer}\n" if answer else ""
        return f"<Request GET {self.path}>\n    Header Accept {self.accept}\n{expect}</Request>\n"


def words_of(folder: int) -> dict[str, object]:
    return {"n": folder, "name": f"vocab{folder}", "major": 1 + folder % 9, "kind": KINDS[folder % len(KINDS)]}


def write(root: Path, folders: int) -> None:
    for folder in range(folders):
        words = words_of(folder)
        (root / f"www/{words['name']}").mkdir(parents=True, exist_ok=True)
        (root / f"www/{words['name']}/.htaccess").write_text(RULES.format_map(words))
    (root / "httpd.conf").write_text(server.load(*MODULES) + SERVER.format(host=HOST, root=root))


def requests(folders: int, count: int) -> list[Request]:
    """No two have the same path, and the folders come in no order."""
    chance = random.Random(1)
    drawn = []
    for serial in range(count):
        words = words_of(chance.randrange(folders))
        path = chance.choice(PATHS).format(serial=serial, minor=chance.randrange(20), **words)
        drawn.append(Request(f"/{words['name']}/{path}", chance.choice(ACCEPTS)))
    return drawn


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    top, folder_count = Path(sys.argv[1]).resolve(), int(sys.argv[2])
    write(top, folder_count)
    (top / "site.tests").write_text("".join(request.as_test() for request in requests(folder_count, int(sys.argv[3]))))
