"""The files that every drawn site serves.

No name or stem at the top of www/ is a usual name at the top of a disk, because mod_rewrite looks there.
No two files of a folder share a stem, so that MultiViews has one variant at most.
"""
import base64
import hashlib

FOLDERS = ["/", "/docs/", "/docs/deep/", "/shop/"]
IN_EVERY_FOLDER = ["a.html", "b.txt", "job.php", "s.css", "i.png"]
OTHERS = ["index.html", "docs/default.htm", "docs/deep/index.html", "shop/index.php", "a b.txt", "é.html", "bare",
          "page.html.en", "dump.txt.gz", "docs/UP.HTML", "shop/m.fr.json", ".hidden"]
OUTSIDE = ["other/a.html", "other/job.php", "other/docs/b.txt", "other/index.html", "cgi/tool"]
LINKS = {"www/link.html": "a.html", "www/linked": "docs", "www/dangling": "nothing", "www/docs/out": "../../other"}
USERS = ["alice", "bob", "carol"]


def files() -> dict[str, str]:
    served = [folder[1:] + name for folder in FOLDERS for name in IN_EVERY_FOLDER] + OTHERS
    names = [f"www/{name}" for name in served] + OUTSIDE
    return {**{name: "x" for name in names}, "www/zero.txt": "", "www/empty/": ""}


def password_file() -> str:
    """Each user's password is the user's name."""
    hashes = {user: base64.b64encode(hashlib.sha1(user.encode()).digest()).decode() for user in USERS}
    return "".join(f"{user}:{{SHA}}{digest}\n" for user, digest in hashes.items())
