"""Has the sample EnableTls work on a copy of Debian's /etc/apache2, and a running httpd judge the result.

usage: python3 -m httpd_oracle.certificates

Each request must get the same answer over TLS as it got over http before, under a certificate that the client
verifies. Run as root, after `dotnet build`.
"""
import http.client
import shutil
import socket
import ssl
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import server, serving, tool

SAMPLE = tool.REPOSITORY / "artifacts/bin/EnableTls/debug/EnableTls.dll"
NAMES = ["shop.example.com", "www.shop.example.com"]
CHALLENGE = "/.well-known/acme-challenge/token"
PAGES = ["/index.html", "/a b.html", "/docs/index.html", "/staff/plan.html", CHALLENGE]
PATHS = ["/", "/a%20b.html", "/a%20b.html?q=a%26b%20c", "/docs", "/docs/", "/manual/", "/old", "/gone", "/staff/plan.html",
         "/.htaccess", "/absent", "/caf%C3%A9", CHALLENGE]
SITE = """# The shop
Define SHOP {root}/www
<VirtualHost *:80>
\tServerName shop.example.com:80
\tServerAlias www.shop.example.com
\tDocumentRoot ${{SHOP}}
\tAlias /manual \\
\t\t${{SHOP}}/docs
\tRedirect permanent /old /docs/
\tRedirect gone /gone
\t<Directory ${{SHOP}}>
\t\tRequire expr %{{HTTP_HOST}} =~ /shop/ && %{{REQUEST_URI}} != '/staff/plan.html'
\t</Directory>
</VirtualHost>
"""

Answer = tuple[int, str | None, bytes]


def lay(root: Path, modules: list[str]) -> Path:
    """Debian's tree without mod_ssl and mod_rewrite, then with these modules and one more site."""
    root.chmod(0o755)
    etc = Path(shutil.copytree("/etc/apache2", root / "apache2", symlinks=True))
    for link in [*etc.glob("mods-enabled/ssl.*"), *etc.glob("mods-enabled/rewrite.*")]:
        link.unlink()
    for name in modules:
        (etc / f"mods-enabled/{name}.load").symlink_to(f"../mods-available/{name}.load")
    (etc / "ports.conf").write_text((etc / "ports.conf").read_text().replace("Listen ", "Listen 127.0.0.1:"))
    (etc / "httpd.conf").symlink_to("apache2.conf")
    (etc / "sites-available/shop.conf").write_text(SITE.format(root=root))
    (etc / "sites-enabled/shop.conf").symlink_to("../sites-available/shop.conf")
    for page in PAGES:
        file = root / "www" / page[1:]
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(page)
    names = ",".join(f"DNS:{name}" for name in NAMES)
    command = f"openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=shop -addext subjectAltName={names}"
    subprocess.run([*command.split(), "-keyout", root / "key", "-out", root / "certificate"], check=True, capture_output=True)
    return etc


@contextmanager
def running(etc: Path) -> Iterator[None]:
    root = etc.parent
    folders = {f"APACHE_{name}_DIR": str(root) for name in ("RUN", "LOCK", "LOG")}
    env = {**folders, "APACHE_PID_FILE": str(root / "pid"), "APACHE_RUN_USER": "www-data", "APACHE_RUN_GROUP": "www-data"}
    with server.started(etc, ["ServerName localhost", "ServerSignature Off"], root / "pid", env=env) as process:
        yield
    process.wait()


def ask(name: str, path: str, trusted: Path | None = None) -> Answer:
    """Over TLS where a certificate is trusted."""
    connection = http.client.HTTPConnection(name)
    connection.sock = socket.create_connection(("127.0.0.1", 443 if trusted else 80), timeout=10)
    if trusted:
        connection.sock = ssl.create_default_context(cafile=trusted).wrap_socket(connection.sock, server_hostname=name)
    try:
        connection.request("GET", path, headers={"Connection": "close"})
        response = connection.getresponse()
        body = response.read()
        return response.status, response.getheader("Location"), body if response.status == 200 else b""
    finally:
        connection.close()


def run_sample(*arguments: str | Path) -> None:
    subprocess.run(["dotnet", SAMPLE, *arguments], check=True, stdout=subprocess.DEVNULL)


def snapshot(etc: Path) -> dict[Path, tuple[int, Path | bytes]]:
    files = (file for file in etc.rglob("*") if file.is_symlink() or file.is_file())
    return {file: (file.lstat().st_mode, file.readlink() if file.is_symlink() else file.read_bytes()) for file in files}


def judge(root: Path, modules: list[str], flags: list[str]) -> list[tuple[str, object, object]]:
    """Each trial with what was expected and what was seen."""
    etc = lay(root, modules)
    files = snapshot(etc)
    with running(etc):
        before = {(name, path): ask(name, path) for name in NAMES for path in PATHS}

    run_sample(etc / "apache2.conf", NAMES[0], root / "certificate", root / "key", root / "undo", *flags)
    trials: list[tuple[str, object, object]] = []
    with running(etc):
        for (name, path), (status, location, body) in before.items():
            secure = status, location and location.replace("http://", "https://"), body
            plain = (301, f"https://{name}{path}", b"") if flags and path != CHALLENGE else (status, location, body)
            trials.append((f"http://{name}{path}", folded(plain), folded(ask(name, path))))
            trials.append((f"https://{name}{path}", secure, ask(name, path, root / "certificate")))

    run_sample("--undo", root / "undo")
    return [*trials, ("the files after the undo are as before", True, snapshot(etc) == files)]


def folded(answer: Answer) -> Answer:
    """httpd writes its escapes in lower case."""
    status, location, body = answer
    return status, location and location.lower(), body


def main() -> int:
    serving.isolate()
    trials = []
    for modules, flags in ([], []), ([], ["--redirect"]), (["rewrite"], ["--redirect"]):
        with tempfile.TemporaryDirectory() as root:
            trials += [(f"{modules} {flags} {name}", *results) for name, *results in judge(Path(root), modules, flags)]
    wrong = [f"{name}: expected {expected}, got {seen}" for name, expected, seen in trials if expected != seen]
    print(*wrong, f"{len(trials)} trials, {len(wrong)} wrong", sep="\n")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
