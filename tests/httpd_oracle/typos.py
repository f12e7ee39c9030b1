"""Records whether `httpd -t` accepts sound lines, and the same with one typo in them. The cases are like the sweep's.

The sound lines are the examples of httpd's manual, those of rare_values.txt, and a sample of every directive.
They name other people's hosts, so the script leaves the network first, for which it needs root.

needs: apt-get install apache2 apache2-doc
"""
import argparse
import ctypes
import html
import re
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

from . import cases, catalog, checking, httpd, packages, probe
from .cases import Json
from .chance import Chance

CLONE_NEWNET = 0x40000000

# httpd would run or load something.
UNSAFE = re.compile(r"exec:|prg:|\b(Perl|Load|Include|ServerRoot|ChrootDir)", re.I)

# The modules that a text may need beside those of its directives, each with a sign that it does.
PROVIDERS = {"authn_core": "auth", "authn_file": "provider", "authn_dbm": "dbm", "authnz_ldap": "ldap", "dbd": "dbd",
             "authz_host": "require|provider", "authz_user": "user", "authz_groupfile": "group", "dav_fs": "dav",
             "deflate": "deflate", "include": "includes", "substitute": "substitute", "socache_shmcb": "shmcb",
             "socache_dbm": "dbm:", "socache_memcache": "memcache", "proxy_hcheck": " hc",
             "lbmethod_byrequests": "byrequests", "lbmethod_bytraffic": "bytraffic"}
WORDS = ["0", "-1", "1", "9", "30", "511", "5000", "4294967297", "1x", "1.5", "5ms", "2m", "x", "on", "Off", "none",
         "default", "a=b", "/", "(", "%{NOPE}", "%z", '""', "a:b", "1.2.3.4/0", "50%", "100%", "*"]


@cache
def owners() -> dict[str, str]:
    rows = [line.split("\t") for table in catalog.CATALOG.glob("*directives.tsv") for line in table.open()
            if line[0] != "#"]
    return {row[0].lower(): row[1].split(",")[0] for row in rows}


def examples() -> list[str]:
    pages = (page.read_text(errors="replace") for page in sorted(catalog.MANUAL.parent.rglob("*.html")))
    found = [html.unescape(re.sub("<.*?>", "", text)) for page in pages
             for text in re.findall(r'<pre class="prettyprint lang-config">(.*?)</pre>', page, re.S)]
    return [text.replace("\xa0", " ") for text in dict.fromkeys(found)]


def rare_lines() -> list[str]:
    lines = Path(__file__).with_name("rare_values.txt").read_text().splitlines()
    return [line.replace(" ;; ", "\n") for line in lines if not line.startswith("#")]


def sample(row: httpd.DirectiveRow) -> str:
    forms, _ = probe.samples(row.name, probe.module_name(row.source), row.arity, set(row.allowed.split("|")))
    return probe.lines(row.name, forms[0], [])


def providers(text: str) -> list[str]:
    return [module for module, sign in PROVIDERS.items() if re.search(sign, text, re.I)]


def loading(text: str, without: str) -> str:
    modules = [owners().get(name.lower(), "core") for name in re.findall(r"^\s*(<?\w+)", text, re.M)]
    wanted = ["core"] + [module for module in providers(text) if module != without] + modules
    lines = [line for module in wanted if not module.startswith("mpm_")
             for line in probe.preamble(module, False).splitlines(keepends=True)]
    return "".join(dict.fromkeys(lines))


class Draw(Chance):
    def typo(self, text: str) -> str:
        """Changes a word after a directive's name, or a part of one between signs."""
        pattern = self.pick(r"(?<=\S )[^\s>]+", r"(?<=[=:,{%])[\w.-]+|[\w-]+(?==)|(?<=\S )[\w.]+")
        places = [place for place in re.finditer(pattern, text)
                  if not re.search(r"^\s*#.*\Z", text[:place.end()], re.M)]
        if not places:
            return text
        place = self.choice(places)
        word = place[0]
        changed = self.pick(*self.sample(WORDS, 6), "", word[:-1], word.swapcase(), f"{word} {self.choice(WORDS)}")
        return text[:place.start()] + changed + text[place.end():]


def trial(text: str, without: str = "") -> Json:
    loads = loading(text, without)
    name = text.strip().replace("\n", " ;; ") + f" (without {without})" * bool(without)
    case = checking.trial(name, "httpd.conf", f"{text}\n", probe.refusal(f"{loads}{text}\n"))
    return case | {"modules": re.findall(r"^LoadModule (\w+)_module", loads, re.M)}


def trials(text: str, count: int, seed: int) -> list[Json]:
    found = [trial(text)]
    if found[0]["verdict"] != "accepted":
        text = f"<Location /a>\n{text.strip()}\n</Location>"
        found.append(trial(text))
    if found[-1]["verdict"] == "accepted":
        draw = Draw(f"{seed} {text}")
        found += map(trial, dict.fromkeys(draw.typo(text) for _ in range(count)))
        found += [trial(text, module) for module in providers(text)]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--typos", type=int, default=6, help="for each text, and four times as many for rare_values.txt")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--only-rare", action="store_true")
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    packages.unpack()
    if ctypes.CDLL(None).unshare(CLONE_NEWNET) != 0:
        parser.error("cannot leave the network")

    work = [(text, 4 * args.typos) for text in rare_lines()]
    with ThreadPoolExecutor(2) as pool:
        if not args.only_rare:
            rows = [row for row in httpd.directives()
                    if row.arity != "FLAG" and row.name not in probe.NOT_DIRECTIVES and not UNSAFE.search(row.name)]
            work += [(text, args.typos) for text in [*examples(), *pool.map(sample, rows)] if not UNSAFE.search(text)]
        found = pool.map(lambda item: trials(*item, args.seed), work)
        cases.write(args.out, [case for some in found for case in some])


if __name__ == "__main__":
    main()
