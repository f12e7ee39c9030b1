"""Times the native apacheconf against httpd's own way to the same answer, as whole processes and in alternation.

usage: python3 -m httpd_oracle.benchmark [--rounds N] [--hosts N] [--only VERB...]
needs: apt-get install apache2 clang zlib1g-dev time

Publishes the tool unless APACHECONF names one. Prints two tables of medians: each verb beside httpd, and its growth at
ten times the size. Fails where a target is missed.
"""
import argparse
import os
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, NamedTuple

from . import estate, httpd, tool

GROWTH = 10
MOST_GROWTH = 12
GROWTH_ROUNDS = 3


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds * 1000:.0f} ms, {self.cpu_seconds * 1000:.0f} ms CPU, {self.megabytes:.0f} MB"

    def over(self, other: "Cost") -> "Cost":
        """The ratio of each part."""
        return Cost(*(own / others for own, others in zip(self, other)))


class Run(NamedTuple):
    """A command, and text that its output has `times` times if it did all of its work."""
    command: list[str]
    proof: str
    times: int = 1
    status: int = 0


class Estate(NamedTuple):
    folder: Path
    hosts: int

    def ours(self, verb: str, *words: str, proof: str, times: int = 1) -> Run:
        return Run([tool.COMMAND, verb, f"{self.folder}/httpd.conf", *words], proof, times)

    def httpd(self, flag: str, file: str) -> list[str]:
        return [httpd.PROGRAM, flag, "-d", str(self.folder), "-f", file]


class Row(NamedTuple):
    """One verb, what it is measured beside, and the ratios that it should reach."""
    name: str
    ours: Callable[[Estate], Run]
    beside: str = ""
    time_target: float = 0
    memory_target: float = 0


def find(site: Estate) -> Run:
    return site.ours("find", "CustomLog", "--effective", "--count", proof=f"{site.hosts}\n")


def dump(site: Estate) -> Run:
    return site.ours("dump", "--json", proof='"CustomLog"', times=site.hosts)


def set_one_line(site: Estate) -> Run:
    host = f"site{site.hosts // 2}.example.com"
    return site.ours("set", "DocumentRoot", "/srv/new", "--in", host, "--dry-run", proof="+    DocumentRoot")


def remove_many_lines(site: Estate) -> Run:
    """Five lines for each host, of a file in which as many lines of the same name stay."""
    lines = 5 * site.hosts
    section = "Header set X y\n<Location /{}>\n    Header set X y\n</Location>\n"
    file = site.folder / "flat.conf"
    file.write_text("".join(section.format(n) for n in range(lines)))
    return Run([tool.COMMAND, "remove", str(file), "Header", "--all-modules", "--dry-run"], "\n-Header", lines)


HTTPD: dict[str, Callable[[Estate], Run]] = {
    "httpd's reader": lambda site: Run(site.httpd("-t", "read-only.conf"), "stop-here", status=1),
    "`apache2 -t`": lambda site: Run(site.httpd("-t", "httpd.conf"), "Syntax OK"),
    "`apache2 -S`": lambda site: Run(site.httpd("-S", "httpd.conf"), "namevhost", site.hosts),
}

A_FILE_EACH = Row("find, a file for each host", find, "httpd's reader", 1, 2)

ROWS = [
    Row("find", find, "httpd's reader", 0.5, 1.1),
    A_FILE_EACH,
    Row("check", lambda site: site.ours("check", proof="0 errors, 0 warnings"), "`apache2 -t`", 0.25, 1),
    Row("vhosts", lambda site: site.ours("vhosts", proof="-access.log", times=site.hosts), "`apache2 -S`", 0.2, 1),
    Row("dump", dump, "httpd's reader", 2, 2),
    Row("set, one line", set_one_line, "`apache2 -t`", 0.35, 1.25),
    Row("remove, five lines for each host", remove_many_lines),
    Row("lint", lambda site: site.ours("lint", proof="0 findings"), "`apache2 -t`", 1.5, 2),
]


