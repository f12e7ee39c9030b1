"""Draws random configurations and records the tree that httpd builds from each, for ConformanceTests."""
import argparse
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from . import cases, httpd, server
from .cases import Json
from .chance import Chance

ATOMS = ["a", "b", "xy", "1", "/", ".", "é", "#", ">", "<", "!", "=", "$", "%", "@", "{", "}", '"', "'",
         "\\", "\\\\", '\\"', "\\'", "\\ ",
         "${A}", "${a}", "${B}", "${E}", "${NONE}", "${m:k}", "$p", "$pq", "@r", "%s", "${t}"]
GAPS = [" "] * 8 + ["  ", "\t", " \\\n  ", "\\\n", " \\\r\n", "\f"]
PATTERNS = ["d", "d/", "d/*", "d/*.conf", "d/?.conf", "d/[a-b]*", "d/[!a]*", "d/[^a]*.c*f", "d/.*", "*/a.conf",
            "d/*/*", "d/\\a*", "d/[]a]*", "d/a.conf", "./d/../d/b.conf", "e/c.conf", "*/c.conf", "[d-e]/[a-c].conf",
            "none", "none/*", "d/*.none", "d/a.conf/*", "${DIR}/a.conf", "on/*", "o*/c.conf", "d/??.conf",
            "d//b.conf", "d/[a", "/dev/null"]
FILES = ["d/a.conf", "d/b.conf", "d/B.txt", "d/.h", "d/é.conf", "d/sub/x", "e/c.conf"]
PARAMETERS = ["$p", "$pq", "@r", "%s", "${t}"]
MODULES = ["env_module", "mod_env.c", "mod_env", "core.c", "http_module", "mod_macro.c", "event.c", "unixd_module"]
COMPARISONS = ["", "= ", "== ", "< ", "<= ", "> ", ">= ", "!= ", "!< ", "!>= "]
ITEMS = ["Item", "Item", "item>", '"It em"', "${A}", "RewriteRule", "rewritecond", "It\\\nem"]


