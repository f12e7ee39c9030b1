"""The back end of every recorded site. It tells HTTP, TLS, FastCGI and AJP apart by a connection's first byte.

mod_outcome.c points each of mod_proxy's connections at this socket, whatever host its URL names.
"""
import http.client
import re
import socket
import ssl
import struct
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from .cases import Json

Pairs = list[tuple[str, str]]

TLS_HANDSHAKE, FASTCGI_VERSION, AJP_MAGIC = b"\x16", b"\x01", b"\x12"
FCGI_END, FCGI_PARAMS, FCGI_STDIN, FCGI_STDOUT = 3, 4, 5, 6
AJP_BODY, AJP_HEADERS, AJP_END = b"\x03", b"\x04", b"\x05\x00"
AJP_HEADER_NAMES = ("accept accept-charset accept-encoding accept-language authorization connection content-type "
                    "content-length cookie cookie2 host pragma referer user-agent").split()

# These come from the connection, the build or the machine, and not from the configuration.
UNSTABLE = {"connection", "HTTP_CONNECTION", "REMOTE_PORT", "SERVER_SOFTWARE", "SERVER_SIGNATURE", "PATH",
            "proxy-nokeepalive"}
NEW_EACH_TIME = re.compile(r"(ERROR_NOTES|UNIQUE_ID|SSL_SESSION_ID|_REMOTE_PORT|_SERVER_SOFTWARE|_SERVER_SIGNATURE|DIRECT_PATH|_HTTP_CONNECTION)$")


def head_of(reply: Json) -> str:
    """A reply as a CGI script writes it. With no status, it has no such line."""
    status = [("Status", reply["status"])] if "status" in reply else []
    return "".join(f"{name}: {value}\r\n" for name, value in [*status, *reply.get("headers", [])]) + "\r\n"


def joined(pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Repeated names become one list."""
    values: dict[str, list[str]] = {}
    for name, value in pairs:
        if name not in UNSTABLE and not NEW_EACH_TIME.search(name):
            values.setdefault(name, []).append(value)
    return {name: ", ".join(values[name]) for name in sorted(values)}


class Backend:
    def __init__(self, certificate: Path) -> None:
        self.reply: Json = {}
        self.received: Json | None = None  # {"headers": …} or {"variables": …}
        self.tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self.tls.load_cert_chain(certificate)

    def serve(self, listener: socket.socket) -> None:
        while True:
            try:
                link, _ = listener.accept()
            except OSError:
                return  # The listener was shut down.
            try:
                with link:
                    self._answer(link)
            except (OSError, struct.error, http.client.HTTPException):
                pass  # httpd hung up, which its own answer shows.

    def _answer(self, link: socket.socket) -> None:
        link.settimeout(5)
        first = link.recv(1, socket.MSG_PEEK)
        speak = {FASTCGI_VERSION: self._fastcgi, AJP_MAGIC: self._ajp}.get(first, self._http)
        plain = self.tls.wrap_socket(link, server_side=True) if first == TLS_HANDSHAKE else link
        with plain, plain.makefile("rwb") as stream:
            speak(stream)

    def _http(self, stream: BinaryIO) -> None:
        if b" HTTP/1." not in stream.readline():
            return
        lines = iter(lambda: stream.readline().rstrip(b"\r\n"), b"")
        self._note_headers([(name, value) for name, _, value in (_text(line).partition(": ") for line in lines)])
        head = head_of({"headers": [*self.reply.get("headers", []), ("Content-Length", 0), ("Connection", "close")]})
        stream.write(f"HTTP/1.1 {self.reply.get('status', 200)} X\r\n{head}".encode())

    def _fastcgi(self, stream: BinaryIO) -> None:
        params = b""
        while True:
            _, kind, number, length, padding = struct.unpack(">BBHHBx", stream.read(8))
            content = stream.read(length + padding)[:length]
            params += content if kind == FCGI_PARAMS else b""
            if kind == FCGI_STDIN and not length:
                break
        self.received = {"variables": joined(_fastcgi_pairs(params))}
        for kind, content in [(FCGI_STDOUT, head_of(self.reply).encode()), (FCGI_STDOUT, b""), (FCGI_END, bytes(8))]:
            stream.write(struct.pack(">BBHHBx", 1, kind, number, len(content), 0) + content)

    def _ajp(self, stream: BinaryIO) -> None:
        _, length = struct.unpack(">HH", stream.read(4))
        self._note_headers(_ajp_headers(stream.read(length)))
        headers = self.reply.get("headers", [])
        head = AJP_HEADERS + struct.pack(">H", self.reply.get("status", 200)) + _ajp_string("X")
        head += struct.pack(">H", len(headers)) + b"".join(_ajp_string(text) for pair in headers for text in pair)
        for packet in [head, AJP_BODY + _ajp_string("x"), AJP_END]:
            stream.write(b"AB" + struct.pack(">H", len(packet)) + packet)

    def _note_headers(self, headers: Pairs) -> None:
        self.received = {"headers": joined((name.lower(), value.strip()) for name, value in headers)}


@contextmanager
def listening(path: Path, certificate: Path) -> Iterator[Backend]:
    backend = Backend(certificate)
    path.unlink(missing_ok=True)
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(path))
        listener.listen()
        path.chmod(0o666)
        thread = threading.Thread(target=backend.serve, args=(listener,), daemon=True)
        thread.start()
        try:
            yield backend
        finally:
            listener.shutdown(socket.SHUT_RDWR)
            thread.join()


def _text(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def _fastcgi_pairs(data: bytes) -> Iterator[tuple[str, str]]:
    while data:
        lengths = []
        for _ in range(2):
            width = 4 if data[0] & 0x80 else 1
            lengths.append(int.from_bytes(data[:width], "big") & 0x7FFFFFFF)
            data = data[width:]
        yield _text(data[:lengths[0]]), _text(data[lengths[0]:sum(lengths)])
        data = data[sum(lengths):]


def _ajp_string(text: str) -> bytes:
    return struct.pack(">H", len(text.encode())) + text.encode() + b"\0"


def _ajp_headers(packet: bytes) -> Pairs:
    at = 2  # After the packet's type and the method.

    def string() -> str:
        """Also a header's name, of which the usual ones are numbers."""
        nonlocal at
        length = int.from_bytes(packet[at:at + 2], "big")
        at += 2
        if length >= 0xA000:
            return "" if length == 0xFFFF else AJP_HEADER_NAMES[length - 0xA001]
        at += length + 1
        return _text(packet[at - length - 1:at - 1])

    for _ in ("protocol", "path", "address", "host", "server"):
        string()
    count = int.from_bytes(packet[at + 3:at + 5], "big")  # After the port and the flag for TLS.
    at += 5
    return [(string(), string()) for _ in range(count)]
