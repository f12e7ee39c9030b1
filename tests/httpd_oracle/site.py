"""Looks into one recorded site, or records a file of sites again. serving.py has the form of a site."""
import argparse
import json
import sys
from pathlib import Path

from . import cases, server, serving
from .modules import case_site


def lay(args: argparse.Namespace) -> None:
    sites = case_site.recorded_sites([args.file]) if args.file.suffix == ".txt" else cases.read(args.file)
    site = next((site for site in sites if site["name"] == args.name), None)
    if site is None:
        sys.exit(f"{args.file} has no site named {args.name}")
    if args.folder.exists() and any(args.folder.iterdir()):
        sys.exit(f"{args.folder} is not empty")
    serving.lay(site, args.folder.resolve())
    for name, text in site["files"].items():
        if name.endswith((".conf", ".htaccess", ".map")):
            print(f"==> {name}")
            for number, line in enumerate(text.splitlines(), 1):
                print(f"{number:3} {line}")


def ask(args: argparse.Namespace) -> None:
    root = args.folder.resolve()
    log = root / "logs/error.log"
    headers = {name: value.strip() for name, _, value in (header.partition(":") for header in args.header)}
    details = {"method": args.method, "headers": headers, "client": args.client, "user": args.user}
    with serving.running(root, *["LogLevel info ssl:warn rewrite:trace8"] * args.trace) as served:
        for url in args.urls:
            logged_before = log.stat().st_size
            print(url, json.dumps(served.answer({"url": url, **details}), ensure_ascii=False))
            for line in log.read_bytes()[logged_before:].decode(errors="replace").splitlines():
                # The time, the process and the client come before the message.
                message = line.split("[client ", 1)[-1].split("] ", 1)[-1]
                print("   ", message.split("[rid#", 1)[-1].replace(str(root), cases.ROOT))


def record(args: argparse.Namespace) -> None:
    cases.write(args.file, [serving.recorded(site) for site in cases.read(args.file)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    verbs = parser.add_subparsers(required=True)

    verb = verbs.add_parser("lay", help="write one site into a new folder, and print its configuration")
    verb.add_argument("file", type=Path)
    verb.add_argument("name", help="or the heading of a case, in a file of fixtures/modules")
    verb.add_argument("folder", type=Path)
    verb.set_defaults(run=lay)

    verb = verbs.add_parser("ask", help="print what httpd answers and logs for a laid site")
    verb.add_argument("folder", type=Path)
    verb.add_argument("urls", nargs="+")
    verb.add_argument("-X", "--method", default="GET")
    verb.add_argument("-H", "--header", action="append", default=[])
    verb.add_argument("--client", default="127.0.0.1")
    verb.add_argument("--user")
    verb.add_argument("--trace", action="store_true", help="log each step of mod_rewrite")
    verb.set_defaults(run=ask)

    verb = verbs.add_parser("record", help="write httpd's answers into a file of sites")
    verb.add_argument("file", type=Path)
    verb.set_defaults(run=record)

    args = parser.parse_args()
    try:
        args.run(args)
    except server.StartFailure as failure:
        sys.exit(str(failure))


if __name__ == "__main__":
    main()
