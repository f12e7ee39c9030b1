"""Times the native apacheconf on long lists of rules, and on a tenth of each.

usage: python3 -m httpd_oracle.benchmark_rules [--rounds N] [--rules N] [--only WORD...] [--keep DIR]
needs: the native tool or APACHECONF, and apt-get install time

Prints medians of CPU time. Fails where a target is missed. With words, it runs only the rows whose names hold one.
"""
import argparse
import sys
import tempfile
from pathlib import Path
from typing import Callable, NamedTuple

from . import benchmark, tool
from .benchmark import GROWTH, MOST_GROWTH, Run

LOG_LINES = 3_000
BROWSER = "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/{}.0 Safari/537.36"

SERVER = """\
ServerRoot "{root}"
LoadModule mpm_event_module modules/mod_mpm_event.so
LoadModule authz_core_module modules/mod_authz_core.so
LoadModule alias_module modules/mod_alias.so
LoadModule dir_module modules/mod_dir.so
LoadModule rewrite_module modules/mod_rewrite.so
LoadModule setenvif_module modules/mod_setenvif.so
ServerName localhost
Listen 80
<Files ".ht*">
    Require all denied
</Files>
<VirtualHost *:80>
    ServerName shop.example
    DocumentRoot "{root}/www"
    <Directory "{root}/www">
        AllowOverride All
        <RequireAll>
            Require all granted
            Require not env bad_bot
        </RequireAll>
    </Directory>
{lines}</VirtualHost>
"""


class Rules(NamedTuple):
    """A list in which rule n sends `url` to /new/n. Both hold {n}."""
    line: str
    url: str = "/old/page-{n}.html"
    is_htaccess: bool = False

    def write(self, folder: Path, count: int) -> str:
        """Gives the main file."""
        (folder / "www").mkdir(parents=True, exist_ok=True)
        lines = "RewriteEngine On\n" + "".join(self.line.format(n=n) + "\n" for n in range(count))
        (folder / "httpd.conf").write_text(SERVER.format(root=folder, lines="" if self.is_htaccess else lines))
        if self.is_htaccess:
            (folder / "www/.htaccess").write_text(lines)
        return str(folder / "httpd.conf")

    def lint(self, folder: Path, count: int) -> Run:
        return Run([tool.COMMAND, "lint", self.write(folder, count)], "0 findings")

    def test(self, folder: Path, count: int) -> Run:
        main = self.write(folder, count)
        rows = (f"http://shop.example{self.url.format(n=n)},301,http://shop.example/new/{n}\n" for n in range(count))
        (folder / "tests.csv").write_text("url,status,location\n" + "".join(rows))
        return Run([tool.COMMAND, "test", main, str(folder / "tests.csv")], f"{count} passed, 0 failed")

    def diff_of_log(self, folder: Path, count: int) -> Run:
        """The new side has one more rule, which the last line of the log meets."""
        agents = [BROWSER.format(n) for n in range(LOG_LINES - 1)] + [f"Crawler{count}/1.0"]
        old, new = self.write(folder / "old", count), self.write(folder / "new", count + 1)
        line = 'shop.example:80 192.0.2.1 - - [10/Oct/2030:13:55:36 +0000] "GET /{} HTTP/1.1" 404 5 "-" "{}"\n'
        (folder / "access.log").write_text("".join(line.format(n, agent) for n, agent in enumerate(agents)))
        return Run([tool.COMMAND, "diff", old, new, "--requests", str(folder / "access.log")], "asked once")


REDIRECTS = Rules("Redirect 301 /old/page-{n}.html /new/{n}")
REWRITES = Rules(r"RewriteRule ^old/page-{n}\.html$ /new/{n} [R=301,L]", is_htaccess=True)
PATTERNS = Rules(r"RedirectMatch 301 (?i)^/shop/categories/[^/]+/item-{n}/?$ /new/{n}", "/shop/categories/a/Item-{n}")
QUERIES = Rules("RewriteCond %{{QUERY_STRING}} ^id={n}$\nRewriteRule ^page\\.php$ /new/{n}? [R=301,L]", "/page.php?id={n}", True)
BOTS = Rules(r'BrowserMatchNoCase "\bCrawler{n}\b" bad_bot')


class Row(NamedTuple):
    """The target is in seconds of CPU time, for 20,000 rules. 0 stands for none."""
    name: str
    prepare: Callable[[Path, int], Run]
    target: float = 0


ROWS = [
    Row("lint, Redirect", REDIRECTS.lint, 2),
    Row("lint, RewriteRule", REWRITES.lint, 4),
    Row("lint, RedirectMatch", PATTERNS.lint),
    Row("lint, RewriteCond", QUERIES.lint),
    Row("test, Redirect", REDIRECTS.test, 1),
    Row("test, RewriteRule", REWRITES.test, 2),
    Row("test, RedirectMatch", PATTERNS.test),
    Row("test, RewriteCond", QUERIES.test),
    Row("diff, BrowserMatchNoCase", BOTS.diff_of_log),
]


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--rules", type=int, default=20_000)
    parser.add_argument("--only", nargs="+", default=[""])
    parser.add_argument("--keep", type=Path, help="write the sites there, and leave them for a profiler")
    options = parser.parse_args()
    benchmark.publish_unless_named()

    few = options.rules // GROWTH
    benchmark.print_heading("run", f"{few:,} rules", f"{options.rules:,} rules", "target", "CPU time grows")
    missed = []
    with tempfile.TemporaryDirectory() as temporary:
        for row in (row for row in ROWS if any(word in row.name for word in options.only)):
            folder = (options.keep or Path(temporary)).resolve() / row.name.replace(", ", "-")
            runs = row.prepare(folder / "many", options.rules), row.prepare(folder / "few", few)
            with_many, with_few, ratio = benchmark.race(*runs, options.rounds)
            benchmark.print_row(row.name, with_few, with_many, row.target or "", f"{ratio.cpu_seconds:.1f}")
            if ratio.cpu_seconds > MOST_GROWTH or 0 < row.target < with_many.cpu_seconds:
                missed.append(row.name)
    return benchmark.conclude(missed)


if __name__ == "__main__":
    sys.exit(main())
