"""Draws random sections and hosts, and records how a running httpd merges them, for ConformanceTests.

Every section and .htaccess file appends its own number to a response header, so the header is httpd's merge order.
The file name, the status, a redirect's target and the hosts of `apache2 -S` are recorded too.
With --perl, a mod_perl handler also reports PerlSetVar, PerlAddVar, Options and the fixup handlers.
"""
import argparse
import json
import re
import subprocess
from pathlib import Path

from . import cases, httpd, server
from .cases import Json
from .chance import Chance

SITE = ["www/index.html", "www/a/x.txt", "www/a/b/y.html", "www/a/b/c/z.txt", "www/b/x.txt", "www/a b/x.txt",
        "other/x.txt", "other/a/y.html"]
FOLDERS = ["", "/www", "/www/a", "/www/a/b", "/www/a/b/c", "/www/b", "/other", "/other/a"]
PATHS = ["/", "/index.html", "/a", "/a/", "/a/x.txt", "/a/b/", "/a/b/y.html", "/a/b/c/z.txt", "/b/x.txt",
         "/a/none.txt", "/a/none/deep/x.txt", "/a/x.txt/more/y.html", "//a///b/y.html", "/a/./b/../x.txt",
         "/%61/x%2etxt", "/a/b/%2e%2e/x.txt", "/a%20b/x.txt", "/ab", "/A/x.txt", "/o", "/o/x.txt", "/o/a/y.html",
         "/m/x.txt", "/old/a%20b?q=1", "/p/a", "/p/no/a", "/a%2fx.txt", "/../a", "/a/%zz"]
HOSTS = ["one.test", "ONE.test", "two.test", "www.two.test", "a.b.two.test", "three.test.", "main.test",
         "nobody.test", "w1.test"]
ADDRESSES = ["*:@PORT0@", "*:@PORT0@", "*:@PORT1@", "*", "127.0.0.1:@PORT0@", "_default_:@PORT1@", "127.0.0.1:*",
             "*:@PORT0@ *:@PORT1@", "127.0.0.9:@PORT1@"]
OPTIONS = ["+Indexes", "-Indexes", "+Includes", "+IncludesNOEXEC", "-Includes +ExecCGI", "-ExecCGI",
           "FollowSymLinks", "Indexes Includes FollowSymLinks", "All -Indexes"]
DIRECTORIES = ["/", *["@ROOT@" + folder for folder in FOLDERS], "@ROOT@/www/", "@ROOT@/*", "@ROOT@/www/*",
               "@ROOT@/*/a", "@ROOT@/www/[ab]/?", "@ROOT@/www/a/none", "@ROOT@/www/a/x.txt"]
DIRECTORY_PATTERNS = ['DirectoryMatch "/www/a"', 'DirectoryMatch "/a/b/"', 'Directory ~ "/[ab]$"',
                      'DirectoryMatch "/a/$"', 'DirectoryMatch "txt$"', 'DirectoryMatch "other|www"']
FILES = ["Files x.txt", "Files *.html", "Files ?.*", "Files *", "Files none", "Files b", 'Files ~ "\\.txt$"',
         'FilesMatch "^[xy]"', 'FilesMatch "(?i)HTML"', 'FilesMatch "^$"']
LOCATIONS = ["Location /", "Location /a", "Location /a/", "Location /a/b", "Location /a/*", "Location /*/x.txt",
             "Location /o", "Location /p", 'Location "/a b"', 'LocationMatch "\\.html$"', 'Location ~ "^/[ab]/"']
PROXIES = ["Proxy *", "Proxy http://127.0.0.1:1/", "Proxy http://127.0.0.1:1/two", 'ProxyMatch "a$"',
           "Proxy http://*/one/*"]
MAPPINGS = ["Alias /o @ROOT@/other", "Alias /o/ @ROOT@/www/a/", "Alias /o/a @ROOT@/www/a/b",
            "Alias /a/b @ROOT@/other/a", "AliasMatch ^/m/(.*) @ROOT@/www/b/$1", "Redirect /old http://new.test/n",
            "Redirect permanent /old/ /a/", "RedirectMatch ^/old/(.*)$ http://new.test/$1", "Redirect 410 /o/a",
            "ProxyPassInherit Off", "ProxyPass /p/no !", "ProxyPass /p http://127.0.0.1:1/one",
            "ProxyPass /p/ http://127.0.0.1:1/two/", "ProxyPassMatch ^/p/(a)$ http://127.0.0.1:1/two/$1"]
