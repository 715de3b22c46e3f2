"""The web server: the built site and the news of each build, for this computer only."""

from __future__ import annotations

import json
import mimetypes
import os
import socketserver
import threading
import time
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs, unquote, urlsplit

from sphinx_scholar.cli.serve.builds import Outcome
from sphinx_scholar.database.problems import ScholarError

_LOOPBACK = "127.0.0.1"
#: A request under any other name comes from a web site that has pointed its own name here.
_OWN_NAMES = (_LOOPBACK, "localhost")
#: They are tried in turn. 0 lets the system choose.
_USUAL_PORTS = (*range(8000, 8010), 0)
_SCRIPT, _NEWS = "/_scholar/live.js", "/_scholar/news"
#: Seconds for which a page's request for news waits for some.
_PATIENCE = 20
#: Windows takes the types from its registry, where these are often wrong.
_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".txt": "text/plain"}
_NO_PAGE = (
    '<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>No such page</title>'
    '<body><p>The book has no such page now. <a href="/">Go to its first page.</a></p></body>'
)


class SiteServer(socketserver.ThreadingTCPServer):
    daemon_threads, block_on_close, request_queue_size = True, False, 64
    allow_reuse_address = os.name != "nt"  # where it would let two servers have one port

    def __init__(self, book: Path, site: Path, port: int | None) -> None:
        super().__init__((_LOOPBACK, 0), _Request, bind_and_activate=False)
        self.book, self.site = book, site.resolve()
        self.first_page = "index.html"
        #: `build` differs for each state of the site, also from that of an earlier server.
        self.news: dict[str, Any] = {"build": "", "is_building": True, "messages": []}
        self.has_news = threading.Condition()
        self._is_started = False
        self._listen(_USUAL_PORTS if port is None else (port,))

    def _listen(self, ports: tuple[int, ...]) -> None:
        for port in ports:
            try:
                self.server_address = (_LOOPBACK, port)
                self.server_bind()
            except OSError as error:
                reason = error.strerror
            else:
                return self.server_activate()
        self.server_close()
        raise ScholarError(
            f"the port {port} cannot be used ({reason}). Name another with --port, or name none."
        )

    @property
    def address(self) -> str:
        return f"http://{_LOOPBACK}:{self.server_address[1]}/"

    def start(self) -> None:
        threading.Thread(target=self.serve_forever, args=[0.1], daemon=True).start()
        self._is_started = True

    def __exit__(self, *_: object) -> None:
        if self._is_started:
            self.shutdown()
        self.server_close()

    def handle_error(self, request: Any, client_address: Any) -> None:
        """Say nothing of a browser that has gone away before its answer."""

    def begin_build(self) -> None:
        self._publish(is_building=True)

    def finish_build(self, outcome: Outcome) -> None:
        inside = f"{self.book}{os.sep}"
        messages = [(kind, text.replace(inside, "")) for kind, text in outcome.messages]
        self.first_page = outcome.first_page or self.first_page
        build = self.news["build"] if outcome.has_failed else str(time.time_ns())
        self._publish(is_building=False, messages=messages, build=build)

    def _publish(self, **news: object) -> None:
        with self.has_news:
            self.news = self.news | news | {"edition": str(time.time_ns())}
            self.has_news.notify_all()

    def file_at(self, address: str) -> Path | None:
        """Return the file of the site that has an address. No link or ".." leads out of it."""
        parts = [part for part in unquote(address).split("/") if part]
        if any(part.startswith(".") or "\\" in part or "\0" in part for part in parts):
            return None
        try:
            path = self.site.joinpath(*parts or [unquote(self.first_page)])
            path = (path / "index.html" if path.is_dir() else path).resolve()
            return path if path.is_relative_to(self.site) and path.is_file() else None
        except OSError:
            return None


class _Request(BaseHTTPRequestHandler):
    server: SiteServer

    def log_message(self, *_: Any, **__: Any) -> None:
        """Keep the terminal for the book's own messages."""

    def do_GET(self) -> None:
        address, name = urlsplit(self.path), self.headers.get("Host", _LOOPBACK).partition(":")[0]
        if name.lower() not in _OWN_NAMES:
            self._answer(b"", "text/plain", HTTPStatus.FORBIDDEN)
        elif address.path == _NEWS:
            self._send_news(parse_qs(address.query).get("after", [""])[0])
        elif address.path == _SCRIPT:
            self._answer(Path(__file__).with_name("live.js").read_bytes(), _TYPES[".js"])
        elif address.path == "/" and "/" in self.server.first_page:
            self.send_response(HTTPStatus.FOUND)
            self.send_header("Location", f"/{self.server.first_page}")
            self.end_headers()
        else:
            self._send_file(address.path)

    do_HEAD = do_GET

    def _send_news(self, known: str) -> None:
        """Answer once the news differs from the edition that the page has."""
        server = self.server
        with server.has_news:
            server.has_news.wait_for(lambda: server.news["edition"] != known, _PATIENCE)
        self._answer(json.dumps(server.news).encode(), "application/json")

    def _send_file(self, address: str) -> None:
        news = self.server.news  # before the file is read, so that a page never counts as newer
        if (path := self.server.file_at(address)) is None:
            page = _with_script(_NO_PAGE.encode(), news)
            self._answer(page, _TYPES[".html"], HTTPStatus.NOT_FOUND)
            return
        kind = _TYPES.get(path.suffix) or mimetypes.guess_type(path)[0]
        content = path.read_bytes()
        is_page = kind == _TYPES[".html"]
        self._answer(_with_script(content, news) if is_page else content, kind or "")

    def _answer(self, content: bytes, kind: str, status: HTTPStatus = HTTPStatus.OK) -> None:
        kind = f"{kind}; charset=utf-8" if kind.startswith("text/") else kind
        self.send_response(status)
        self.send_header("Content-Type", kind or "application/octet-stream")
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Cache-Control", "no-store")
        self.send_header("Cross-Origin-Resource-Policy", "same-origin")
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content)


def _with_script(page: bytes, news: dict[str, Any]) -> bytes:
    """Return a page with the script that follows the builds, and with the news as it is now."""
    known = json.dumps(news).replace("<", "\\u003c")
    scripts = (
        f'<script type="application/json" id="scholar-news">{known}</script>'
        f'<script src="{_SCRIPT}"></script>'
    )
    before, end, after = page.rpartition(b"</body>")
    return before + scripts.encode() + end + after if end else page + scripts.encode()
