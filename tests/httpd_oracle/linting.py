"""Confirms the findings of `apacheconf lint` on a running httpd.

The cases are the examples of docs/lint.md and those of fixtures/lint/cases. For each finding with a request, the
files that it takes to exist are made. httpd must then answer as `apacheconf request` does with the finding's own
arguments, and its answer must show the rule's harm. Exits 1 where it does not.
"""
import argparse
import http.client
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urlsplit

from . import cases, serving, tool
from .cases import Json

STRANGER = "203.0.113.1"
MOST_REDIRECTS = 20
COMPARED = ["status", "location", "proxy", "handler"]
VERDICTS = ["confirmed", "wrong", "with no request", "for an address other than 127.0.0.1"]


def examples() -> Iterator[tuple[str, str]]:
    """The name and text of each rule's harmful example."""
    page = (tool.REPOSITORY / "docs/lint.md").read_text()
    for rule, harmful in re.findall(r"### (\S+).*?```apache\n(.*?)```", page, re.S):
        yield f"{rule}: the example", harmful


def other_cases() -> Iterator[tuple[str, str]]:
    """The same for the fixtures. A case with a main file of its own is no server that could be started."""
    for file in sorted((tool.REPOSITORY / "fixtures/lint/cases").iterdir()):
        for case in re.split(r"^## ", file.read_text(), flags=re.M)[1:]:
            name, _, text = case.partition("\n")
            if not name.startswith("none") and "# /srv/httpd.conf" not in text:
                yield name, text


def site_of(text: str) -> Json:
    parts = re.split(r"^# /srv/(\S+)\n", f"# /srv/host.conf\n{text}\n", flags=re.M)[1:]
    return {"files": {name: lines.replace("/srv", cases.ROOT) for name, lines in zip(parts[::2], parts[1::2])}}


def run_tool(*arguments: str) -> Json:
    return json.loads(subprocess.run([tool.COMMAND, *arguments, "--json"], capture_output=True).stdout)


def make_files(request: Json, root: Path) -> None:
    for name in request["exists"]:
        path = root / "www" / name
        if not path.is_relative_to(root):
            raise ValueError(f"{path} is outside the case")
        (path if name.endswith("/") else path.parent).mkdir(parents=True, exist_ok=True)
        path.touch()


def ask(served: serving.RunningSite, request: Json) -> list[Json]:
    """httpd's answers: one, or one for each redirect that is followed. Whatever its name, a URL goes to 127.0.0.1."""
    client = request["client"] or STRANGER
    # The client gets its address in the namespace that serving has made, where nothing else is reached.
    subprocess.run(["ip", "address", "replace", client, "dev", "lo"], check=True)
    headers = {header["name"]: header["value"] for header in request["headers"]}
    sent = {"url": request["url"], "method": request["method"], "headers": headers, "client": client}
    answers = [served.answer(sent)]
    while request["follow"] and "location" in answers[-1] and len(answers) < MOST_REDIRECTS:
        location = answers[-1]["location"].replace(cases.ROOT, str(served.root))
        answers.append(served.answer({**sent, "url": location}))
    return answers


def believes_header(served: serving.RunningSite, request: Json) -> bool:
    """Whether httpd has taken the address in the request's header for the client's."""
    return ask(served, request)[0]["headers"].get("x-client") == request["headers"][0]["value"]


def shows_harm(finding: Json, answers: list[Json]) -> bool:
    message = finding["message"]
    last = answers[-1]
    target = last.get("location") or last.get("proxy") or ""
    match finding["rule"]:
        case "client-picks-host":
            return "attacker" in (urlsplit(target).hostname or "")
        case "location-reopens" | "require-grants-all" | "child-drops-rules":
            return last["status"] == 200
        case "secret-served":
            return last["status"] == 200 and "handler" not in last
        case "status-open" | "handler-any-extension":
            return "handler" in last or "proxy" in last
        case "limit-leaves-open":
            return last["status"] not in (401, 403)
        case "mixed-access":
            return last["status"] == (403 if "gets 403" in message else 200)
        case "loop":
            return last["status"] == 500 or len(answers) == MOST_REDIRECTS
        case "redirect-leaks-path":
            return cases.ROOT in target
        case "proxy-slash":
            return re.search(r"(//|[^/])page\b", target) is not None
        case "header-twice":
            return any(", " in value and name in message.lower() for name, value in last["headers"].items())
        case "empty-alternative":
            return last["status"] == 403
        case "cors-any-origin":
            allowed = [last["headers"].get(f"access-control-allow-{name}") for name in ("origin", "credentials")]
            return allowed == ["https://attacker.example", "true"]
    raise ValueError(f"{finding['rule']} has no test of its harm")


