"""Writes random argument lists with `apacheconf add` and `set`, and has the installed httpd read them back.

usage: python3 -m httpd_oracle.writing [COUNT]

httpd reads what the tool has just written, so no answer can be recorded beforehand.
"""
import subprocess
import sys
from pathlib import Path

from . import cases, httpd, tool
from .chance import Chance


def write_arguments(file: Path, section: str, chance: Chance) -> list[str]:
    """Adds a directive to the section, perhaps sets it again, and gives its last arguments."""
    name = chance.pick("Item", "Item", "RewriteRule")
    words: list[str] = []
    for verb in ("add", "set")[:chance.randint(1, 2)]:
        words = ["".join(chance.choices("ab \t\"'\\#<>$-é", k=chance.randint(0, 6)))
                 for _ in range(chance.randint(0, 4))]
        if name == "RewriteRule":
            # mod_rewrite has no way to write both quotes in one word.
            words = [word.replace('"', "") if "'" in word else word for word in words]
        command = [tool.COMMAND, verb, str(file), "--in", section, "--", name, *words]
        subprocess.run(command, check=True, capture_output=True)
    return words


def main() -> int:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 1000
    chance = Chance(0)
    text = "".join(f"<Box{n} 'old' x>\n</Box{n}>\n" for n in range(count))
    with cases.laid({"files": {"httpd.conf": text}}) as root:
        written = [write_arguments(root / "httpd.conf", f"Box{n}", chance) for n in range(count)]
        read = [box["children"][0]["args"] for box in httpd.tree(root / "httpd.conf")["tree"]]
    different = [(ours, theirs) for ours, theirs in zip(written, read, strict=True) if ours != theirs]
    print(*different[:10], f"{count} argument lists, {len(different)} read back differently", sep="\n")
    return 1 if different else 0


if __name__ == "__main__":
    sys.exit(main())
