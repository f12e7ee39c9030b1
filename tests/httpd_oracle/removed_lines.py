"""Drops a line from each recorded site, and has a running httpd judge what `apacheconf diff` says of that.

It counts how often a drop that changes a recorded answer is found unaided, and whether each request that is reported
really gets two answers. It fails where one does not, or where fewer than 90% are found.
"""
import argparse
import http.client
import json
import random
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from . import cases, server, serving, tool
from .cases import Json
from .modules import case_file, case_site

STRANGER = "203.0.113.1"
LEAST_SHARE = 0.9


class Served(NamedTuple):
    """httpd's answer, with what a recorded one leaves out."""
    answer: Json
    file: str | None
    content_type: str | None
    has_expires: bool


def droppable(site: Json) -> list[tuple[str, int]]:
    """Each file and line that holds a directive. A section's tag cannot go alone."""
    return [(name, number) for name, text in site["files"].items() if name.endswith((".conf", ".htaccess"))
            for number, line in enumerate(text.split("\n")) if line.strip() and line.strip()[0] not in "<#"]


def without(site: Json, name: str, number: int) -> Json:
    lines = site["files"][name].split("\n")
    return {**site, "files": site["files"] | {name: "\n".join(lines[:number] + lines[number + 1:])}}


def reported(old: Path, new: Path) -> list[Json]:
    command = [*shlex.split(tool.COMMAND), "diff", str(old / "httpd.conf"), str(new / "httpd.conf"), "--json"]
    return json.loads(subprocess.run(command, capture_output=True, text=True, check=False).stdout)["requests"]


def as_request(difference: Json) -> Json | None:
    """Null for a request that cannot be sent to 127.0.0.1, or that needs a password."""
    client = difference["client"] or STRANGER
    is_elsewhere = difference["localAddress"] not in (None, "127.0.0.1")
    if ":" in client or client.startswith("0.") or is_elsewhere or difference["user"]:
        return None
    headers = {header["name"]: header["value"] for header in difference["headers"]}
    request = {"url": difference["url"], "method": difference["method"], "headers": headers, "client": client}
    if reply := difference["reply"]:
        request["reply"] = {"status": reply["status"], "headers": [[one["name"], one["value"]] for one in reply["headers"]]}
    return request


def answers(root: Path, requests: list[Json]) -> list[Served | None]:
    """Each answer, or None where httpd gave no well-formed one."""
    found: list[Served | None] = []
    while len(found) < len(requests):
        with serving.running(root) as served:
            # This process is alone in its network by now. There, any address may be a client's.
            subprocess.run("ip route replace local 0.0.0.0/0 dev lo".split(), check=True)
            try:
                for request in requests[len(found):]:
                    answer = served.answer(request)
                    found.append(Served(answer, served.last_file, served.last_type, served.last_had_expires))
            except (OSError, http.client.HTTPException):
                found.append(None)
    return found


def really_differs(difference: Json, old: Served | None, new: Served | None) -> bool:
    if old is None or new is None:
        return old != new
    names_file = difference["old"]["filename"] or difference["new"]["filename"]
    is_other_page = (old.file, old.content_type) != (new.file, new.content_type)
    has_other_error_page = bool(difference["old"]["status"] != 200 and names_file and is_other_page)
    return old.answer != new.answer or old.has_expires != new.has_expires or has_other_error_page


def try_drop(site: Json, name: str, number: int, folder: Path) -> Counter[str]:
    label = f"{site['name']} {name}:{number + 1} `{site['files'][name].splitlines()[number].strip()}`"
    old, new = folder / "old", folder / "new"
    serving.lay(site, old)
    serving.lay(without(site, name, number), new)
    differences = reported(old, new)
    sendable = [(difference, request) for difference in differences if (request := as_request(difference))]
    requests = [request for _, request in sendable]
    try:
        after = answers(new, requests + site["requests"])
    except server.StartFailure:
        return Counter({"httpd does not start": 1, "unconfirmed": len(differences)})

    counts = Counter({"drops": 1, "reported": len(differences), "not sendable": len(differences) - len(sendable)})
    for (difference, request), one, other in zip(sendable, answers(old, requests), after):
        if really_differs(difference, one, other):
            counts["confirmed"] += 1
        else:
            counts["unconfirmed"] += 1
            print(f"unconfirmed: {label}\n  {request}\n  httpd {one}")
            print(f"  old {difference['old']}\n  new {difference['new']}")

    pairs = zip(site["requests"], after[len(requests):])
    changed = [request for request, served in pairs if served and served.answer != request["httpd"]]
    if changed:
        counts["change a recorded answer"] += 1
        counts["of those, found"] += bool(differences)
    if changed and not differences:
        print(f"missed: {label}\n  {changed[0]}")
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, nargs="?", help="recorded sites, in place of the cases of fixtures/modules")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--lines", type=int, default=1, help="how many lines of each site, one at a time")
    parser.add_argument("--sites", type=int, help="only the first so many")
    args = parser.parse_args()

    chance = random.Random(args.seed)
    counts: Counter[str] = Counter()
    sites = cases.read(args.file) if args.file else case_site.recorded_sites(case_file.paths())
    for site in sites[:args.sites]:
        lines = droppable(site)
        for name, number in chance.sample(lines, min(args.lines, len(lines))):
            with tempfile.TemporaryDirectory() as folder:
                Path(folder).chmod(0o755)
                counts.update(try_drop(site, name, number, Path(folder).resolve()))
    print("\n".join(f"{times:6} {what}" for what, times in counts.items()))
    sys.exit(counts["unconfirmed"] > 0 or counts["of those, found"] < LEAST_SHARE * counts["change a recorded answer"])


if __name__ == "__main__":
    main()
