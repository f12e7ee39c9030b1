"""Sites from h5bp's rules: its .htaccess file, its server, and each of its snippets."""
import re
from pathlib import Path

from ..cases import Json
from ..chance import Chance
from .visits import visits

FILES = ("index.html 404.html about/index.html app.php css/main.css css/main.css.gz css/main.css.br js/app.js "
         "js/app.js.gz js/app.mjs js/app.js.map img/logo.png img/logo.svg img/logo.svgz img/photo.jpg img/photo.webp "
         "img/photo.avif favicon.ico fonts/a.woff2 fonts/a.ttf feed.rss feed.atom data.json data.geojson sitemap.xml "
         "site.webmanifest robots.txt doc.pdf film.mp4 app.wasm notes.md event.ics backup.sql site.conf error.log "
         "index.html~ .git/config .env .well-known/security.txt .well-known/.hidden").split()
PATHS = [*FILES, "", "about", "about/", "css/", ".git/", ".well-known/", "css/main.123.css", "js/app.abc.js", "none"]

# The recorded server has its own modules, ports, logs and certificate.
SERVERS_OWN = re.compile(r"^\s*(ServerRoot|LoadModule|Listen|TypesConfig|Include h5bp/tls/|Include vhosts/).*", re.M)
COMMENTED_SECTION = re.compile(r"^# <IfModule .*?^# </IfModule>", re.M | re.S)


def sites(folder: Path, chance: Chance) -> list[Json]:
    snippets = {str(path.relative_to(folder)): without_comments(path.read_text())
                for path in sorted(folder.glob("h5bp/**/*.conf")) if path.parent.name != "tls"}
    distributed = (folder / "dist/.htaccess").read_text()
    whole = COMMENTED_SECTION.sub(lambda found: re.sub(r"^# ?", "", found[0], flags=re.M), distributed)
    main = (folder / "httpd.conf").read_text() + (folder / "vhosts/templates/no-ssl.example.com.conf").read_text()
    main = SERVERS_OWN.sub("", without_comments(main)).replace("/var/www/example.com/public", "@ROOT@/www")

    found = [site("htaccess", {"www/.htaccess": distributed}, chance, 400),
             site("htaccess-uncommented", {"www/.htaccess": whole}, chance, 400),
             site("server", {"main.conf": main, **snippets}, chance, 400)]
    for name, text in snippets.items():
        if name != "h5bp/basic.conf":
            found.append(site(f"{Path(name).stem}-htaccess", {"www/.htaccess": text}, chance, 15))
            found.append(site(f"{Path(name).stem}-host", {"host.conf": "RewriteEngine On\n" + text}, chance, 15))
    return found


def without_comments(text: str) -> str:
    return re.sub(r"^\s*(#.*)?\n", "", text, flags=re.M)


def site(name: str, rules: dict[str, str], chance: Chance, count: int) -> Json:
    files = rules | {f"www/{file}": "x" for file in FILES}
    return {"name": f"h5bp-{name}", "files": files, "requests": visits(chance, "/", PATHS, count)}
