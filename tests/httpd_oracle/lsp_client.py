"""Talks to `apacheconf lsp` as an editor does."""
import json
import subprocess
from collections.abc import Callable
from pathlib import Path
from types import TracebackType
from typing import Any

from .cases import Json
from .tool import COMMAND


class Client:
    def __init__(self) -> None:
        self._server = subprocess.Popen([COMMAND, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._last_id = 0
        self.request("initialize", {"capabilities": {}})
        self.notify("initialized", {})

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self._server.communicate(timeout=30)

    def notify(self, method: str, params: Json, **more: Any) -> None:
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self._server.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._server.stdin.flush()

    def request(self, method: str, params: Json) -> Any:
        self._last_id += 1
        self.notify(method, params, id=self._last_id)
        answer = self.wait_for(lambda message: message.get("id") == self._last_id)
        if "error" in answer:
            raise RuntimeError(f"{method}: {answer['error']}")
        return answer["result"]

    def open(self, file: Path, text: str) -> None:
        self.notify("textDocument/didOpen",
                    {"textDocument": {"uri": file.as_uri(), "languageId": "apacheconf", "version": 1, "text": text}})

    def change(self, file: Path, version: int, text: str) -> None:
        self.notify("textDocument/didChange",
                    {"textDocument": {"uri": file.as_uri(), "version": version}, "contentChanges": [{"text": text}]})

    def diagnostics(self, file: Path, version: int) -> list[Json]:
        """The next that are published for that version."""
        def is_wanted(message: Json) -> bool:
            params = message.get("params", {})
            return (params.get("uri"), params.get("version")) == (file.as_uri(), version)
        return self.wait_for(is_wanted)["params"]["diagnostics"]

    def wait_for(self, is_wanted: Callable[[Json], bool]) -> Json:
        while True:
            header = self._server.stdout.readline()
            if not header.startswith(b"Content-Length: "):
                raise RuntimeError(f"the server wrote {header!r} in place of a header")
            self._server.stdout.readline()
            message = json.loads(self._server.stdout.read(int(header.split()[1])))
            if is_wanted(message):
                return message
