"""Times what a user installs, on Debian's own tree: the command, and a program's first calls of the library.

usage: python3 -m httpd_oracle.benchmark_start PACKAGES [--rounds N]
needs: the folder that `dotnet pack --output` wrote, the native tool or APACHECONF, and apt-get install apache2 time

Prints medians. Fails where the installed command takes more than 1.5 times as long as the native build.
"""
import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from . import benchmark, tool
from .benchmark import Run

MAIN_FILE = "/etc/apache2/apache2.conf"
TARGET = 1.5


def dotnet(*words: object) -> str:
    return subprocess.run(["dotnet", *map(str, words)], check=True, stdout=subprocess.PIPE, text=True).stdout


def check_by(command: object) -> Run:
    return Run([str(command), "check", MAIN_FILE], "0 errors")


def time_command(packages: Path, folder: Path, rounds: int) -> list[str]:
    """Gives the target if it was missed."""
    dotnet("tool", "install", "ApacheConf.Cli", "--tool-path", folder, "--source", packages)
    installed = check_by(folder / "apacheconf")
    ours, native, ratio = benchmark.race(installed, check_by(tool.COMMAND), rounds)
    _, httpd, _ = benchmark.race(installed, Run(["apache2ctl", "-t"], "Syntax OK"), rounds)
    benchmark.print_heading("`check`, as installed", "the native build", "ratio", "target", "`apache2ctl -t`")
    benchmark.print_row(ours, native, f"{ratio.seconds:.2f}", TARGET, httpd)
    return ["the installed command"] if ratio.seconds > TARGET else []


def first_calls(program: Path) -> list[float]:
    return [float(line) for line in dotnet(program / "Installed.dll", "--first-calls", MAIN_FILE).split()]


def without_precompiled(program: Path) -> Path:
    """A copy, as it runs on a platform for which the packages hold no precompiled code."""
    copy = Path(shutil.copytree(program, program.with_name("plain")))
    for precompiled in copy.glob("runtimes/*/lib/*/ApacheConf*.dll"):
        shutil.copy(copy / precompiled.name, precompiled)
    return copy


def time_library(packages: Path, folder: Path, rounds: int) -> None:
    shutil.copytree(tool.REPOSITORY / "tests/Installed", folder)
    version = dotnet("msbuild", tool.REPOSITORY / "src/ApacheConf", "-getProperty:Version").strip()
    dotnet("build", folder, "-c", "Release", "-o", folder / "out", f"-p:ApacheConfVersion={version}",
           f"-p:RestorePackagesPath={folder / 'restored'}", f"-p:RestoreAdditionalProjectSources={packages}")
    plain = without_precompiled(folder / "out")
    pairs = [(first_calls(folder / "out"), first_calls(plain)) for _ in range(rounds)]
    benchmark.print_heading("first calls", "`Load`", "`Check`", "`Simulate`")
    for name, runs in zip(["precompiled", "all under the JIT"], zip(*pairs)):
        benchmark.print_row(name, *(f"{statistics.median(times):.0f} ms" for times in zip(*runs)))


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("packages", type=Path)
    parser.add_argument("--rounds", type=int, default=21)
    options = parser.parse_args()
    benchmark.publish_unless_named()
    with tempfile.TemporaryDirectory() as folder:
        missed = time_command(options.packages.resolve(), Path(folder) / "tool", options.rounds)
        time_library(options.packages.resolve(), Path(folder) / "program", options.rounds)
    return benchmark.conclude(missed)


if __name__ == "__main__":
    sys.exit(main())
