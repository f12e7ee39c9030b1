"""Finds the apacheconf command: the one that APACHECONF names, else the native build."""
import os
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
NATIVE_BUILD = REPOSITORY / "artifacts/publish/ApacheConf.Cli/release_linux-x64/apacheconf"
COMMAND = os.environ.get("APACHECONF") or str(NATIVE_BUILD)
