"""Reads a file of fixtures/modules, whose README has the format, and gives its text back."""
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

from .. import tool

FOLDER = tool.REPOSITORY / "fixtures/modules"
ARROW = "-> "
VERDICT_WIDTH = 10

REQUEST_START = r"[A-Z]+ (?:/|https?://)"
TRIAL_START = r"(?:accepted|refused|\?) "


@dataclass
class Request:
    line: str  # GET /a.html from 127.1.0.1 as alice
    details: list[str]  # Its headers, and any lines that start with "undecided", "reply" or "show".
    answer: list[str]  # What follows each arrow.

    @property
    def is_undecided(self) -> bool:
        return any(detail.startswith("undecided ") for detail in self.details)

    def __str__(self) -> str:
        below = [*self.details, *(ARROW + line for line in self.answer)]
        return "".join([f"{self.line}\n", *(f"  {line}\n" for line in below)])


@dataclass
class Trial:
    """Lines for `httpd -t`, which most often are just one."""
    text: str
    verdict: str
    reason: list[str]  # What follows each arrow.

    def __str__(self) -> str:
        lines = "\n".join([self.text, *(ARROW + line for line in self.reason)])
        return self.verdict.ljust(VERDICT_WIDTH) + textwrap.indent(lines, " " * VERDICT_WIDTH).lstrip() + "\n"


@dataclass
class Case:
    heading: str
    preamble: str  # What its file has before the first heading.
    setup: str  # What it has before its first request or trial.
    requests: list[Request]
    trials: list[Trial]

    def __str__(self) -> str:
        setup = f"{self.setup}\n\n" if self.setup else ""
        return f"## {self.heading}\n{setup}" + "".join(map(str, [*self.requests, *self.trials]))


def paths() -> list[Path]:
    return sorted(FOLDER.glob("*.txt"))


def read(path: Path) -> list[Case]:
    preamble, *texts = re.split(r"^## ", path.read_text(), flags=re.M)
    return [_case(text, preamble.strip()) for text in texts]


def text_of(cases: list[Case]) -> str:
    """The file that holds these cases."""
    preamble = f"{cases[0].preamble}\n\n" if cases[0].preamble else ""
    return preamble + "\n".join(map(str, cases))


def _case(text: str, preamble: str) -> Case:
    heading, _, body = text.partition("\n")
    setup, *blocks = re.split(rf"^(?={REQUEST_START}|{TRIAL_START})", body, flags=re.M)
    if not blocks or any(re.search(r"\n\S", block) for block in blocks):
        raise ValueError(f"'{heading}' must end in requests or trials, with only indented lines between them")
    requests = [_request(block) for block in blocks if re.match(REQUEST_START, block)]
    trials = [_trial(block) for block in blocks if re.match(TRIAL_START, block)]
    return Case(heading, preamble, setup.strip(), requests, trials)


def _request(block: str) -> Request:
    first, *below = (line.strip() for line in block.strip().split("\n"))
    return Request(first, _without_arrow(below), _after_arrow(below))


def _trial(block: str) -> Trial:
    verdict, first, below = re.match(r"(\S+) +(.*)\n?((?s:.*))", block.rstrip()).groups()
    lines = textwrap.dedent(below).splitlines()
    return Trial("\n".join([first, *_without_arrow(lines)]), verdict, _after_arrow(lines))


def _without_arrow(lines: list[str]) -> list[str]:
    return [line for line in lines if not line.startswith(ARROW)]


def _after_arrow(lines: list[str]) -> list[str]:
    return [line.removeprefix(ARROW) for line in lines if line.startswith(ARROW)]
