"""Draws random ap_expr expressions, and records whether `httpd -t` accepts each and what a running httpd makes of it.

The request is the one that SampleContext in the tests stands for. Each character of a text is one byte.
"""
import argparse
import base64
import http.client
import re
import subprocess
from pathlib import Path

from . import cases, httpd, server
from .cases import Json
from .chance import Chance

HEADERS = {"Host": "one.test", "Accept": "text/html", "User-Agent": "Caf\xc3\xa9/1.0", "A": "abc", "B": "12"}
QUERY = "a=1&b=%41"
HEAD = server.load("mpm_prefork", "authz_core", "headers", "setenvif", "ssl") + "ServerName one.test\nSetEnvIf A . E=set\n"
VARIABLES = ["REQUEST_METHOD", "QUERY_STRING", "https", "REMOTE_ADDR", "REMOTE_USER", "SERVER_PROTOCOL_VERSION",
             "SSL_CIPHER", "HTTP_HOST", "HTTP_ACCEPT", "HTTP_USER_AGENT", "Http_Referer", "HTTP_COOKIE"]
PURE = ["tolower", "toupper", "ToUpper", "escape", "unescape", "base64", "unbase64", "md5", "sha1", "ldap"]
LOOKUPS = ["req", "req", "HTTP", "req_novary", "resp", "reqenv", "env", "note", "osenv"]
PIECES = ["a", "b", "A", "abc", "GET", "1", "12", "-3", "+4", "0", " ", "/", ".", "%", "$", "%41", "%2f", "%2F", "%00",
          "%zz", "YWI", "=", "\xc3\xa9", "\xc9", "off", "No", "9223372036854775808", r"\n", r"\t", r"\101", r"\0",
          r"\177", r"\\", r"\'", r"\%", r"\}", r"\$", ":", *"!#&()*+,;<>?@[]^_`{|~"]
GLOBS = ["*", "*", "?", "a", "b", "B", "/", "[a-c]", "[!a]", "[A-Z]", "[Z-a]", "[]a]", "[/]", "[", r"\\*", r"\\/", r"\\"]
PATTERNS = ["a", "^a", "(a)(b)?", "(.)$", "^(.*)=(.*)$", "^$", "[A-Z]+", r"(\d+)", "(?:b)", r"a\Kb()", "(x)|(.)", ""]
SUBNETS = ["127.0.0.1", "127", "127.0.0.0/8", "10.0.0.0/255.0.0.0", "::1", "::/1", "10.1.", "127.0/16", "a", "0.0.0.0/0"]
# httpd would look up anything that is not an address.
ADDRESSES = ["%{REMOTE_ADDR}", "'10.1.2.3'", "'10.1'", "'0x7f.1'", "'012.1.0.1'", "'::1'", "'::ffff:127.0.0.1'", "''"]
COMPARISONS = "== = != < <= > >= -eq -ne -lt -le -gt -ge eq ne lt le gt ge".split()
DAMAGE = [*"'\"(){},:.!~=<-/\\%$_ 18m", "%{", "&&", " or ", "not ", " in ", r"\400", r"\18", "true", "-EQ", "v('a')"]


