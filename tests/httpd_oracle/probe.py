"""Puts one directive into one context and asks `httpd -t` about it. Shared by the catalog and the sweep."""
import http.client
import re
import tempfile
from functools import cache
from pathlib import Path

from . import httpd, server

IRREGULAR = {"core.c": "core", "http_core.c": "http", "util_ldap.c": "ldap",
             "event.c": "mpm_event", "worker.c": "mpm_worker", "prefork.c": "mpm_prefork"}

# Each context as the sections that make it.
CONTEXTS = {
    "Server": [],
    "VirtualHost": ["VirtualHost *:80"],
    "Directory": ["Directory /srv"],
    "Location": ["Location /a"],
    "Files": ["Files a"],
    "If": ["If true"],
    "Proxy": ["Proxy balancer://a"],
    "Limit": ["Location /a", "Limit GET POST"],
}

COUNTS = {"NO_ARGS": [0], "FLAG": [1], "TAKE1": [1], "TAKE2": [2], "TAKE3": [3], "TAKE12": [1, 2], "TAKE23": [2, 3],
          "TAKE13": [1, 3], "TAKE123": [1, 2, 3], "ITERATE": [1], "ITERATE2": [2], "RAW_ARGS": [1, 2, 3, 0],
          "TAKE_ARGV": [1, 2, 3]}
VALUES = ["On", "1", "/tmp", "/etc/passwd", "none", "a.example", "http://a.example/", "all",
          "100000", "127.0.0.1", "default"]

# Arguments for directives that accept none of the values above.
SAMPLE_LINES = Path(__file__).with_name("samples.tsv").read_text().splitlines()
SAMPLES = dict(line.split("\t") for line in SAMPLE_LINES if not line.startswith("#"))

# In the manual or in httpd's tables, but nothing that a configuration can use.
NOT_DIRECTIVES = {"LuaHookPreTranslate", "MDCertificateMonitor", "Lua_____ByteCodeHack",
                  "=pod", "=back", "=cut", "__END__"}

CONTEXT_ERROR = re.compile(r"cannot occur|not allowed (in|here|inside)|only (used|allowed|valid) in"
                           r"|not valid in|only valid inside")


def module_name(source: str) -> str:
    return IRREGULAR.get(source) or source.removeprefix("mod_").removesuffix(".c")


@cache
def preamble(module: str, with_proxy: bool) -> str:
    """LoadModule lines for the module, what it depends on, and an MPM."""
    wanted = [module, "authz_core"] + ["proxy"] * with_proxy + ([] if module.startswith("mpm_") else ["mpm_prefork"])
    files = [path for name in wanted if httpd.load_file(name).exists()
             for path in httpd.with_dependencies(httpd.load_file(name))]
    lines = [line.strip() for path in files for line in path.read_text().splitlines()]
    return "".join(f"{line}\n" for line in dict.fromkeys(lines) if line.startswith("Load"))


def text(name: str, module: str, arguments: str, sections: list[str]) -> str:
    with_proxy = any(section.startswith("Proxy") for section in sections)
    return preamble(module, with_proxy) + lines(name, arguments, sections)


def lines(name: str, arguments: str, sections: list[str]) -> str:
    if name.startswith("<"):
        body = "Require all granted\n" * name.startswith("<Require")
        line = f"{name} {arguments}".strip() + f">\n{body}</{name[1:]}>\n"
        line = "<If true>\n</If>\n" * name.startswith("<Else") + line
        line = f"<RequireAll>\nRequire all granted\n{line}</RequireAll>\n" if name == "<RequireNone" else line
    else:
        line = f"{name} {arguments}\n"
    opening = "".join(f"<{section}>\n" for section in sections)
    closing = "".join(f"</{section.split()[0]}>\n" for section in reversed(sections))

    # ProxySet tunes a worker that an earlier line of the same server has made.
    worker = "ProxyPass /a http://a.example\n" * line.startswith("ProxySet http")
    if opening.startswith("<VirtualHost"):
        return opening.replace("\n", f"\n{worker}", 1) + line + closing
    return worker + opening + line + closing


def refusal(configuration: str) -> str | None:
    """What httpd says against the text, or None where it accepts it."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "logs").mkdir()
        file = Path(folder, "httpd.conf")
        file.write_text(configuration)
        return httpd.check(file).get("error", {}).get("message")


def htaccess_refusal(module: str, content: str, override: str = "All Options=All,MultiViews") -> str | None:
    """What a running httpd logs against an .htaccess file, or None where it accepts it."""
    with tempfile.TemporaryDirectory() as name:
        folder, (port,) = Path(name), server.free_ports(1)
        (folder / ".htaccess").write_text(content)
        configuration = preamble(module, False)
        if "mime_module" in configuration:
            configuration += "TypesConfig /dev/null\n"
        configuration += f"ServerName localhost\nDocumentRoot {folder}\nDefaultRuntimeDir {folder}\n"
        configuration += f"<Directory {folder}>\nAllowOverride {override}\n</Directory>\n"
        (folder / "httpd.conf").write_text(configuration)
        with server.running(folder, [port]):
            try:
                server.request(port, "/absent")
            except (OSError, http.client.HTTPException):
                pass  # The directive may break the response; only the reading of the file matters.
        log = (folder / "error.log").read_text(errors="replace")
        return next((line for line in log.splitlines() if "/.htaccess: " in line), None)


def table_allows(allowed: set[str], context: str) -> bool:
    everywhere = {"OR_OPTIONS", "OR_FILEINFO", "OR_INDEXES"}
    if context in ("Server", "VirtualHost") or "EXEC_ON_READ" in allowed:
        return bool(allowed & (everywhere | {"RSRC_CONF"}))
    if context == "Proxy" and "PROXY_CONF" in allowed:
        return True
    return bool(allowed & (everywhere | {"OR_LIMIT", "OR_AUTHCFG", "ACCESS_CONF"}))


def samples(name: str, module: str, arity: str, allowed: set[str]) -> tuple[list[str], bool]:
    """Arguments for each form of the directive, and whether httpd accepts them anywhere."""
    listed = SAMPLES[name].split(" | ") if name in SAMPLES else []
    tries = listed or [" ".join([v] * n) for n in COUNTS[arity] for v in VALUES]
    for context in ("Server", "Location", "VirtualHost", "Proxy"):
        for arguments in tries if table_allows(allowed, context) else []:
            if not refusal(text(name, module, arguments, CONTEXTS[context])):
                return listed or [arguments], True
    return tries[:1], False
