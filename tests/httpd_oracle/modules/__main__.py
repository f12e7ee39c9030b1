"""Asks the installed httpd about the cases of fixtures/modules, and writes its answers into their files."""
import argparse
import difflib
import re
import sys
from pathlib import Path

from .. import packages, server, serving
from . import asking, case_file

OUTSIDE_MODULE = re.compile(r"^LoadModule \S+ (packaged/|modules/mod_perl)", re.M)


def answered(path: Path) -> str:
    """The file's text, with the answers that httpd gives now."""
    cases = case_file.read(path)
    for case in cases:
        try:
            asking.answer_requests(case)
            asking.judge_trials(case)
        except (asking.NoAnswer, server.StartFailure) as failure:
            sys.exit(f"{path.name}: {case.heading}: {failure}")
    return case_file.text_of(cases)


def record(paths: list[Path]) -> None:
    for path in paths:
        path.write_text(answered(path))


def verify(paths: list[Path]) -> None:
    differing = 0
    for path in paths:
        recorded, now = path.read_text(), answered(path)
        sys.stdout.writelines(difflib.unified_diff(recorded.splitlines(True), now.splitlines(True), path.name, "httpd"))
        differing += recorded != now
    print(f"{differing} of {len(paths)} files differ from httpd's answers")
    sys.exit(differing > 0)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m httpd_oracle.modules", description=__doc__)
    parser.add_argument("files", type=Path, nargs="*", default=case_file.paths(), help="all of them by default")
    parser.add_argument("--verify", action="store_true", help="write nothing, and fail where an answer differs")
    parser.add_argument("--only-httpd", action="store_true", help="skip files that load a module from outside httpd")
    args = parser.parse_args()

    paths = [path for path in args.files if not (args.only_httpd and OUTSIDE_MODULE.search(path.read_text()))]
    if any(" packaged/" in path.read_text() for path in paths):
        packages.unpack()
    serving.isolate()  # Also `httpd -t` would look up the names in a line.
    (verify if args.verify else record)(paths)


main()
