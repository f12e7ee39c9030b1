"""Takes the document root, an include or a variable away from random sites, and has httpd judge the likely answers.

For each request, the tool reads a copy of the site that lacks that part. The assumptions of its answer are then made
true on a running httpd, which must give the same answer. It fails where one differs.
"""
import argparse
import http.client
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from . import assuming, server, serving, tool
from .cases import Json
from .sites.drawing import FEATURES, SiteDraw

MEMBERS = ("status", "location", "filename", "proxy", "handler", "pathInfo", "query", "contentType")
TAKEN_AWAY = ("the document root", "an include", "a variable")
SITE_FOLDERS = ("www", "other", "cgi")
VARIABLE = "${WWW}"


def without_site(site: Json) -> Json:
    """An absent site is assumed to have only the pages that are asked for, so the server gets none either."""
    files = {name: text for name, text in site["files"].items() if name.split("/")[0] not in SITE_FOLDERS}
    return {**site, "files": files, "links": {}}


def names_site_in_pattern(site: Json) -> bool:
    """A variable is assumed to match no pattern, and the real value of ours would match <Directory ~ "/www/a">."""
    return any("/www" in text.replace("@ROOT@/www", "") for name, text in site["files"].items() if name.endswith(".conf"))


def lay_copy(root: Path, copy: Path, taken: str) -> None:
    """The configuration of the server at root, as a clone of it has it."""
    shutil.copytree(root, copy, symlinks=True, ignore=shutil.ignore_patterns("modules", "logs", *SITE_FOLDERS))
    main = copy / "httpd.conf"
    text = f"ServerRoot {root}\n" + main.read_text()
    if taken == "an include":
        text = text.replace("IncludeOptional host.conf", f"IncludeOptional host.conf\nInclude {root.parent}/other.conf")
    main.write_text(text)
    for file in copy.glob("*.conf") if taken == "a variable" else []:
        file.write_text(file.read_text().replace(f"{root}/www", VARIABLE))


def asked(copy: Path, request: Json) -> Json:
    flags = ["-X", request.get("method", "GET"), "--client", request.get("client", "127.0.0.1")]
    flags += ["--local-address", "127.0.0.1"]
    flags += [word for name, value in request.get("headers", {}).items() for word in ("-H", f"{name}: {value}")]
    flags += ["--user", request["user"]] if request.get("user") else []
    reply = request.get("reply", {})
    flags += ["--reply", str(reply["status"])] if reply.get("status") else []
    flags += [word for name, value in reply.get("headers", []) for word in ("--reply-header", f"{name}: {value}")]
    command = [*shlex.split(tool.COMMAND), "request", str(copy / "httpd.conf"), request["url"], "--json", *flags]
    return json.loads(subprocess.run(command, capture_output=True, text=True, check=False).stdout)


def try_site(site: Json, taken: str, folder: Path) -> Counter[str]:
    root, copy = folder / "server", folder / "clone"
    serving.lay(without_site(site), root)
    lay_copy(root, copy, taken)
    counts: Counter[str] = Counter()
    with serving.running(root) as served:
        for request in site["requests"]:
            text = json.dumps(asked(copy, request)).replace(VARIABLE, f"{root}/www").replace(str(copy), str(root))
            result = json.loads(text)
            ours = result["response"] or result["likely"]
            if not ours:
                counts["no answer"] += 1
                continue

            for folder_of_site in SITE_FOLDERS:
                shutil.rmtree(root / folder_of_site, ignore_errors=True)
            (root / "www").mkdir()
            words = assuming.assumptions(result)
            paths = [word for word in words if word.endswith((" exists", " is a folder"))]
            if not all(path.startswith(f"{root}/") and path.isprintable() and "\ufffd" not in path for path in paths):
                counts["assumes a file outside the server's folder, or with a name that is no text"] += 1
                continue

            assuming.lay_assumed(words, Path("/"))
            theirs = json.loads(json.dumps(served.answer(request)).replace("@ROOT@", str(root)))
            found = assuming.differences(ours, theirs, MEMBERS)
            counts["wrong" if found else "decided and right" if result["response"] else "likely and right"] += 1
            if found:
                print(f"{site['name']} without {taken}: {request}\n  assuming {words}\n  {found}")
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sites", type=int, default=60)
    parser.add_argument("--requests", type=int, default=15, help="for each site")
    parser.add_argument("--seed", type=int, default=0, help="of the first site; each further site takes the next")
    args = parser.parse_args()

    counts: Counter[str] = Counter()
    for seed in range(args.seed, args.seed + args.sites):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder).chmod(0o755)
            try:
                site = SiteDraw(seed, list(FEATURES)).site(args.requests)
                kinds = TAKEN_AWAY[:-1] if names_site_in_pattern(site) else TAKEN_AWAY
                counts.update(try_site(site, kinds[seed % len(kinds)], Path(folder).resolve()))
            except (server.StartFailure, OSError, http.client.HTTPException) as failure:
                print(f"site {seed} is left out: {' '.join(str(failure).split())[:200]}", file=sys.stderr)
                counts["sites left out"] += 1
    print("\n".join(f"{times:6} {what}" for what, times in counts.most_common()))
    sys.exit(counts["wrong"] > 0 or counts["likely and right"] == 0)


if __name__ == "__main__":
    main()