def cpu_seconds_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(run: Run) -> Cost:
    """The output goes to a file, so that no reader competes for a core."""
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as peak:
        timed = ["/usr/bin/time", "--quiet", "-f", "%M", "-o", peak.name, *run.command]
        started, cpu_before = time.perf_counter(), cpu_seconds_of_children()
        status = subprocess.run(timed, stdout=output, stderr=output).returncode
        seconds, cpu_seconds = time.perf_counter() - started, cpu_seconds_of_children() - cpu_before
        output.seek(0)
        text = output.read()
        if status != run.status or text.count(run.proof.encode()) < run.times:
            sys.exit(f"{' '.join(run.command)} did not do its work: {text[:1000].decode(errors='replace')}")
        return Cost(seconds, cpu_seconds, int(peak.read()) / 1024)


def race(first: Run, second: Run, rounds: int) -> tuple[Cost, Cost, Cost]:
    """The median cost of each, and the medians of the rounds' ratios. One more round warms the caches."""
    pairs = [(measure(first), measure(second)) for _ in range(rounds + 1)][1:]
    ratios = [one.over(other) for one, other in pairs]
    return median([one for one, _ in pairs]), median([other for _, other in pairs]), median(ratios)


def median(costs: list[Cost]) -> Cost:
    return Cost(*map(statistics.median, zip(*costs)))


def write_estate(folder: Path, hosts: int, one_file: bool) -> Estate:
    estate.write(folder, hosts, one_file)
    return Estate(folder, hosts)


def print_row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def print_heading(*cells: str) -> None:
    print()
    print_row(*cells)
    print_row(*["---"] * len(cells))


def compare(rows: list[Row], site: Estate, rounds: int) -> list[str]:
    """Prints each verb beside httpd, and gives the targets that were missed."""
    print_heading("verb", "beside", "ours", "httpd", "clock ratio", "target", "CPU ratio", "memory ratio", "target")
    missed = []
    for row in rows:
        used = write_estate(site.folder.with_name("files"), site.hosts, False) if row is A_FILE_EACH else site
        ours, theirs, ratio = race(row.ours(used), HTTPD[row.beside](used), rounds)
        print_row(row.name, row.beside, ours, theirs,
                  f"{ratio.seconds:.2f}", row.time_target, f"{ratio.cpu_seconds:.2f}", f"{ratio.megabytes:.2f}", row.memory_target)
        if ratio.seconds > row.time_target:
            missed.append(f"{row.name} (time)")
        if ratio.megabytes > row.memory_target:
            missed.append(f"{row.name} (memory)")
    return missed


def grow(rows: list[Row], small: Estate, rounds: int) -> list[str]:
    """Prints each verb at both sizes, and gives those that grow too fast."""
    large = write_estate(small.folder.with_name("large"), GROWTH * small.hosts, True)
    print_heading("verb", f"{small.hosts:,} hosts", f"{large.hosts:,} hosts", "time grows", "memory grows")
    missed = []
    for row in rows:
        at_large, at_small, ratio = race(row.ours(large), row.ours(small), rounds)
        print_row(row.name, at_small, at_large, f"{ratio.seconds:.1f}", f"{ratio.megabytes:.1f}")
        if max(ratio) > MOST_GROWTH:
            missed.append(f"{row.name} (growth)")
    return missed


def conclude(missed: list[str]) -> int:
    """Gives the exit code."""
    print(f"\nMissed: {'; '.join(missed)}." if missed else "\nEvery target is met.")
    return 1 if missed else 0


def publish_unless_named() -> None:
    if "APACHECONF" not in os.environ:
        project = tool.REPOSITORY / "src/ApacheConf.Cli"
        subprocess.run(["dotnet", "publish", project, "-r", "linux-x64", "-p:PublishAot=true", "-v", "q"], check=True)


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--rounds", type=int, default=11)
    parser.add_argument("--hosts", type=int, default=10_000)
    parser.add_argument("--only", nargs="+", choices=sorted({row.name.split(",")[0] for row in ROWS}))
    options = parser.parse_args()
    publish_unless_named()

    rows = [row for row in ROWS if options.only is None or row.name.split(",")[0] in options.only]
    with tempfile.TemporaryDirectory() as folder:
        site = write_estate(Path(folder).resolve() / "small", options.hosts, True)
        missed = compare([row for row in rows if row.beside], site, options.rounds)
        missed += grow([row for row in rows if row is not A_FILE_EACH], site, min(options.rounds, GROWTH_ROUNDS))
    return conclude(missed)


if __name__ == "__main__":
    sys.exit(main())
