"""Asks the installed httpd about one case, and puts its answers in place of those that the case has."""
import re
import textwrap
from concurrent.futures import ThreadPoolExecutor

from .. import httpd, packages, probe, server, serving
from . import case_site
from .case_file import Case, Trial

MAX_REASON = 110


class NoAnswer(Exception):
    pass


def answer_requests(case: Case) -> None:
    asked = [request for request in case.requests if not request.is_undecided]
    if not asked:
        return
    answered = serving.recorded(case_site.site_of(case))["requests"]
    if len(answered) < len(asked):
        raise NoAnswer("httpd gave no answer to a request, or two different ones")
    for request, recorded in zip(asked, answered):
        request.answer = case_site.answer_lines(request, recorded["httpd"])


def judge_trials(case: Case) -> None:
    with ThreadPoolExecutor(2) as pool:
        refusals = pool.map(probe.refusal, [_configuration(case, trial) for trial in case.trials])
    for trial, refusal in zip(case.trials, refusals):
        if refusal and "Cannot load" in refusal:
            raise NoAnswer(f"httpd lacks a module: {refusal}")
        trial.verdict, trial.reason = ("accepted", []) if refusal is None else ("refused", [_reason(refusal)])


def _configuration(case: Case, trial: Trial) -> str:
    """The trial stands in place of a line of three dots, or else at the end."""
    before, *after = re.split(r"^ *\.\.\.$", case.setup, flags=re.M)
    text = "\n".join([server.load("mpm_event"), case.preamble, before, trial.text, *after, ""])
    text = re.sub(r"^(LoadModule \S+) modules/", rf"\1 {httpd.MODULES}/", text, flags=re.M)
    return re.sub(r"^LoadModule (\S+)_module packaged/.*", rf"Include {packages.LOAD}/\1.load", text, flags=re.M)


def _reason(refusal: str) -> str:
    """httpd's message, without the file and line that it names."""
    message = re.sub(r".*Syntax error on line \d+ of \S+: ", "", refusal)
    message = re.sub(r"/\S+/httpd\.conf", "httpd.conf", message)
    message = message.split(" (known names:")[0]  # Their order changes from run to run.
    return textwrap.shorten(message, MAX_REASON, placeholder=" ...")