class Draw(Chance):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.macros: dict[str, int] = {}

    def word(self) -> str:
        text = "".join(self.choices(ATOMS + ["a", "b"] * 5, k=self.randint(1, 3)))
        quote = self.pick("", "", "", '"', "'")
        if not quote:
            return text
        return quote + text + self.pick("", " z") + ("" if self.happens(0.05) else quote)

    def words(self) -> str:
        text = "".join(self.choice(GAPS) + self.word() for _ in range(self.randint(0, 3)))
        stops_continuation = text.endswith("\\") and not self.happens(0.3)
        return " " + text + " " * stops_continuation

    def tame_word(self) -> str:
        if self.happens(0.1):
            return self.word()
        return self.pick("a", "xy", '"a b"', "'\"q\"'", '""', "a\\\\b", "$p", "@r", '"${A}"', "'x@r'", '"b\\\\"')

    def condition(self) -> tuple[str, str]:
        no = self.pick("", "", "!", "! ")
        versions = ["2", "2.4", "2.4.", "2.4.9", "2.10", httpd.version(), "3 "]
        return self.pick(
            ("IfDefine", no + self.pick("A", "a", "B", "CMD", '"A"', "A B")),
            ("IfModule", no + self.choice(MODULES)),
            ("IfFile", no + self.pick("d", "d/a.conf", "none", "d/*", "on", "gone", "@ROOT@/e")),
            ("IfDirective", no + self.pick("SetEnv", "timeout", "Use", "Directory", "Item", "Listen")),
            ("IfSection", no + self.pick("Directory", "macro", "Proxy", "Timeout")),
            ("IfVersion", self.choice(COMPARISONS) + self.choice(versions)),
            ("IfVersion", self.pick("~ ^2\\.4", "!~ ^2.2", "= /^2\\.[0-3]/", "/4/", '~ "\\d++$"')))

    def section(self, name: str, header: str, depth: int, includes: bool) -> list[str]:
        close = self.pick(f"</{name}>", f"</{name.lower()}>")
        if self.happens(0.02):
            close = self.pick("", f"</{name}> # end", f"</{name} >", "</Other>", f'"</{name}>"', f"</{name}x")
        return [f"<{name}{header}>", *self.block(depth + 1, includes), close]

    def define(self) -> str:
        return self.pick(f"Define {self.pick('A', 'a', 'B', 'E')} {self.tame_word()}",
                         f"Define {self.pick('A', 'B')}",
                         f"UnDefine {self.pick('A', 'a', 'CMD', 'E')}")

    def macro(self, depth: int, includes: bool) -> list[str]:
        name = f"M{self.randint(0, 9)}"
        parameters = self.sample(PARAMETERS, self.randint(0, 3))
        lines = self.section("Macro", " ".join(["", name, *parameters]), depth, includes)
        if depth == 0 or self.happens(0.1):
            self.macros[name] = len(parameters)
        return lines

    def use(self) -> str:
        name = self.pick(*self.macros)
        if self.happens(0.03):
            return f"UndefMacro {name}"
        spelling = self.pick(name, name.lower())
        count = self.macros[name] + self.happens(0.01)
        return " ".join(["Use", spelling, *[self.tame_word() for _ in range(count)]])

    def entry(self, depth: int, includes: bool) -> list[str]:
        kinds = ["item"] * 5 + ["comment", "define", "define", "use", "use", "other"]
        kinds += ["include"] * includes + ["box", "if", "if", "macro"] * (depth < 3)
        match self.choice(kinds):
            case "item":
                return [self.choice(ITEMS) + self.words()]
            case "comment":
                return [self.pick("", "  ", "# note", "#", "# note \\", "\\", "# <Box>")]
            case "define":
                return [self.define()]
            case "other":
                load = server.load("env").strip()
                return [self.pick(load, "MacroIgnoreEmptyArgs", "MacroIgnoreBadNesting", "Item a\\\\\n")]
            case "include":
                name = self.pick("Include", "IncludeOptional", "IncludeOptional", "includeoptional")
                return [f"{name} {self.choice(PATTERNS)}"]
            case "box":
                return self.section("Box", self.pick("", " a", self.words()), depth, includes)
            case "if":
                name, test = self.condition()
                return self.section(name, " " + test, depth, includes)
            case "macro":
                return self.macro(depth, includes)
            case _:
                return [self.use()] if self.macros else []

    def block(self, depth: int, includes: bool) -> list[str]:
        count = self.randint(1, 7 if depth == 0 else 3)
        lines = [line for _ in range(count) for line in self.entry(depth, includes)]
        return [self.pick("", "", "  ", "\t") + line for line in lines]

    def text(self, lines: list[str]) -> str:
        end = self.pick("\n", "\n", "\r\n")
        return end.join(lines) + self.pick(end, end, "" if len(lines) > 1 else end)

    def case(self, name: str) -> Json:
        files = {}
        for file in FILES:
            body = self.block(2, False) if self.happens(0.4) else []
            files[file] = self.text([f"From {file}", *body])
        self.macros = {}
        head = server.load("mpm_event", "macro").strip()
        files["httpd.conf"] = self.text([head, *self.block(0, True), *self.block(0, True)])
        return {"name": name, "stage": "read", "files": files, "links": {"on": "e", "gone": "none"},
                "defines": ["CMD"], "env": {"E": "e v", "DIR": "d"}, "version": httpd.version()}


def recorded(seed: int) -> Json:
    case = Draw(seed).case(f"draw-{seed}")
    with cases.laid(case) as root:
        answer = httpd.tree(root / "httpd.conf", [f"-D{name}" for name in case["defines"]], case["env"])
    return {**case, "httpd": cases.portable(answer, root)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--draws", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    with ThreadPoolExecutor(2) as pool:
        cases.write(args.out, pool.map(recorded, range(args.seed, args.seed + args.draws)))


if __name__ == "__main__":
    main()
