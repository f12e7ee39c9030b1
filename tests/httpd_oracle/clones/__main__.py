"""Measures what a new user gets, with no flag, from clones of other people's servers."""
import argparse
from collections import Counter
from pathlib import Path

from .. import tool
from . import replay, trees
from .trees import Tree

MOST_LINES = 80


def measure(tree: Tree, command: str) -> Counter[str]:
    counts = Counter({"trees": 1})
    lint = tree.json("lint", command=command)["diagnostics"]
    counts["check exits 0"] = tree.run("check", command=command).returncode == 0
    counts["vhosts lists every host"] = len(tree.json("vhosts", command=command)["virtualHosts"]) == tree.hosts
    counts["lint has no error"] = not any(found["severity"] == "error" for found in lint)
    for url in trees.urls(tree):
        result = tree.json("request", url, command=command)
        lines = len(tree.run("request", url, command=command).stdout.splitlines())
        outcome = "decided" if result["response"] else "likely" if result.get("likely") else "no answer"
        counts.update(["requests", outcome])
        counts[f"over {MOST_LINES} lines"] += lines > MOST_LINES
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m httpd_oracle.clones", description=__doc__)
    parser.add_argument("folder", type=Path, help="holds each repository of the list as OWNER+NAME")
    parser.add_argument("--list", choices=("trees.tsv", "second.tsv"), default="trees.tsv")
    parser.add_argument("--tool", default=tool.COMMAND, help="another build to measure, on the same requests")
    parser.add_argument("--replay", action="store_true", help="have a running httpd judge the answers instead")
    parser.add_argument("--only", default="", help="only the trees whose name holds this")
    args = parser.parse_args()

    total: Counter[str] = Counter()
    for tree in trees.read(args.folder, args.list):
        if args.only in tree.folder.name and tree.kind != "template":
            counts = replay.judge(tree) if args.replay else measure(tree, args.tool)
            print(tree.kind, tree.folder.name, dict(+counts), flush=True)
            total.update(counts)
    print("\n".join(f"{times:6} {what}" for what, times in total.items()))


main()