def is_open_proxy(served: serving.RunningSite) -> bool:
    """mod_outcome points mod_proxy at the site's own back end, so the URL is never fetched."""
    subprocess.run(["ip", "address", "replace", STRANGER, "dev", "lo"], check=True)
    connection = http.client.HTTPConnection("127.0.0.1", 80, serving.PATIENCE_SECONDS, (STRANGER, 0))
    connection.request("GET", "http://127.0.0.1:8080/", headers={"Connection": "close"})
    connection.getresponse().read()
    return json.loads(served.process.stdout.readline()).get("handler") == "proxy-server"


def answers_without(finding: Json, root: Path) -> list[Json]:
    """httpd's answers once the finding's line is gone."""
    file = Path(finding["file"])
    lines = file.read_text().splitlines(keepends=True)
    start = finding["line"] - 1
    # A comment is continued by a backslash too, so this takes the whole directive.
    file.write_text("".join([*lines[:start], "#", *lines[start:]]))
    with serving.running(root) as served:
        answers = ask(served, finding["request"])
    file.write_text("".join(lines))
    return answers


def status_with_overrides(finding: Json, root: Path) -> int:
    """httpd's status once it reads the .htaccess file of the finding."""
    host = root / "host.conf"
    lines = host.read_text()
    host.write_text(f"{lines}\n<Directory {Path(finding['file']).parent}>\nAllowOverride All\n</Directory>\n")
    with serving.running(root) as served:
        status = ask(served, finding["request"])[0]["status"]
    host.write_text(lines)
    return status


def is_harmful(finding: Json, answers: list[Json], root: Path) -> bool:
    if finding["rule"] == "htaccess-ignored":
        statuses = (answers[0]["status"], status_with_overrides(finding, root))
        is_refusal = "would refuse" in finding["message"]
        return statuses in ([(200, 401), (200, 403), (200, 404)] if is_refusal else [(404, 200), (404, 301)])
    if finding["rule"] == "shadowed-mapping":
        return answers == answers_without(finding, root)
    if finding["rule"] == "remoteip-trusts-all":
        with serving.running(root, 'Header always set X-Client "expr=%{REMOTE_ADDR}"') as served:
            return believes_header(served, finding["request"])
    return shows_harm(finding, answers)


def fault_in(finding: Json, root: Path) -> str | None:
    if finding["rule"] == "open-proxy":
        with serving.running(root) as served:
            return None if is_open_proxy(served) else "httpd is no proxy"

    request = finding["request"]
    first_only = [word for word in request["arguments"] if word != "-L"]
    simulated = cases.portable(run_tool(*first_only), root)["response"]
    make_files(request, root)
    with serving.running(root) as served:
        answers = ask(served, request)
    if not simulated or any(simulated[member] != answers[0].get(member) for member in COMPARED):
        return f"request says {simulated}, and httpd {answers[0]}"
    return None if is_harmful(finding, answers, root) else f"no harm in {answers[-1]}"


def verdicts_on(name: str, site: Json, needs_finding: bool) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        serving.lay(site, root)
        diagnostics = run_tool("lint", str(root / "httpd.conf"), "--server-root", str(root))["diagnostics"]
        findings = [found for found in diagnostics if "rule" in found]
        if needs_finding and not findings:
            print(f"{name}: no finding")
            yield "wrong"
        for finding in findings:
            if "request" not in finding and finding["rule"] != "open-proxy":
                yield "with no request"
            elif finding.get("request", {}).get("localAddress"):
                yield "for an address other than 127.0.0.1"
            elif fault := fault_in(finding, root):
                print(f"{name}: {finding['rule']}: {fault}")
                yield "wrong"
            else:
                yield "confirmed"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m httpd_oracle.linting", description=__doc__)
    parser.add_argument("words", nargs="*", help="keep to the cases whose names hold one of these")
    parser.add_argument("--sites", type=Path, help="take the cases from a file that httpd_oracle.sites has written")
    args = parser.parse_args()
    if args.sites:
        sites = [(site["name"], site) for site in cases.read(args.sites)]
    else:
        sites = [(name, site_of(text)) for name, text in [*examples(), *other_cases()]]
    chosen = [(name, site) for name, site in sites if any(word in name for word in args.words or [""])]
    counts = Counter(verdict for name, site in chosen for verdict in verdicts_on(name, site, not args.sites))
    print(f"{len(chosen)} cases: " + ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS))
    sys.exit(1 if counts["wrong"] or not counts["confirmed"] else 0)


if __name__ == "__main__":
    main()