SHORT_MAPPINGS = ["Redirect 307 http://whole.test/", "Alias @ROOT@/other/x.txt", "ProxyPass http://127.0.0.1:1/one/"]
LATE_REDIRECTS = ["Redirect /a/b /late", "RedirectMatch 301 \\.txt$ http://late.test/", "Redirect gone /b"]
REPORT = ('sub { my $r = shift; my $v = $r->dir_config; $r->err_headers_out->set("X-Perl" => join " ", '
          'map { "$_=" . join(",", $v->get($_)) } qw(k j)); '
          '$r->err_headers_out->set("X-Options" => $r->allow_options); 0 }')
PERL_HEAD = ["PerlModule Apache2::RequestRec Apache2::RequestUtil Apache2::Access APR::Table",
             "PerlRequire @ROOT@/fixups.pl", f"PerlHeaderParserHandler '{REPORT}'"]
FIXUPS = "eval qq{sub Marks::fixup$_ { shift->err_headers_out->merge('X-Fixups' => 'fixup$_'); 0 }} for 1 .. 999; 1;\n"


class Draw(Chance):
    def __init__(self, seed: int, perl: bool) -> None:
        super().__init__(seed)
        self.perl = perl
        self.count = 0

    def perl_variable(self) -> list[str]:
        name = self.pick("PerlSetVar", "PerlAddVar", "PerlAddVar")
        return [f"{name} {self.pick('k', 'K', 'j')} v{self.count}{self.pick('a', 'b')}"]

    def mark(self) -> list[str]:
        self.count += 1
        lines = [f"Header always append X-Order {self.count}"]
        lines += [f"Options {options}" for options in self.perhaps(*OPTIONS)]
        if self.perl:
            lines += self.perhaps(f"PerlFixupHandler Marks::fixup{self.count}")
            lines += [f"PerlOptions {sign}MergeHandlers" for sign in self.perhaps("+", "+", "-")]
            lines += self.some(3, self.perl_variable)
        return lines

    def section(self, header: str, *inner: str) -> list[str]:
        limit = []
        if self.happens(0.1):
            name = self.pick("Limit", "LimitExcept")
            limit = [f"<{name} POST>", *self.mark(), f"</{name}>"]
        return [f"<{header}>", *self.mark(), *limit, *inner, f"</{header.split()[0]}>"]

    def files(self) -> list[str]:
        return self.section(self.choice(FILES))

    def late_redirect(self) -> list[str]:
        return [self.choice(LATE_REDIRECTS)] if self.happens(0.05) else []

    def server_line(self) -> list[str]:
        match self.pick(*["directory"] * 3, "regex", "files", "location", "location", "mapping", "proxy"):
            case "directory":
                override = [f"AllowOverride {word}" for word in self.perhaps(*["All"] * 6, "None", "AuthConfig")]
                inner = override + self.some(1, self.files) + self.late_redirect()
                return self.section(f"Directory {self.choice(DIRECTORIES)}", *inner)
            case "regex":
                return self.section(self.choice(DIRECTORY_PATTERNS), *self.some(1, self.files))
            case "location":
                inner = self.perhaps(*SHORT_MAPPINGS) if self.happens(0.15) else []
                return self.section(self.choice(LOCATIONS), *inner)
            case "proxy":
                return self.section(self.choice(PROXIES))
            case "files":
                return self.files()
            case _:
                return [self.choice(MAPPINGS)]

    def host(self) -> list[str]:
        address = self.choice(ADDRESSES)
        lines = self.mark()
        if "127" in address or self.happens(0.9):
            lines.append(f"ServerName {self.pick('one.test', 'Two.test', 'http://three.test:80')}")
        lines += [f"ServerAlias {name}" for name in self.perhaps("*.two.test", "www.two.test one.test", "w?.TEST", "*")]
        lines += [f"DocumentRoot {root}" for root in self.perhaps("@ROOT@/other", "www/a", "@ROOT@/www/")]
        return [f"<VirtualHost {address}>", *lines, *self.some(5, self.server_line), "</VirtualHost>"]

    def site(self) -> dict[str, str]:
        modules = ["mpm_prefork", "authz_core", "alias", "headers", "proxy", "proxy_http"] + ["perl"] * self.perl
        lines = [server.load(*modules).strip(), "ServerName main.test", "DocumentRoot @ROOT@/www",
                 'Header always set X-File "expr=%{REQUEST_FILENAME}"', *self.mark(), *PERL_HEAD * self.perl]
        if self.happens(0.8):
            classes = self.pick("None", "All", "All", "FileInfo Options")
            lines += self.section("Directory /", f"AllowOverride {classes}")
        lines += self.some(6, self.server_line) + self.some(4, self.host) + self.some(6, self.server_line)

        files = {"httpd.conf": "\n".join(lines) + "\n", **{file: "text\n" for file in SITE}}
        if self.perl:
            files["fixups.pl"] = FIXUPS
        for folder in self.sample(FOLDERS[1:], 4):
            lines = self.mark() + self.some(1, self.files) + self.late_redirect()
            lines += ["Nonsense here"] * self.happens(0.03)
            files[folder[1:] + "/.htaccess"] = "\n".join(lines) + "\n"
        return files


