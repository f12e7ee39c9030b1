"""Writes src/ApacheConf/Catalog/directives.tsv and modules.tsv from the installed httpd and its manual.

usage: python3 -m httpd_oracle.catalog
needs: apt-get install apache2 apache2-dev apache2-doc libapache2-mod-perl2

httpd's tables give each directive's module, arity and override class. Its code forbids more places than the
tables do, so each directive is also tried in each context. What Debian does not build is taken from the manual.
"""
import html
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import httpd, probe, tool

CATALOG = tool.REPOSITORY / "src/ApacheConf/Catalog"
MANUAL = Path("/usr/share/doc/apache2-doc/manual/en/mod")
MODULE_TABLE = re.compile(r"Identifier:</a></th><td>(\w+)_module<.*?File:</a></th><td>([\w.]+)<", re.S)
DIRECTIVE_TABLE = re.compile(r'<h2 id="\w+"><span id="(\w+)">.*?<table class="directive">(.*?)</table>', re.S)
COLUMNS = ["name", "modules", "arity (!: not with no arguments)", "allowed in", "forbidden by code within",
           "override classes", "manual page"]
ARITIES = {"RAW_ARGS": "Raw", "TAKE_ARGV": "Any", "NO_ARGS": "None", "FLAG": "Flag", "TAKE1": "One", "TAKE2": "Two",
           "TAKE3": "Three", "TAKE12": "OneOrTwo", "TAKE23": "TwoOrThree", "TAKE13": "OneOrThree",
           "TAKE123": "OneToThree", "ITERATE": "OneOrMore", "ITERATE2": "TwoOrMore"}
CLASSES = {"OR_AUTHCFG": "AuthConfig", "OR_FILEINFO": "FileInfo", "OR_INDEXES": "Indexes",
           "OR_LIMIT": "Limit", "OR_OPTIONS": "Options"}
MANUAL_CONTEXTS = {"server config": ["Server", "VirtualHost"], "virtual host": ["Server", "VirtualHost"],
                   ".htaccess": ["Htaccess"],
                   "directory": ["Directory", "Location", "Files", "If", "Proxy", "Limit"]}

# The manual has no arities. These are from httpd's source; the others are not checked.
MANUAL_ARITIES = {
    "Flag": "ISAPILogNotSupported ISAPIAppendLogToErrors ISAPIAppendLogToQuery ISAPIFakeAsync "
            "VHostSecure DTracePrivileges",
    "One": "ISAPIReadAheadBuffer ScriptInterpreterSource VHostUser VHostGroup VHostCGIMode PrivilegesMode "
           "StartThreads MaxThreads",
    "Two": "NWSSLUpgradeable", "TwoOrThree": "CGIMapExtension SecureListen", "None": "Example",
    "OneOrMore": "ISAPICacheFile VHostPrivs VHostCGIPrivs NWSSLTrustedCerts"}


def read_manual() -> tuple[dict, dict]:
    directives, modules = {}, {}
    for page in sorted(MANUAL.glob("*.html")):
        text = page.read_text(errors="replace")
        if found := MODULE_TABLE.search(text):
            modules[found[1]] = found[2]
        for name, table in DIRECTIVE_TABLE.findall(text):
            cells = {key: html.unescape(re.sub("<.*?>", "", value, flags=re.S)).split(", ")
                     for key, value in re.findall(r'\.html#(\w+)">[^<]*</a></th><td>(.*?)</td>', table, re.S)}
            name = name.removesuffix("section")
            directives.setdefault(name.lower(), {"name": name, "page": page.stem, **cells})
    return directives, modules


def manual_modules(entry: dict) -> list[str]:
    mpms = {"event": "mpm_event", "worker": "mpm_worker", "prefork": "mpm_prefork",
            "mpmt_os2": "mpm_mpmt_os2", "mod_nw_ssl": "nwssl"}
    return [mpms.get(name, name.removeprefix("mod_")) for name in entry.get("Module", [])]