class Draw(Chance):
    def text(self, depth: int) -> str:
        return "".join(self.part(depth) for _ in range(self.pick(1, 1, 1, 2, 3, 4)))

    def part(self, depth: int) -> str:
        return self.substitution(depth) if self.happens(0.35) else self.choice(PIECES)

    def substitution(self, depth: int) -> str:
        match self.pick("variable", "lookup", "reference", "function" if depth else "variable"):
            case "variable":
                return f"%{{{self.choice(VARIABLES)}}}"
            case "lookup":
                return f"%{{{self.choice(LOOKUPS)}:{self.pick('A', 'B', 'E', 'host', 'None')}}}"
            case "reference":
                return f"${self.pick(0, 1, 1, 2, 9)}"
            case _:
                return f"%{{{self.choice(PURE)}:{self.text(depth - 1)}}}"

    def word(self, depth: int = 2) -> str:
        match self.pick("quoted", "quoted", "number", "substitution", *["call", "joined"] * (depth > 0)):
            case "quoted":
                quote = self.pick("'", '"')
                return quote + (self.text(depth) if self.happens(0.9) else "") + quote
            case "number":
                return self.pick("0", "1", "12", "-3", "012")
            case "substitution":
                return self.substitution(depth)
            case "call":
                return f"{self.choice(PURE)}({self.word(depth - 1)})"
            case _:
                return self.word(depth - 1) + self.pick(".", " . ") + self.word(depth - 1)

    def regex(self) -> str:
        opening = self.pick("/", "/", "m#", "m/", "m!", "m_", "m'")
        return opening + self.choice(PATTERNS) + opening[-1] + self.pick("", "", "i")

    def test(self) -> str:
        match self.pick(*["compare"] * 3, "regex", "regex", "list", "unary", "glob", "glob", "constant", "outside"):
            case "compare":
                return f"{self.word()} {self.choice(COMPARISONS)} {self.word()}"
            case "regex":
                return f"{self.word()} {self.pick('=~', '!~')} {self.regex()}"
            case "list":
                items = ", ".join(self.word(0) for _ in range(self.randint(1, 3)))
                return f"{self.word(0)} {self.pick('in', '-in')} {{{items}}}"
            case "unary":
                return f"-{self.choice('nzT')} {self.word()}"
            case "glob":
                subject = "".join(self.choices("aabB/[*_", k=self.randint(0, 3)))
                glob = "".join(self.choices(GLOBS, k=self.randint(0, 3)))
                return f"'{subject}' -{self.pick('strmatch', 'strcmatch', 'fnmatch', 'StrMatch')} '{glob}'"
            case "constant":
                return self.pick("true", "false")
            case _:
                return self.outside()

    def outside(self) -> str:
        return self.pick(
            f"{self.choice(ADDRESSES)} -ipmatch '{self.choice(SUBNETS)}'",
            f"-R '{self.choice(SUBNETS)}'",
            f"-{self.choice('defsLhx')} {self.pick(repr('/'), repr('/none'))}",
            f"{self.pick('file', 'filesize')}('/none') == 0",
            "'a' in PeerExtList('1.2')")

    def condition(self, depth: int = 2) -> str:
        match self.pick("test", *["not", "group", "junction", "junction"] * (depth > 0)):
            case "test":
                return self.test()
            case "not":
                return self.pick("!", "! ", "not ") + self.condition(depth - 1)
            case "group":
                return f"({self.condition(depth)})"
            case _:
                return self.condition(depth - 1) + self.pick(" && ", "||", " and ", " or ") + self.condition(depth - 1)

    def deep_condition(self) -> str:
        """Near httpd's limit on recursion."""
        word = self.word()
        for _ in range(self.randint(6, 11)):
            word = self.pick("tolower(%s)", "tolower(%s . 1)", "tolower('a$1' . %s)") % word
        condition = f"-n {word}"
        for _ in range(self.randint(0, 8)):
            condition = self.pick("(%s) && true", "!(%s) || false", "true && (%s)") % condition
        return condition

    def damaged(self, text: str) -> str:
        if re.search(r"ipmatch|'/(none)?'", text):
            return text
        start = self.randint(0, len(text))
        return text[:start] + self.pick("", *DAMAGE) + text[start + self.pick(0, 0, 1, 2):]

    def case(self) -> Json:
        if self.happens(0.3):
            kind, text = "string", self.text(2)
        else:
            kind, text = "condition", self.deep_condition() if self.happens(0.04) else self.condition()
        return {"kind": kind, "text": self.damaged(text) if self.happens(0.35) else text}


def lines_of(case: Json) -> str:
    """The expression is on the first line."""
    text = case["text"].replace("\\", "\\\\").replace('"', '\\"')
    if case["kind"] == "condition":
        return f'<If "{text}">\nHeader always set X-True 1\n</If>\n'
    return (f'Header always set X-Raw "expr={text}"\n'
            'Header always set X-Value "expr=%{base64:%{resp:X-Raw}}"\nHeader always unset X-Raw\n')


def is_accepted(case: Json, root: Path) -> bool:
    (root / "one.conf").write_text(HEAD + lines_of(case), "latin-1")
    command = [httpd.PROGRAM, "-t", "-d", str(root), "-f", str(root / "one.conf")]
    return subprocess.run(command, capture_output=True, env={}).returncode == 0


def outcome(port: int, number: int, case: Json) -> Json:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=10)
    connection.request("GET", f"/page/{number}/?{QUERY}", headers=HEADERS)
    response = connection.getresponse()
    connection.close()
    if case["kind"] == "string":
        return {"value": base64.b64decode(response.getheader("X-Value", "")).decode("latin-1")}
    return {"value": response.getheader("X-True") is not None, "vary": response.getheader("Vary", "")}


def add_values(accepted: list[Json], root: Path) -> None:
    config = HEAD + f"DocumentRoot {root}\nAcceptPathInfo On\n"
    first_lines = []
    for number, case in enumerate(accepted):
        first_lines.append(config.count("\n") + 2)
        config += f"<Location /page/{number}/>\n{lines_of(case)}</Location>\n"
    (root / "httpd.conf").write_text(config, "latin-1")

    ports = server.free_ports(1)
    with server.running(root, ports):
        outcomes = [outcome(ports[0], number, case) for number, case in enumerate(accepted)]
    log = (root / "error.log").read_text("latin-1")
    failed = {int(line) for line in re.findall(r"Evaluation of expression from \S+:(\d+) failed", log)}
    for case, line, seen in zip(accepted, first_lines, outcomes):
        case.update({"fails": True} if line in failed else seen)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=400)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    draw = Draw(args.seed)
    drawn = [draw.case() for _ in range(args.draws)]
    with cases.laid({"files": {"page": ""}}) as root:
        for case in drawn:
            case["accepted"] = is_accepted(case, root)
        add_values([case for case in drawn if case["accepted"]], root)
    cases.write(args.out, drawn)


if __name__ == "__main__":
    main()
