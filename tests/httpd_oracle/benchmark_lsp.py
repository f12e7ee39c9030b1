"""Times the language server from a keystroke to its diagnostics, on Debian's tree and on 1,000 hosts.

usage: python3 -m httpd_oracle.benchmark_lsp [--rounds N] [--hosts N]
needs: the native tool or APACHECONF, and Debian's /etc/apache2

Each keystroke makes or mends an error, and sends the whole text. The pauses between them vary, so that some meet a
running lint. "In a burst" is the last of 20 keystrokes that are sent without a pause. Fails where a target is missed.
"""
import argparse
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from . import benchmark, estate
from .lsp_client import Client

BURST = 20


def keystrokes(client: Client, file: Path, versions: Iterator[int], number: int) -> float:
    """The milliseconds from the last of them to its diagnostics."""
    text = file.read_text()
    for _ in range(number):
        version = next(versions)
        start = time.perf_counter()
        client.change(file, version, text + ("Timout 5\n" if version % 2 else "Timeout 5\n"))
    found = client.diagnostics(file, version)
    took = 1000 * (time.perf_counter() - start)
    if any("Timout" in one["message"] for one in found) != bool(version % 2):
        raise RuntimeError(f"version {version} of {file} has the wrong diagnostics: {found}")
    return took


def measure(name: str, file: Path, target: int, rounds: int) -> list[str]:
    pauses, versions, single = random.Random(1), count(2), []
    with Client() as client:
        client.open(file, file.read_text())
        client.diagnostics(file, 1)
        for _ in range(rounds):
            time.sleep(pauses.uniform(0.05, 0.7))
            single.append(keystrokes(client, file, versions, 1))
        burst = keystrokes(client, file, versions, BURST)
    print(f"{name}: median {statistics.median(single):.0f} ms, slowest {max(single):.0f} ms, in a burst {burst:.0f} ms")
    return [f"{name} took over {target} ms"] * (max(*single, burst) > target)


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--rounds", type=int, default=40)
    parser.add_argument("--hosts", type=int, default=1000)
    given = parser.parse_args()
    missed = measure("Debian's tree", Path("/etc/apache2/sites-available/000-default.conf"), 50, given.rounds)
    for one_file, layout in [(False, "a file each"), (True, "in one file")]:
        with tempfile.TemporaryDirectory() as folder:
            root = Path(folder).resolve()
            estate.write(root, given.hosts, one_file)
            missed += measure(f"{given.hosts} hosts, {layout}", min((root / "sites").iterdir()), 500, given.rounds)
    return benchmark.conclude(missed)


if __name__ == "__main__":
    sys.exit(main())
