"""Sites from Debian's web applications: their rules, their links, and a sample of their files' names."""
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from ..cases import Json
from ..chance import Chance
from .visits import visits

PACKAGES = ["wordpress", "roundcube-core", "dokuwiki", "mediawiki", "phpmyadmin"]
REQUESTS_FOR_EACH = 250
SAMPLED_PATHS = 120
SYSTEM_PATH = re.compile(r"(?<=[\s:])/(?=etc/|usr/|var/|srv/)")
COMMENTED_RULE = re.compile(r"^#(?=Rewrite|Header|Options|</?IfModule)", re.M)


class Setup(NamedTuple):
    """One way to install a package. Its files are written over the package's, and name paths as on Debian."""
    name: str
    base: str
    served: str
    files: dict[str, str]
    routes: list[str] = []


def sites(folder: Path, chance: Chance) -> list[Json]:
    found = []
    for package in PACKAGES:
        deb = next(folder.glob(f"{package}_*.deb"), None)
        if deb is None:
            sys.exit(f"{folder} has no {package}_*.deb")
        with tempfile.TemporaryDirectory() as name:
            root = Path(name).resolve()
            subprocess.run(["dpkg", "-x", deb, root], check=True)
            links = keep_links_inside(root)
            found += [site(setup, root, links, chance) for setup in setups(package, root)]
    return found


def setups(package: str, root: Path) -> Iterator[Setup]:
    def read(name: str) -> str:
        return (root / name).read_text()

    def opened(folder: str, mapping: str) -> str:
        return f"{mapping} /{folder}\n<Directory /{folder}>\nAllowOverride All\nRequire all granted\n</Directory>\n"

    # Debian's apache2.conf opens this folder.
    share = "<Directory /usr/share>\nRequire all granted\n</Directory>\n"
    match package:
        case "wordpress":
            served = "usr/share/wordpress"
            routes = ["hello-world/", "feed/", "wp-json/wp/v2/posts", "files/2024/a.png", "wp-admin", "wp-admin/"]
            _, _, single, _, multiple = re.split(r"^##\n", read("etc/wordpress/htaccess"), flags=re.M)
            for name, rules in {"single": single, "multisite": multiple}.items():
                files = {"host.conf": opened(served, "DocumentRoot"),
                         "etc/wordpress/htaccess": COMMENTED_RULE.sub("", rules)}
                yield Setup(f"wordpress-{name}", "/", served, files, routes)
            example = read("usr/share/doc/wordpress/examples/apache.conf").split("hosted off /blog")[1]
            lines = re.findall(r"^[\t ].*\n", example.split("# Tips")[0], re.M)
            files = {"main.conf": "".join(lines), "etc/wordpress/htaccess": COMMENTED_RULE.sub("", single)}
            yield Setup("wordpress-blog", "/blog/", served, files, routes)
        case "roundcube-core":
            served = "var/lib/roundcube/public_html"
            routes = ["installer/", "config/config.inc.php", "logs/errors.log", "0123456789abcdef/", "CHANGELOG.md"]
            files = {"main.conf": f"Alias /roundcube /{served}\n" + read("etc/roundcube/apache.conf")}
            yield Setup("roundcube", "/roundcube/", served, files, routes)
            files = {"host.conf": opened("var/lib/roundcube", "DocumentRoot"),
                     "etc/roundcube/htaccess": COMMENTED_RULE.sub("", read("etc/roundcube/htaccess"))}
            yield Setup("roundcube-uncommented", "/", "var/lib/roundcube", files, routes)
        case "dokuwiki":
            served = "usr/share/dokuwiki"
            routes = ["wiki:start", "_media/wiki:logo.png?w=20", "_detail/a%20b.png", "_export/raw/start", "VERSION",
                      "lib/exe/xmlrpc.php"]
            rules = read(f"{served}/.htaccess.dist")
            for name, text in {"dokuwiki": rules, "dokuwiki-uncommented": COMMENTED_RULE.sub("", rules)}.items():
                files = {"main.conf": opened(served, "Alias /dokuwiki"), "etc/dokuwiki/htaccess": text}
                yield Setup(name, "/dokuwiki/", served, files, routes)
        case "mediawiki":
            files = {"main.conf": read("etc/apache2/conf-available/mediawiki.conf")}
            yield Setup("mediawiki", "/mediawiki/", "var/lib/mediawiki", files, ["rest.php/v1/page/A", "images/a.png"])
        case "phpmyadmin":
            files = {"main.conf": share + read("etc/phpmyadmin/apache.conf")}
            yield Setup("phpmyadmin", "/phpmyadmin/", "usr/share/phpmyadmin", files, ["index.php?route=/sql"])


def keep_links_inside(root: Path) -> dict[str, str]:
    """Makes each link of an unpacked package relative, and gives them all."""
    links = {}
    for link in [path for path in sorted(root.rglob("*")) if path.is_symlink()]:
        target = os.readlink(link)
        if target.startswith("/"):
            target = os.path.relpath(root / target[1:], link.parent)
            link.unlink()
            link.symlink_to(target)
        links[str(link.relative_to(root))] = target
    return links


def sampled_path(served: Path, chance: Chance) -> Path:
    """The end of a random walk down the folders, so that shallow paths are as common as in real requests."""
    path = served
    while path.is_dir() and any(path.iterdir()) and (path == served or chance.happens(0.85)):
        path = chance.choice(sorted(path.iterdir()))
    return path


def site(setup: Setup, root: Path, links: dict[str, str], chance: Chance) -> Json:
    served = root / setup.served
    sample = [sampled_path(served, chance) for _ in range(SAMPLED_PATHS)]
    rule_files = sorted(root.rglob(".htaccess"))
    guarded = [path for file in rule_files if file.is_relative_to(served) for path in sorted(file.parent.iterdir())[:8]]
    indexes = [index for path in [served, *sample] if path.is_dir() for index in sorted(path.glob("index.*"))]
    link_targets = [root / link for link in links]

    files = {}
    for path in [*link_targets, *sample, *guarded, *indexes, *rule_files]:
        real = path.resolve()
        if real.is_dir() and real.is_relative_to(root):
            files[f"{real.relative_to(root)}/"] = ""
        elif real.is_file() and real.is_relative_to(root):
            files[str(real.relative_to(root))] = real.read_text() if path.name == ".htaccess" else "x"
    files |= {name: SYSTEM_PATH.sub("@ROOT@/", text) for name, text in setup.files.items()}

    paths = [quote(str(path.relative_to(served))) + "/" * path.is_dir() for path in sample + guarded]
    requests = visits(chance, setup.base, paths + setup.routes * 6, REQUESTS_FOR_EACH)
    return {"name": setup.name, "files": files, "links": links, "requests": requests}
