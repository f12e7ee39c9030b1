"""Writes outside-modules.tsv and outside-directives.tsv in src/ApacheConf/Catalog, for modules that are no part of
httpd. It asks those that `packages` unpacks, and adds a few that Debian lacks.

usage: python3 -m httpd_oracle.outside
"""
import re
from pathlib import Path

from . import catalog, httpd, packages, probe, providers

# Other names under which the module's library is shipped, as patterns for the name without its extension.
LIBRARIES = {"php": "libphp,libphp8*,php8apache2_4", "shib": "mod_shib2,mod_shib_24",
             "wsgi": "mod_wsgi_python3,mod_wsgi-py*"}

# These modules gain directives from one release to the next. Their names start so.
GROWING = {"passenger": "Passenger", "auth_openidc": "OIDC", "oauth2": "OAuth2", "qos": "QS_", "auth_cas": "CAS",
           "auth_gssapi": "Gssapi", "auth_mellon": "Mellon", "wsgi": "WSGI", "xsendfile": "XSendFile"}

# What later releases than Debian's accept too.
LATER_ARITIES = {"OIDCCookieSameSite": "TAKE123", "OIDCCryptoPassphrase": "TAKE12", "OIDCOutgoingProxy": "TAKE123",
                 "OIDCHTTPTimeoutLong": "TAKE123", "OIDCHTTPTimeoutShort": "TAKE123", "XSendFilePath": "TAKE12"}
LATER_TWINS = {"SecParseXmlIntoArgs": "SecXmlExternalEntity"}

# Earlier releases of PHP have the same directives under other names for the module.
OLDER_PHP = [[f"php{n}", f"mod_php{n}.c", f"php{n}_module", f"libphp,libphp{n}*,php{n}apache2_4", ""]
             for n in (7, 5)]

# From "Installing Dispatcher", "Using SSL with Dispatcher" and the release notes in Adobe's manual, which gives no
# arities and no contexts. So the list may lack names, and each is allowed everywhere with any arguments.
DISPATCHER = ["dispatcher", "disp_apache2.c", "dispatcher_module", "mod_dispatcher,dispatcher-apache*,disp_apache*",
              "Dispatcher"]
DISPATCHER_DIRECTIVES = """CACertificateFile CertificateFile CheckPeerCN Config DeclineRoot KeepAliveTimeout Log
    LogLevel NoCanonURL NoServerHeader PassError RestrictUncacheableContent UseForwardedHost UseProcessedURL""".split()


def module_row(load: Path) -> list[str]:
    identifier, library = providers.loaded_by(load)
    (source,) = (name for kind, name in providers.added_by(load) if kind == "module")
    libraries = [library.stem] * (load.stem != "php") + LIBRARIES.get(load.stem, "").split()
    return [load.stem, source, identifier, ",".join(libraries), GROWING.get(load.stem, "")]


def directive_row(row: httpd.DirectiveRow, module: str) -> list[str]:
    """A place counts as forbidden by the module's code only where httpd's wording says so."""
    allowed = set(row.allowed.split("|"))
    arguments = " ".join(["On"] * probe.COUNTS[row.arity][0])
    contexts = [context for context in probe.CONTEXTS if probe.table_allows(allowed, context)]

    def refusal(arguments: str, context: str) -> str:
        return probe.refusal(probe.text(row.name, module, arguments, probe.CONTEXTS[context])) or ""

    forbidden = []
    if checks_contexts(module):
        forbidden = [context for context in contexts if probe.CONTEXT_ERROR.search(refusal(arguments, context))]
    contexts = [context for context in contexts if context not in forbidden]
    needs = row.arity in ("RAW_ARGS", "TAKE_ARGV") and all(refusal("", context) for context in contexts[:3])
    classes = [word for bit, word in catalog.CLASSES.items() if bit in allowed]
    modules = [module] + [older[0] for older in OLDER_PHP if module == "php"]
    return [row.name, ",".join(modules), catalog.ARITIES[LATER_ARITIES.get(row.name, row.arity)] + "!" * needs,
            ",".join(contexts + ["Htaccess"] * bool(classes)), ",".join(forbidden), ",".join(classes), ""]


def checks_contexts(module: str) -> bool:
    library = providers.loaded_by(httpd.load_file(module))[1].read_bytes()
    return bool(re.search(rb"ap_check_cmd_context|not allowed in", library))


def main() -> None:
    packages.unpack()
    modules = [module_row(load) for load in packages.LOAD.glob("*.load")]
    by_source = {source: module for module, source, *_ in modules}
    rows = [directive_row(row, by_source[row.source])
            for row in httpd.directives(packages.LOAD) if row.source in by_source]
    rows += [[name, *row[1:]] for name, twin in LATER_TWINS.items() for row in rows if row[0] == twin]
    everywhere, classes = ",".join([*probe.CONTEXTS, "Htaccess"]), ",".join(catalog.CLASSES.values())
    rows += [[f"Dispatcher{name}", "dispatcher", "Raw", everywhere, "", classes, ""] for name in DISPATCHER_DIRECTIVES]

    columns = ["module", "source file", "identifier", "libraries", "how the names of its later directives start"]
    catalog.write_table("outside-modules.tsv", columns, [*modules, *OLDER_PHP, DISPATCHER], "outside")
    catalog.write_table("outside-directives.tsv", catalog.COLUMNS, rows, "outside")


if __name__ == "__main__":
    main()
