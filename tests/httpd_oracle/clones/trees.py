"""The public trees of trees.tsv and second.tsv, and the tool's answers about them, with no flag."""
import json
import re
import shlex
import subprocess
from pathlib import Path
from typing import NamedTuple

from .. import tool
from ..cases import Json

PATHS = ("/", "/about", "/blog/2024/hello/", "/css/site.css", "/index.php?page=2", "/admin/")
MOST_HOSTS = 4
VARIABLE = re.compile(r"\$\{(\w+)\}")


class Tree(NamedTuple):
    kind: str
    folder: Path
    file: str
    hosts: int

    def run(self, verb: str, *words: str, command: str = tool.COMMAND) -> subprocess.CompletedProcess:
        return subprocess.run([*shlex.split(command), verb, self.file, *words], cwd=self.folder, check=False,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")

    def json(self, verb: str, *words: str, command: str = tool.COMMAND) -> Json:
        return json.loads(self.run(verb, *words, "--json", command=command).stdout)


def read(folder: Path, listing: str) -> list[Tree]:
    """Each repository is expected in folder/OWNER+NAME."""
    lines = (Path(__file__).parent / listing).read_text().splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    return [Tree(kind, folder.resolve() / name.replace("/", "+"), file, int(hosts)) for kind, name, _, file, hosts in rows]


def origin(host: Json) -> str:
    port = host["addresses"][0].rpartition(":")[2] if host["addresses"] else "80"
    port = port if port.isdigit() else "80"
    scheme = "https" if host["usesTls"] or port == "443" else "http"
    name = VARIABLE.sub("example.org", host["serverName"] or "localhost").replace("*", "www").partition(":")[0]
    return f"{scheme}://{name}" + ("" if (scheme, port) in (("http", "80"), ("https", "443")) else f":{port}")


def urls(tree: Tree) -> list[str]:
    """Six ordinary paths on up to four hosts, spread evenly over the list."""
    listed = tree.json("vhosts")
    main = {**listed["mainServer"], "addresses": [listener["address"] for listener in listed["listeners"]]}
    origins = list(dict.fromkeys(origin(host) for host in listed["virtualHosts"] or [main]))
    step = max(1, len(origins) // MOST_HOSTS)
    return [start + path for start in origins[::step][:MOST_HOSTS] for path in PATHS]
