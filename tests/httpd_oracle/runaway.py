"""Gives apacheconf small inputs that multiply themselves, under a 2 GB heap cap, and prints how each is refused.

Fails where one is not refused within 10 seconds, or where a smaller cap does not stop the largest of them.
APACHECONF names the command; the default is the native build.
"""
import json
import os
import subprocess
import sys
import time

from . import cases, tool

MACROS = "LoadModule macro_module m.so\n"


def macros(leaf: str) -> str:
    doublers = "".join(f"<Macro M{i + 1} $a>\nUse M{i} $a\nUse M{i} $a\n</Macro>\n" for i in range(40))
    return f"{MACROS}<Macro M0 $a>\n{leaf}</Macro>\n{doublers}Use M40 x\n"


def includes(leaf: str) -> dict[str, str]:
    doublers = {str(i + 1): f"Include {i}\nInclude {i}\n" for i in range(40)}
    return {"httpd.conf": "Include 40\n", "0": leaf, **doublers}


def doubling(times: int) -> str:
    return "Define A 0123456789\n" + "Define A ${A}${A}\n" * times


CASES = {
    "a variable that doubles": {"files": {"httpd.conf": doubling(64)}},
    "a 10 MB variable used again and again": {"files": {"httpd.conf": doubling(20) + "Item ${A}\n" * 1000}},
    "macros that double": {"files": {"httpd.conf": macros("Item $a\n")}},
    "macros that double, 100 lines each": {"files": {"httpd.conf": macros("Item $a\n" * 100)}},
    "a macro argument that doubles": {"files": {"httpd.conf": macros("Item $a\n").replace("$a\nUse", "$a$a\nUse")}},
    "includes that double": {"files": includes("Item\n")},
    "includes that double, 1,000 lines each": {"files": includes("Item\n" * 1000)},
    "includes that double, 2,000 comments each": {"files": includes("#\n" * 2000)},
    "includes that double, 1,000 Defines each": {"files": includes("Define A b\nDefine A c\n" * 500)},
    "a million open sections": {"files": {"httpd.conf": "<A>\n" * 1_000_000}},
    "a million stray tags": {"files": {"httpd.conf": "</A>\n" * 1_000_000}},
    "a folder linked into itself twice": {
        "files": {"httpd.conf": "IncludeOptional d\n", "d/x": "Item\n"},
        "links": {"d/a": ".", "d/b": "."}},
    "folders linked twice into each other": {
        "files": {"httpd.conf": "Include d0\n", "d30/x": "Item\n"},
        "links": {f"d{i}/{name}": f"../d{i + 1}" for i in range(30) for name in "ab"}},
    "/dev/zero": {"files": {"httpd.conf": "Include /dev/zero\n"}},
}


def run_capped(case: cases.Json, cap: int) -> tuple[subprocess.CompletedProcess[str], float]:
    """The run, and its seconds. The last word of its standard error is its peak memory in kB."""
    environment = {**os.environ, "DOTNET_GCHeapHardLimit": hex(cap)}
    with cases.laid(case) as root:
        command = ["/usr/bin/time", "-f", "%M", tool.COMMAND, "find", f"{root}/httpd.conf", "None", "--json"]
        started = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, env=environment, timeout=120)
        return done, time.perf_counter() - started


def keeps_to_cap() -> bool:
    """A cap that the tool ignored would prove nothing."""
    cap = 256 << 20
    done, _ = run_capped(CASES["a 10 MB variable used again and again"], cap)
    peak = int(done.stderr.split()[-1]) << 10
    print(f"Under a cap of {cap >> 20} MB the largest case ends at {peak >> 20} MB: {done.stderr.splitlines()[0]}\n")
    return "memory" in done.stderr.lower() and peak < 1.25 * cap


def is_refused_in_time(name: str, case: cases.Json) -> bool:
    """Also prints the case's row of the table."""
    done, seconds = run_capped(case, 2 << 30)
    diagnostics = json.loads(done.stdout)["diagnostics"] if done.stdout else []
    errors = [found for found in diagnostics if found["severity"] == "error"]
    if errors:
        limit = errors[-1]["message"].partition("--limit ")[2].partition("=")[0]
        reason = limit or errors[-1]["code"]
    else:
        reason = f"NOT REFUSED {done.stderr[:80]}"
    print(f"| {name} | {reason} | {seconds:.1f} | {int(done.stderr.split()[-1]) // 1024} |", flush=True)
    return bool(errors) and seconds <= 10


if __name__ == "__main__":
    if not keeps_to_cap():
        sys.exit("The tool does not keep to DOTNET_GCHeapHardLimit.")
    print("| input | refused by | seconds | peak MB |\n| --- | --- | --- | --- |")
    results = [is_refused_in_time(name, case) for name, case in CASES.items()]
    sys.exit(0 if all(results) else 1)
