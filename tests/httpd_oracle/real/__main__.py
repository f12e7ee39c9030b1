"""Records what a running httpd answers under h5bp's rules and those of Debian's web applications."""
import argparse
import sys
from pathlib import Path

from .. import cases, serving
from ..chance import Chance
from . import debian, h5bp


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m httpd_oracle.real", description=__doc__)
    parser.add_argument("--h5bp", type=Path, help="a copy of github.com/h5bp/server-configs-apache")
    parser.add_argument("--debs", type=Path, help=f"a folder after `apt-get download {' '.join(debian.PACKAGES)}`")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    if not args.h5bp and not args.debs:
        sys.exit("give --h5bp, --debs or both")

    chance = Chance(args.seed)
    sites = []
    if args.h5bp:
        sites += h5bp.sites(args.h5bp, chance)
    if args.debs:
        sites += debian.sites(args.debs, chance)
    recorded = [serving.recorded(site) for site in sites]
    cases.write(args.out, recorded)
    print(serving.summary(sites, recorded))


main()
