"""Records, for pairs of lines of each directive, whether httpd holds both. SetTrialTests judges Set by that.

usage: python3 -m httpd_oracle.repeated_lines [DIRECTIVE...]     with names, prints their rows and writes nothing
       python3 -m httpd_oracle.repeated_lines --outside          the modules of `packages`, into a record of their own
needs: apt-get install apache2 apache2-dev libapache2-mod-perl2

httpd holds two lines side by side where its memory after both differs from its memory after either one alone.
"""
import itertools
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from . import httpd, packages, probe, tool

CATALOG = tool.REPOSITORY / "src/ApacheConf/Catalog/directives.tsv"
RECORD = tool.REPOSITORY / "fixtures/conformance/repeated-lines.tsv"
HEADING = """\
# Written by tests/httpd_oracle/repeated_lines.py from httpd {version}. A directive with no lines could not be observed.
# For each earlier line, a group of marks; in it, for each later line: + both are held, - one is not, x refused.
# directive\targuments of each line\tmarks
"""

# Values to try for a directive that repeated_lines.txt does not list.
FAMILIES = [["On", "Off"], ["11", "12", "13"], ["/etc/passwd", "/etc/group", "/etc/hosts"], ["/tmp", "/usr", "/var"],
            ["100000", "200000", "300000"], ["2", "3", "4"], ["http://127.0.0.1/", "http://127.0.0.2/"]]
WORD_COUNTS = {"Two": [2], "Three": [3], "OneOrTwo": [1, 2], "TwoOrThree": [2], "TwoOrMore": [2]}

# Modules that supply the providers which the lines name.
PROVIDERS = {"auth_basic": ["authn_file", "authn_dbm"], "auth_digest": ["authn_file", "authn_dbm"],
             "auth_form": ["authn_file", "authn_dbm"], "dav": ["dav_fs"], "proxy": ["proxy_balancer"],
             "authn_socache": ["socache_shmcb", "socache_dbm"], "cache_socache": ["socache_shmcb", "socache_dbm"],
             "ssl": ["socache_shmcb"]}


@cache
def listed_samples() -> dict[str, list[str]]:
    samples = {}
    for line in Path(__file__).with_name("repeated_lines.txt").read_text().splitlines():
        if not line.startswith("#"):
            names, arguments = line.split(": ", 1)
            samples |= dict.fromkeys(names.lower().split(), arguments.split(" | "))
    return samples


def candidates(name: str, arity: str) -> Iterator[list[str]]:
    if listed := listed_samples().get(name.lower()):
        yield listed
        return
    for family in FAMILIES[:1] if arity == "Flag" else FAMILIES[1:] + FAMILIES[:1]:
        samples = []
        for count in WORD_COUNTS.get(arity, [1]):
            samples += [" ".join(words) for words in itertools.product(family, repeat=count)][:4]
        yield samples


class Observer:
    """Digests of httpd's memory after lines of one directive, in one context."""

    def __init__(self, name: str, module: str, sections: list[str], folder: Path) -> None:
        self.name, self.module, self.sections, self.folder = name, module, sections, folder

    def digests(self, *lines: str | None) -> list[str]:
        """Of the servers, and of those with every module's variables; none where httpd refuses. None is a comment."""
        library = httpd.built_module("digest")
        modules = [self.module, *PROVIDERS.get(self.module, [])]
        loads = "".join(probe.preamble(module, False) for module in modules).splitlines(keepends=True)
        text = "".join(dict.fromkeys(loads)) + f"LoadModule digest_module {library}\nServerName localhost\n"
        text += "".join(f"<{section}>\n" for section in self.sections)
        text += "".join("#\n" if line is None else f"{self.name} {line}\n" for line in lines)
        text += "".join(f"</{section.split()[0]}>\n" for section in self.sections)
        (self.folder / "httpd.conf").write_text(text)
        command = ["setarch", "-R", "env", "-i", f"LD_PRELOAD={library}", "PERL_HASH_SEED=0", "A=1", "B=2",
                   httpd.PROGRAM, "-t", "-d", ".", "-f", "httpd.conf"]
        output = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=50).stdout
        return output.partition("digest ")[2].split()

    def marks(self, samples: list[str]) -> str | None:
        """None where httpd refuses a line, or its memory does not tell the lines apart."""
        later = []
        for line in samples:
            later.append(self.digests(None, line))
            if not later[-1]:
                return None
        again = self.digests(None, samples[0])
        usable = [depth for depth in (0, 1) if again[depth] == later[0][depth]
                  and len({digests[depth] for digests in later}) > 1]
        if not usable:
            return None
        depth = usable[0]
        groups = []
        for first in samples:
            earlier = self.digests(first, None)[depth]
            groups.append("".join("-" if first == second else self.mark(first, second, depth, {earlier, alone[depth]})
                                  for second, alone in zip(samples, later)))
        return " ".join(groups)

    def mark(self, first: str, second: str, depth: int, singles: set[str]) -> str:
        both = self.digests(first, second)
        if not both:
            return "x"
        return "-" if both[depth] in singles else "+"


def observe(row: list[str]) -> str:
    name, module, arity, contexts = row[0], row[1].split(",")[0], row[2].rstrip("!"), row[3].split(",")
    context = next((found for found in probe.CONTEXTS if found in contexts), "Server")
    module = "mpm_prefork" if "mpm_prefork" in row[1] else module
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "logs").mkdir()
        observer = Observer(name, module, probe.CONTEXTS[context], Path(folder))
        for samples in candidates(name, arity):
            if marks := observer.marks(samples):
                return f"{name}\t{' | '.join(samples)}\t{marks}\n"
    return f"{name}\n"


def main(names: list[str]) -> None:
    catalog, record_file = CATALOG, RECORD
    if names == ["--outside"]:
        packages.unpack()
        catalog, record_file, names = CATALOG.with_stem("outside-directives"), RECORD.with_stem("repeated-lines-outside"), []
    rows = [line.split("\t") for line in catalog.read_text().splitlines() if line[0] not in "#<"]

    # SecRemoteRules would fetch its argument, and the dispatcher is not packaged.
    rows = [row for row in rows if row[0] != "SecRemoteRules" and row[1] != "dispatcher"]
    httpd.built_module("digest")
    with ThreadPoolExecutor(2) as pool:
        record = "".join(pool.map(observe, [row for row in rows if row[0] in names or not names]))
    if names:
        print(record, end="")
    else:
        record_file.write_text(HEADING.format(version=httpd.version()) + record)


if __name__ == "__main__":
    main(sys.argv[1:])
