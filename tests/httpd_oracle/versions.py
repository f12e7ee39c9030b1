"""Works with older releases of httpd 2.4, from a clone of its repository.

usage: python3 -m httpd_oracle.versions build CLONE VERSION FOLDER   build one; APACHECONF_HTTPD=FOLDER then asks that
       python3 -m httpd_oracle.versions directives CLONE             write since.tsv of the catalog

needs: apt-get install apache2-dev autoconf libtool-bin libpcre3-dev make
"""
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from . import tool

CATALOG = tool.REPOSITORY / "src/ApacheConf/Catalog"
FIRST_RELEASE = 1
BUILD_FILES = [*(f"/usr/share/apr-1.0/build/{name}" for name in ("apr_common.m4", "find_apr.m4", "find_apu.m4", "PrintPath")),
               "/usr/share/misc/config.guess", "/usr/share/misc/config.sub", "/usr/share/libtool/build-aux/ltmain.sh"]
CONFIGURE = ("--with-apr=/usr/bin/apr-1-config --with-apr-util=/usr/bin/apu-1-config --with-pcre=/usr/bin/pcre-config "
             "--enable-mods-shared=most --enable-cgi --enable-mpms-shared=all --with-mpm=prefork --enable-unixd=static "
             "--enable-log-config=static --enable-version=static --enable-logio=static").split()

# For a clone whose tags end before these releases. Any other directive that its last tag lacks gets the next number.
FROM_CHANGES = {"SSLVHostSNIPolicy": 66, "ListenTCPDeferAccept": 66, "SetEnvFromFile": 72}


def git(clone: str, *words: str) -> bytes:
    return subprocess.run(["git", "-C", clone, *words], capture_output=True, check=True).stdout


def build(clone: str, version: str, prefix: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "x", "-C", folder], input=git(clone, "archive", version), check=True)
        for file in BUILD_FILES:
            shutil.copy(file, Path(folder, "build"))
        for generated in Path(folder, "server").glob("util_expr_*.[ch]"):
            generated.touch()  # Else make would ask for bison.
        with Path(folder, "modules/ssl/ssl_private.h").open("a") as header:
            header.write("#undef ERR_GET_FUNC\n#define ERR_GET_FUNC(error) 0\n")  # OpenSSL 3 has none.

        # mod_ssl of 2.4.25 and before does not compile with today's OpenSSL.
        without = ["--disable-ssl"] * (int(version.split(".")[2]) < 26)
        configure = ["./configure", f"--prefix={Path(prefix).resolve()}", "CFLAGS=-O0 -w -fcommon", *CONFIGURE, *without]
        for command in (["autoheader"], ["autoconf"], configure, ["make"], ["make", "install"]):
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def words_in(clone: str, release: int) -> set[str]:
    """Every word of a release's modules that could name a directive. mod_ssl's table leaves out the SSL."""
    pattern = r'"<?[A-Za-z][A-Za-z0-9_]+"|SSL_CMD_[A-Z]+\([A-Za-z0-9]+|define [A-Z_]+ +"<?[A-Za-z]+"'
    text = git(clone, "grep", "-ohE", pattern, f"2.4.{release}", "--", "modules", "server", "os", "include").decode()
    return {word.lower() for word in re.findall(r'"(<?\w+)"', text) + [f"SSL{name}" for name in re.findall(r"\((\w+)", text)]}


def write_directives(clone: str) -> None:
    releases = sorted(int(tag[4:]) for tag in git(clone, "tag", "-l", "2.4.*").decode().split() if tag[4:].isdigit())
    words = {release: words_in(clone, release) for release in releases if release >= FIRST_RELEASE}
    rows = []
    for line in (CATALOG / "directives.tsv").read_text().splitlines():
        name, *fields = line.split("\t")
        if line.startswith("#") or fields[0] == "perl":
            continue
        lacking = [release for release in words if name.lower() not in words[release]]
        since = lacking and max(lacking[-1] + 1, FROM_CHANGES.get(name, 0))
        rows += [f"{name}\t{since}\n"] if since else []
    head = "# Written by tests/httpd_oracle/versions.py.\n# name\tlast number of the first 2.4 that has it\n"
    (CATALOG / "since.tsv").write_text(head + "".join(rows))


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["build", clone, version, prefix]:
            build(clone, version, prefix)
        case ["directives", clone]:
            write_directives(clone)
        case _:
            sys.exit(__doc__)
