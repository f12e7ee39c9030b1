"""Times the native `apacheconf diff` on one changed line among many hosts, and on a long access log.

usage: python3 -m httpd_oracle.benchmark_diff [--rounds N] [--hosts N] [--lines N]
needs: the native tool or APACHECONF, and apt-get install time

Prints medians of CPU time and peak memory: `diff` beside loading one side and checking the other, its growth at ten
times the hosts, and a log beside a tenth of it. Fails where a target is missed.
"""
import argparse
import gzip
import sys
import tempfile
from pathlib import Path

from . import benchmark, tool
from .benchmark import GROWTH, Cost, Estate, Run, measure

MOST_TIME_RATIO = 1.5
MOST_LOG_MEMORY_RATIO = 1.25
LOG_HOSTS = 100


def write_sides(folder: Path, hosts: int) -> tuple[Estate, Estate]:
    """Two checkouts, in the second of which one host's redirect has another status."""
    old = benchmark.write_estate(folder / "one", hosts, True)
    new = benchmark.write_estate(folder / "two", hosts, True)
    rule = f"^/old/{hosts // 2}/(.*)$ /new/$1 [R=30"
    file = new.folder / "sites/all.conf"
    file.write_text(file.read_text().replace(rule + "1", rule + "2"))
    return old, new


def diff(sides: tuple[Estate, Estate], *words: str, proof: str = "1 difference in the answers") -> Run:
    return sides[0].ours("diff", f"{sides[1].folder}/httpd.conf", *words, proof=proof)


def load_and_check(old: Estate, new: Estate) -> Cost:
    load = measure(benchmark.find(old))
    check = measure(new.ours("check", proof="0 errors"))
    return Cost(*map(sum, zip(load, check)))


def with_log(sides: tuple[Estate, Estate], lines: int) -> Run:
    """No two lines have the same URL, client or browser. One in a hundred is for the changed host."""
    log = sides[0].folder / f"{lines}.log.gz"
    with gzip.open(log, "wt", compresslevel=1) as file:
        for n in range(lines):
            host = n % LOG_HOSTS
            client = f"10.{n >> 16 & 255}.{n >> 8 & 255}.{n & 255}"
            file.write(f'www.site{host}.example.com:80 {client} - - [10/Oct/2030:13:55:36 +0000] '
                       f'"GET /old/{host}/{n} HTTP/1.1" 301 5 "-" "Browser/{n}"\n')
    return diff(sides, "--requests", str(log), proof=f"asked {lines // LOG_HOSTS:,} times")


def report(name: str, pairs: list[tuple[Cost, Cost]]) -> Cost:
    """Prints a row, and gives the medians of the pairs' ratios."""
    ratios = [one.over(other) for one, other in pairs]
    ratio = benchmark.median(ratios)
    first, second = (benchmark.median(list(costs)) for costs in zip(*pairs))
    benchmark.print_row(name, first, second, f"{ratio.cpu_seconds:.2f}", f"{ratio.megabytes:.2f}")
    return ratio


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--hosts", type=int, default=10_000)
    parser.add_argument("--lines", type=int, default=1_000_000)
    options = parser.parse_args()
    print(f"Measuring {tool.COMMAND}")
    benchmark.print_heading("run", "costs", "beside", "CPU time ratio", "memory ratio")
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary).resolve()
        small = write_sides(folder / "small", options.hosts)
        pairs = [(measure(diff(small)), load_and_check(*small)) for _ in range(options.rounds)]
        beside = report(f"{options.hosts:,} hosts, beside a load and a check", pairs)

        large = write_sides(folder / "large", GROWTH * options.hosts)
        pairs = [(measure(diff(large)), measure(diff(small))) for _ in range(benchmark.GROWTH_ROUNDS)]
        growth = report(f"{GROWTH * options.hosts:,} hosts, beside a tenth", pairs)

        logged = write_sides(folder / "logged", LOG_HOSTS)
        pairs = [(measure(with_log(logged, options.lines)), measure(with_log(logged, options.lines // GROWTH)))]
        log = report(f"{options.lines:,} lines of log, beside a tenth", pairs)

    is_met = (beside.cpu_seconds <= MOST_TIME_RATIO and max(growth) <= benchmark.MOST_GROWTH
              and log.megabytes <= MOST_LOG_MEMORY_RATIO)
    print("\nEvery target is met." if is_met else "\nA target is missed.")
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