def observe(port: int, host: str, path: str, method: str) -> Json:
    response = server.request(port, path, f"{host}:{port}", method)
    seen = {"status": response.status, "location": response.getheader("Location")}
    for key in ("order", "file", "perl", "options", "fixups"):
        if value := response.getheader(f"X-{key}"):
            seen[key] = value
    return seen


def hosts(root: Path) -> Json:
    """From apache2 -S: each host as its line and name, and the lines of those that are a default."""
    command = [httpd.PROGRAM, "-S", "-d", str(root), "-f", str(root / "httpd.conf")]
    listing = subprocess.run(command, capture_output=True, text=True, env={}).stdout
    names = {f"{line} {name.lower()}" for name, line in re.findall(r"(\S+) \(\S+:(\d+)\)", listing)}
    defaults = re.findall(r"^(?:\S+ +\S+| +default server \S+) \(\S+:(\d+)\)", listing, re.M)
    return {"hosts": sorted(names), "defaults": sorted({int(line) for line in defaults})}


def recorded(seed: int, count: int, perl: bool) -> Json:
    draw = Draw(seed, perl)
    files = draw.site()
    ports = server.free_ports(2)
    bound = {name: re.sub(r"@PORT(\d)@", lambda found: str(ports[int(found[1])]), text) for name, text in files.items()}
    requests: list[Json] = []
    with cases.laid({"files": bound}) as root, server.running(root, ports):
        listed = hosts(root)
        for _ in range(count):
            which = draw.pick(0, 0, 1)
            host, path, method = draw.choice(HOSTS), draw.choice(PATHS), draw.pick("GET", "POST")
            seen = cases.portable(observe(ports[which], host, path, method), root)

            # With MergeHandlers, mod_perl adds to its lists at each merge: only the first request counts, less repeats.
            fixups = seen.pop("fixups", "")
            if "perl" in seen and not requests:
                seen["fixups"] = ", ".join(dict.fromkeys(fixups.split(", ")))
            seen = json.loads(json.dumps(seen).replace(f":{ports[which]}/", f":@PORT{which}@/"))
            requests.append({"url": f"http://{host}:@PORT{which}@{path}", "method": method, **seen})
    return {"name": f"draw-{seed}", "files": files, **listed, "requests": requests}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--configs", type=int, default=100)
    parser.add_argument("--requests", type=int, default=25, help="for each configuration")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--perl", action="store_true")
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()
    seeds = range(args.seed, args.seed + args.configs)
    cases.write(args.out, [recorded(seed, args.requests, args.perl) for seed in seeds])


if __name__ == "__main__":
    main()
