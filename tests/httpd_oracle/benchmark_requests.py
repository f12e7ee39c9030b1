"""Compares the CPU time of the native `apacheconf test` with that of a running httpd that serves the same requests.

usage: python3 -m httpd_oracle.benchmark_requests [--rounds N] [--folders N] [--requests N] [--keep DIR]
needs: apt-get install apache2 clang zlib1g-dev time

Publishes the tool unless APACHECONF names one. The tests expect what httpd answered, so each run also shows that the
two agree. The tool is charged for its whole process. httpd is charged only for serving, as one process that keeps its
connection open and writes no access log. Prints medians, then the growth at ten times the folders and requests.
Fails where a target is missed.
"""
import argparse
import http.client
import os
import statistics
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from . import benchmark, server, tool, vocabularies
from .benchmark import Cost
from .vocabularies import Request

TARGET = 0.2


class Site(NamedTuple):
    folder: Path
    folders: int
    requests: list[Request]

    def __str__(self) -> str:
        return f"{len(self.requests):,} requests to {self.folders:,} folders"


def cpu_seconds_of(pid: int) -> float:
    """User and system time, of all its threads."""
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def ask(connection: http.client.HTTPConnection, request: Request) -> str:
    """The status and the location, as a test has them."""
    connection.putrequest("GET", request.path, skip_host=True, skip_accept_encoding=True)
    connection.putheader("Host", vocabularies.HOST)
    if request.accept:
        connection.putheader("Accept", request.accept)
    connection.endheaders()
    reply = connection.getresponse()
    reply.read()
    return f"{reply.status} {reply.getheader('Location', '')}".rstrip()


def serve(site: Site) -> tuple[float, list[str]]:
    """The CPU time that httpd takes for the site's requests, and its answers."""
    [port] = server.free_ports(1)
    with server.running(site.folder, [port], "MaxKeepAliveRequests 0", "LogLevel crit") as process:
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=10)
        ask(connection, site.requests[0])
        before = cpu_seconds_of(process.pid)
        answers = [ask(connection, request) for request in site.requests]
        seconds = cpu_seconds_of(process.pid) - before
        connection.close()
    return seconds, answers


def write_site(folder: Path, folders: int, count: int) -> Site:
    vocabularies.write(folder, folders)
    site = Site(folder, folders, vocabularies.requests(folders, count))
    _, answers = serve(site)
    statuses = Counter(answer.split()[0] for answer in answers)
    if statuses["403"] or statuses["500"]:
        sys.exit(f"httpd cannot serve {folder}: {statuses}")
    (folder / "site.tests").write_text("".join(map(Request.as_test, site.requests, answers)))
    return site


def run_tests(site: Site) -> Cost:
    command = [tool.COMMAND, "test", f"{site.folder}/httpd.conf", f"{site.folder}/site.tests"]
    return benchmark.measure(benchmark.Run(command, f"{len(site.requests)} passed, 0 failed"))


def compare(site: Site, rounds: int) -> list[str]:
    """Prints the tool beside httpd, and gives the target if it was missed."""
    run_tests(site)
    pairs = [(run_tests(site), serve(site)[0]) for _ in range(rounds)]
    ratio = statistics.median(ours.cpu_seconds / theirs for ours, theirs in pairs)
    httpd_seconds = statistics.median(theirs for _, theirs in pairs)
    benchmark.print_heading("site", "ours", "httpd", "CPU time ratio", "target")
    benchmark.print_row(site, benchmark.median([ours for ours, _ in pairs]), f"{httpd_seconds * 1000:.0f} ms",
                        f"{ratio:.2f}", TARGET)
    return ["test (time)"] if ratio > TARGET else []


def grow(small: Site, rounds: int) -> list[str]:
    """Prints the tool at both sizes, and gives the target if it was missed."""
    times = benchmark.GROWTH
    large = write_site(small.folder.with_name("large"), times * small.folders, times * len(small.requests))
    pairs = [(run_tests(small), run_tests(large)) for _ in range(rounds)]
    growth = benchmark.median([big.over(one) for one, big in pairs])
    benchmark.print_heading(str(small), str(large), "CPU time grows", "memory grows")
    benchmark.print_row(benchmark.median([one for one, _ in pairs]), benchmark.median([big for _, big in pairs]),
                        f"{growth.cpu_seconds:.1f}", f"{growth.megabytes:.1f}")
    return ["test (growth)"] if max(growth) > benchmark.MOST_GROWTH else []


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--folders", type=int, default=250)
    parser.add_argument("--requests", type=int, default=20_000)
    parser.add_argument("--keep", type=Path, help="write the sites there, and leave them for a profiler")
    options = parser.parse_args()
    benchmark.publish_unless_named()

    os.umask(0o022)  # httpd may read the site as www-data.
    with tempfile.TemporaryDirectory() as temporary:
        Path(temporary).chmod(0o755)
        site = write_site((options.keep or Path(temporary)).resolve() / "small", options.folders, options.requests)
        missed = compare(site, options.rounds) + grow(site, min(options.rounds, benchmark.GROWTH_ROUNDS))
    return benchmark.conclude(missed)


if __name__ == "__main__":
    sys.exit(main())