def is_context_error(message: str | None, accepted_elsewhere: bool) -> bool:
    return bool(message and (accepted_elsewhere or probe.CONTEXT_ERROR.search(message)))


def from_httpd(name: str, modules: list[str], arity: str, allowed: set[str], entry: dict) -> list[str]:
    forms, accepted = probe.samples(name, modules[0], arity, allowed)
    if not accepted:
        print(f"{name}: no accepted sample, so only httpd's wording marks a wrong context", file=sys.stderr)
    contexts, forbidden = [], []
    for context, sections in probe.CONTEXTS.items():
        if probe.table_allows(allowed, context):
            refusals = (probe.refusal(probe.text(name, modules[0], form, sections)) for form in forms)
            refused = all(is_context_error(refusal, accepted) for refusal in refusals)
            (forbidden if refused else contexts).append(context)

    # MDMember may be empty in <MDomainSet>, which is not among the contexts.
    needs = arity in ("RAW_ARGS", "TAKE_ARGV") and not name.startswith("MDMember") and all(
        probe.refusal(probe.text(name, modules[0], "", probe.CONTEXTS[context])) for context in contexts)
    classes = [word for bit, word in CLASSES.items() if bit in allowed]
    refusals = (probe.htaccess_refusal(modules[0], probe.lines(name, form, [])) for form in forms)
    if classes and not all(is_context_error(refusal, False) for refusal in refusals):
        contexts.append("Htaccess")

    # Listen and its kin also belong to the MPMs that Debian lacks.
    if modules[0].startswith("mpm_"):
        modules = modules + [module for module in manual_modules(entry) if module.startswith("mpm_")]
    spelling = "<" * name.startswith("<") + entry.get("name", name.lstrip("<"))
    return [spelling, ",".join(dict.fromkeys(modules)), ARITIES[arity] + "!" * needs,
            ",".join(contexts), ",".join(forbidden), ",".join(classes), entry.get("page", "")]


def from_manual(entry: dict) -> list[str]:
    arity = next((key for key, names in MANUAL_ARITIES.items() if entry["name"] in names.split()), "Raw")
    contexts = dict.fromkeys(context for word in entry["Context"] for context in MANUAL_CONTEXTS[word])
    modules = {"EnableExceptionHook": ["core"], "UNCList": ["mpm_winnt"]}.get(entry["name"]) or manual_modules(entry)
    classes = entry.get("Override", [])
    return [entry["name"], ",".join(modules), arity, ",".join(contexts), "", ",".join(classes), entry["page"]]


def main() -> None:
    manual, modules = read_manual()
    retired = {line.split("\t")[0] for line in (CATALOG / "retired.tsv").open()}
    rows = {}
    for name, source, arity, allowed in httpd.directives():
        modules[probe.module_name(source)] = source
        if name not in probe.NOT_DIRECTIVES | retired:
            entry = manual.get(name.lstrip("<").lower(), {})
            _, owners, *_ = rows.setdefault(name, (name, [], arity, set(allowed.split("|")), entry))
            owners.append(probe.module_name(source))
    for load in httpd.AVAILABLE.glob("*.load"):
        modules.setdefault(load.stem, f"mod_{load.stem}.c")
    with ThreadPoolExecutor(2) as pool:
        table = list(pool.map(lambda row: from_httpd(*row), rows.values()))
    known = {name.lstrip("<").lower() for name in rows.keys() | probe.NOT_DIRECTIVES | retired}
    table += [from_manual(entry) for key, entry in manual.items() if key not in known]

    write_table("directives.tsv", COLUMNS, table)
    write_table("modules.tsv", ["module", "source file"], [list(pair) for pair in modules.items()])


def write_table(name: str, columns: list[str], rows: list[list[str]], script: str = "catalog") -> None:
    lines = [f"# Written by tests/httpd_oracle/{script}.py.", "# " + "\t".join(columns)]
    lines += ["\t".join(row) for row in sorted(rows)]
    (CATALOG / name).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
