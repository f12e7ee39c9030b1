"""Draws random regular expressions or subnets, and records what httpd's own libraries, PCRE2 and APR, make of them.

Each character of a text is one byte.
"""
import argparse
import ctypes
import socket
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_uint32, c_void_p
from pathlib import Path

from . import cases
from .cases import Json
from .chance import Chance

DUPNAMES, UNSET, APR_EINVAL = 0x40, c_size_t(-1).value, 22
OPTIONS = {"IgnoreCase": 0x08, "DotAll": 0x20, "DollarEndOnly": 0x10}
LITERALS = [*"aaaabbbcA/1 -_", "\xe9", "\xc9", r"\.", r"\n", r"\x61", r"\141", r"\x{e9}", r"\cJ", r"\Qa.\E", "ab", "{", "]"]
SETS = [".", ".", r"\d", r"\w", r"\W", r"\s", r"\S", r"\h", r"\V", r"\R", r"\N", r"\C", r"\pL", r"\p{Lu}", r"\P{Ll}",
        r"\p{^N}", r"\p{Xwd}"]
MEMBERS = [*"abcA/-^] ", "a-c", "A-a", "\xc0-\xe9", r"\d", r"\W", r"\n", r"\b", r"\]", "[:alpha:]", "[:^digit:]",
           "[:upper:]", "[:^lower:]", "[:punct:]", r"\Qa-]\E", r"\E", r"\pL"]
ANCHORS = ["^", "^", "$", "$", r"\b", r"\B", r"\A", r"\z", r"\Z", r"\G", r"\K", "[[:<:]]", "[[:>:]]", "(*F)"]
SWITCHES = ["(?i)", "(?-i)", "(?m)", "(?-s)", "(?x)", "(?xx)", "(?U)", "(?n)", "(?^)", "(?J)", "(?#c)"]
REFERENCES = [r"\1", r"\1", r"\2", r"\g1", r"\g{-1}", r"\g{+1}", r"\k<n>", r"\k{n}", "(?P=n)", "(?1)", "(?2)", "(?-1)",
              "(?&n)", r"\g<1>"]
OPENINGS = [*["("] * 8, "(?:", "(?:", "(?<n>", "(?P<m>", "(?'n'", "(?>", "(?|", "(?=", "(?!", "(?<=", "(?<!", "(?i:"]
CONDITIONS = ["(1)", "(2)", "(<n>)", "(n)", "(?=a)", "(?!b)", "(?<=a)", "(?=(a))", "(DEFINE)"]
QUANTIFIERS = ["*", "*", "+", "+", "?", "?", "{2}", "{0}", "{1,}", "{2,}", "{0,2}", "{1,3}"]
SUBJECT_BYTES = [*"aaaaaabbbbcAB/1 .-_\n\r", "\xe9", "\xc9", "\x85", "\xa0"]
ADDRESSES = ["10.1.2.3", "10.1.0.0", "10.255.2.1", "1.0.0.0", "::1", "1::10", "10:1::", "::ffff:10.1.2.3"]


class Draw(Chance):
    def atom(self, depth: int) -> str:
        match self.pick(*["literal"] * 6, "set", "set", "class", "reference", *["group"] * 5 * (depth > 0)):
            case "literal":
                return self.choice(LITERALS)
            case "set":
                return self.choice(SETS)
            case "class":
                return self.pick("[", "[", "[^") + "".join(self.choices(MEMBERS, k=self.randint(1, 3))) + "]"
            case "reference":
                return self.choice(REFERENCES) if self.happens(0.6) else "."
            case _:
                opening = "(?" + self.choice(CONDITIONS) if self.happens(0.07) else self.choice(OPENINGS)
                return opening + self.alternatives(depth - 1) + ")"

    def item(self, depth: int) -> str:
        if self.happens(0.13):
            return self.choice(ANCHORS if self.happens(0.7) else SWITCHES)
        quantifier = self.choice(QUANTIFIERS) + self.pick("", "", "", "?", "+") if self.happens(0.4) else ""
        return self.atom(depth) + quantifier

    def alternatives(self, depth: int) -> str:
        branches = range(self.pick(1, 1, 1, 2, 2, 3))
        return "|".join("".join(self.item(depth) for _ in range(self.pick(0, 1, 1, 2, 2, 3, 4))) for _ in branches)

    def pattern(self) -> str:
        text = self.pick("", "", "^") + self.alternatives(self.pick(1, 2, 2, 3)) + self.pick("", "", "$")
        if self.happens(0.1):
            start = self.randint(0, len(text))
            text = text[:start] + self.pick("", *"()[]{}\\?*+-<,") + text[start + self.pick(0, 1):]
        return text

    def subject(self) -> str:
        return "".join(self.choices(self.pick("ab", SUBJECT_BYTES), k=self.randint(0, 7)))

    def subnet(self) -> str:
        if self.happens(0.6):
            parts = self.choices(["10", "10", "1", "1", "2", "3", "0", "255", "256", "010", "0001", "", "a"], k=4)
            text = ".".join(parts[:self.pick(1, 2, 3, 4, 4, 4)]) + self.pick(*[""] * 8, ".", ".1")
        else:
            parts = ["", "", "", "0", "1", "10", "ffff", "FFFF", "00001", "10000", "g", "10.1.2.3"]
            text = ":".join(self.choices(parts if self.happens(0.7) else parts[2:7], k=self.pick(3, 3, 4, 5, 8, 9)))
        masks = ["8", "16", "31", "32", "33", "0", "64", "128", "129", "+8", " 8", "8 ", "08", "", "255.255.0.0",
                 "255.0.255.0", "0.0.0.0", "255.255", "ffff::"]
        return text + self.pick("", "/" + self.choice(masks))


