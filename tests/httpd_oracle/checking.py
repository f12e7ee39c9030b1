"""Records whether `httpd -t` accepts directives, for ConformanceTests.

usage: python3 -m httpd_oracle.checking sweep FILE [NAME...]    every directive, or these, in every context
                                                                and with 0 to 5 arguments
"""
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import cases, httpd, probe, server
from .cases import Json

ARITY_ERROR = re.compile(r"takes (no|one|two|three|1-2)|requires at least|must be On or Off"
                         r"|requires additional arg|[Tt]oo many arg|too few")
CONTEXTS = {
    **probe.CONTEXTS,
    "Directory in a host": ["VirtualHost *:80", "Directory /srv"],
    "If in Location": ["Location /a", "If true"],
    "Files in Directory": ["Directory /srv", "Files a"],
}


def trial(name: str, file: str, text: str, refusal: str | None) -> Json:
    """`check` must find a wrong context or arity. It need not judge every value."""
    if refusal is None:
        verdict = "accepted"
    elif probe.CONTEXT_ERROR.search(refusal) or ARITY_ERROR.search(refusal):
        verdict = "refused"
    else:
        verdict = "refused for a value"
    found = {"name": name, "files": {file: text}, "verdict": verdict}
    return found | {"message": re.sub(r".*(conf|htaccess): ", "", refusal)} if "value" in verdict else found


def trials(row: httpd.DirectiveRow) -> list[Json]:
    module = probe.module_name(row.source)
    allowed = set(row.allowed.split("|"))
    forms, _ = probe.samples(row.name, module, row.arity, allowed)
    texts = {f"{row.name} {form} in {context}": probe.text(row.name, module, form, sections)
             for form in forms for context, sections in CONTEXTS.items()}

    home = probe.CONTEXTS["Server" if probe.table_allows(allowed, "Server") else "Proxy"]
    words = forms[0].split() or ["On"]
    for count in range(6):
        arguments = " ".join((words + words[-1:] * 5)[:count])
        texts[f"{row.name} with {count}: {arguments}"] = probe.text(row.name, module, arguments, home)
    found = [trial(name, "httpd.conf", text, probe.refusal(text)) for name, text in texts.items()]

    content = probe.lines(row.name, forms[0], [])
    try:
        found.append(trial(f"{row.name} in .htaccess", ".htaccess", content, probe.htaccess_refusal(module, content)))
    except server.StartFailure:
        print(f"{row.name} is not tried in .htaccess: its module does not start alone")
    return found


def sweep(names: list[str]) -> list[Json]:
    rows = [row for row in httpd.directives() if row.name not in probe.NOT_DIRECTIVES]
    chosen = [row for row in rows if row.name in names or not names]
    with ThreadPoolExecutor(2) as pool:
        return [case for found in pool.map(trials, chosen) for case in found]


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["sweep", file, *names]:
            cases.write(Path(file), sweep(names))
        case _:
            sys.exit(__doc__)
