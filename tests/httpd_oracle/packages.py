"""Unpacks the modules that Debian packages apart from httpd into a temporary folder. Installs and enables nothing.

usage: python3 -m httpd_oracle.packages     prints the folder; to load a module, include its file of FOLDER/load
"""
import re
import subprocess
import tempfile
from pathlib import Path

FOLDER = Path(tempfile.gettempdir(), "apacheconf-packages")
ROOT = FOLDER / "root"
LOAD = FOLDER / "load"
NAMES = """apparmor auth-cas auth-gssapi auth-mellon auth-openidc authnz-external authnz-pam authz-unixgroup evasive
    fcgid geoip jk oauth2 passenger php8.2 python qos security2 shib svn upload-progress uwsgi wsgi-py3
    xsendfile""".split()
PACKAGES = [f"libapache2-mod-{name}" for name in NAMES] + ["libapache2-mpm-itk", "modsecurity-crs", "libpcre3"]

# Debian's mod_qos calls the old PCRE without linking to it, and httpd no longer brings it.
UNDECLARED_LIBRARIES = {"mod_qos.so": ["libpcre.so.3"]}


def output(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, encoding="latin-1").stdout


def unpack() -> None:
    """Also writes a .load file for each module, named as its identifier is, that needs no search path."""
    if LOAD.exists():
        return
    plan = output("apt-get", "install", "--simulate", "--no-install-recommends", *PACKAGES)
    libraries = re.findall(r"^Inst (lib\S+)", plan, re.M)
    FOLDER.mkdir(exist_ok=True)
    subprocess.run(["apt-get", "-qq", "download", *{*PACKAGES, *libraries}], cwd=FOLDER, check=True)
    for package in FOLDER.glob("*.deb"):
        output("dpkg", "--extract", package, ROOT)

    LOAD.mkdir()
    for original in (ROOT / "etc/apache2/mods-available").glob("*.load"):
        identifier, path = re.findall(r"^\s*LoadModule\s+(\S+)\s+/(\S+)", original.read_text(), re.M)[0]
        library = ROOT / path
        lines = [f"LoadFile {needed}" for needed in dict.fromkeys(unpacked_libraries(library))]
        lines += re.findall(r"^# Depends: .*", original.read_text(), re.M)
        lines.append(f"LoadModule {identifier} {library}")
        (LOAD / f"{short_name(identifier)}.load").write_text("\n".join(lines) + "\n")


def short_name(identifier: str) -> str:
    return identifier.removesuffix("_module").removeprefix("mod_")


def unpacked_libraries(library: Path) -> list[Path]:
    """Those that the library links to and the machine lacks, each after its own."""
    names = re.findall(r"NEEDED\s+(\S+)", output("objdump", "--private-headers", library))
    names += UNDECLARED_LIBRARIES.get(library.name, [])
    found = [path for name in names for path in ROOT.glob(f"**/*-linux-gnu/{name}")]
    return [needed for path in found for needed in [*unpacked_libraries(path), path]]


if __name__ == "__main__":
    unpack()
    print(FOLDER)
