"""Draws random sites, and records what a running httpd answers to requests for each."""
import argparse
import re
import sys
from itertools import count
from pathlib import Path

from .. import cases, httpd, server, serving
from .drawing import FEATURES, SiteDraw


def feature_list(text: str) -> list[str]:
    names = text.split(",")
    if not set(names) <= set(FEATURES):
        raise argparse.ArgumentTypeError(f"choose from {', '.join(FEATURES)}")
    return names


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m httpd_oracle.sites", description=__doc__)
    parser.add_argument("--sites", type=int, default=100)
    parser.add_argument("--requests", type=int, default=25, help="for each site")
    parser.add_argument("--seed", type=int, default=0, help="of the first site; each further site takes the next")
    parser.add_argument("--features", type=feature_list, default=list(FEATURES), help=",".join(FEATURES))
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()

    sites = []
    recorded = []
    refused = []
    seeds = count(args.seed)
    while len(sites) < args.sites:
        site = SiteDraw(next(seeds), args.features).site(args.requests)
        if not httpd.has_module("ssl") and re.search(r"SSL|ssl|\}s", str(site["files"])):
            continue
        try:
            recorded.append(serving.recorded(site))
            sites.append(site)
        except server.StartFailure as failure:
            print(f"{site['name']} does not start: {' '.join(str(failure).split())}", file=sys.stderr)
            refused.append(serving.refused(site))
            if len(refused) > 10 + 5 * len(sites):
                sys.exit("httpd refuses most sites")
    cases.write(args.out, recorded + refused)
    print(serving.summary(sites, recorded))


main()