class BacktrackingDraw(Draw):
    """Repeats inside repeats, on subjects that are long enough for PCRE to give up."""

    def atom(self, depth: int) -> str:
        return f"({self.alternatives(depth - 1)})" if depth and self.happens(0.6) else self.pick(*"aab.", r"\w", "[^/]")

    def item(self, depth: int) -> str:
        return self.atom(depth) + self.pick("", "+", "+", "*", "?", "+?", "{1,3}")

    def alternatives(self, depth: int) -> str:
        branches = range(self.pick(1, 1, 2))
        return "|".join("".join(self.item(depth) for _ in range(self.pick(1, 1, 2))) for _ in branches)

    def pattern(self) -> str:
        start = self.pick("^", "^", "", "^(?!x)")
        return f"{start}({self.alternatives(1)}){self.pick(*'+*')}{self.pick('$', '$', '/', '$|/', '$|^.*')}"

    def subject(self) -> str:
        letters = self.choices(self.pick("a", "aaab"), k=self.randint(0, 50))
        return "".join(letters) + self.pick("", "/", "/a")


def recorded_patterns(draw: Draw, count: int) -> list[Json]:
    pcre = ctypes.CDLL("libpcre2-8.so.0")
    pcre.pcre2_compile_8.restype = pcre.pcre2_match_data_create_8.restype = c_void_p
    pcre.pcre2_get_ovector_pointer_8.restype = POINTER(c_size_t)
    data = c_void_p(pcre.pcre2_match_data_create_8(1000, None))
    offsets = pcre.pcre2_get_ovector_pointer_8(data)

    def match(code: c_void_p, subject: str) -> Json:
        """The start and end of the match, then each group; None for no match, which to httpd is also an error."""
        found = pcre.pcre2_match_8(code, subject.encode("latin-1"), c_size_t(len(subject)), c_size_t(0), 0, data, None)
        if found < 0:
            return {subject: None}
        spans = [(offsets[2 * group], offsets[2 * group + 1]) for group in range(found)]
        return {subject: [*spans[0], *(None if start == UNSET else subject[start:end] for start, end in spans[1:])]}

    def recorded(text: str, options: list[str]) -> Json:
        flags = c_uint32(DUPNAMES + sum(OPTIONS[option] for option in options))
        code = c_void_p(pcre.pcre2_compile_8(
            text.encode("latin-1"), c_size_t(len(text)), flags, byref(c_int()), byref(c_size_t()), None))
        case: Json = {"pattern": text, "options": ",".join(options) or "None", "accepted": bool(code), "matches": {}}
        for _ in range(8 if code else 0):
            case["matches"] |= match(code, draw.subject())
        pcre.pcre2_code_free_8(code)
        return case

    usual = ["DotAll", "DollarEndOnly"]
    return [recorded(draw.pattern(), draw.pick(usual, usual, usual, list(OPTIONS), [])) for _ in range(count)]


def recorded_subnets(draw: Draw, count: int) -> list[Json]:
    apr = ctypes.CDLL("libapr-1.so.0")
    pool = c_void_p()
    apr.apr_initialize()
    apr.apr_pool_create_ex(byref(pool), None, None, None)
    clients = {address: c_void_p() for address in ADDRESSES}
    for address, client in clients.items():
        apr.apr_sockaddr_info_get(byref(client), address.encode(), socket.AF_UNSPEC, 0, 0, pool)

    def recorded(text: str) -> Json:
        subnet = c_void_p()
        address, slash, mask = text.encode().partition(b"/")
        status = apr.apr_ipsubnet_create(byref(subnet), address, c_char_p(mask if slash else None), pool)
        case: Json = {"subnet": text, "looksLikeAddress": status != APR_EINVAL, "accepted": status == 0}
        if status == 0:
            case["contains"] = {name: bool(apr.apr_ipsubnet_test(subnet, client)) for name, client in clients.items()}
        return case

    return [recorded(draw.subnet()) for _ in range(count)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["regexes", "backtracking", "subnets"])
    parser.add_argument("--draws", type=int, default=400)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    record = recorded_subnets if args.kind == "subnets" else recorded_patterns
    draw = BacktrackingDraw(args.seed) if args.kind == "backtracking" else Draw(args.seed)
    cases.write(args.out, record(draw, args.draws))


if __name__ == "__main__":
    main()
