"""The page's web server. It listens on loopback, and answers only its own page."""

from __future__ import annotations

import asyncio
import socket
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict
from http import HTTPStatus
from importlib.resources import files
from pathlib import Path

from aiohttp import WSMsgType, web
from aiohttp.typedefs import Handler, Middleware
from pydantic_core import to_json

from lyodesign.core.errors import bad_input
from lyodesign.server.document import OpenDesign, examples
from lyodesign.server.downloads import prepare_download
from lyodesign.server.engine import Answer, Engine
from lyodesign.server.form import FIRST_KEYS, fields
from lyodesign.server.messages import parse_command
from lyodesign.server.workbench import Workbench

_LOOPBACK = "127.0.0.1"
_DISK_POLL_INTERVAL = 0.3  # s between looks at the design file
_SHUTDOWN_TIMEOUT = 0.1  # s that an open page may delay Ctrl-C
_LONGEST_COMMAND = 2**18  # bytes
_CONTENT_TYPES = {
    ".html": "text/html; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".svg": "image/svg+xml",
    ".png": "image/png",
}
# The only files that are served from disk, each with the package whose templates hold it.
_PACKAGE_OF_ASSET = {
    "page.html": "lyodesign.server",
    "page.css": "lyodesign.server",
    "elements.js": "lyodesign.server",
    "form.js": "lyodesign.server",
    "verdict.js": "lyodesign.server",
    "results.js": "lyodesign.server",
    "page.js": "lyodesign.server",
    "viewer.js": "lyodesign.outputs",
}
_SECURITY_HEADERS = {
    # The two "unsafe" permissions are for Plotly, which compiles functions and sets styles.
    "Content-Security-Policy": "default-src 'self'; script-src 'self' 'unsafe-eval'; "
    "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def serve(document: OpenDesign, port: int, on_start: Callable[[str], None]) -> None:
    """Serve the page until the process is interrupted. `on_start` is given the page's address."""
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError:
        raise bad_input("--port", f"{port} is in use or not allowed; name another") from None
    with listener:
        asyncio.run(_serve(document, listener, on_start))


async def _serve(
    document: OpenDesign, listener: socket.socket, on_start: Callable[[str], None]
) -> None:
    _host, port = listener.getsockname()
    loop = asyncio.get_running_loop()

    def pass_to_site(answer: Answer) -> None:
        """Hand an answer from the engine's thread to the one that owns the workbench."""
        with suppress(RuntimeError):  # the loop has closed
            loop.call_soon_threadsafe(lambda: site.receive(answer))

    engine = Engine(pass_to_site)
    try:
        site = Site(Workbench(document, engine.place_order))
        application = site.application(port)
        runner = web.AppRunner(application, access_log=None, shutdown_timeout=_SHUTDOWN_TIMEOUT)
        await runner.setup()
        await web.SockSite(runner, listener).start()
        on_start(f"http://{_LOOPBACK}:{port}/")
        while True:
            await asyncio.sleep(_DISK_POLL_INTERVAL)
            site.follow_disk()
    finally:
        engine.close()


class Site:
    """The server's routes, which show one workbench to any number of open pages."""

    def __init__(self, workbench: Workbench) -> None:
        self._workbench = workbench
        self._update_flags: set[asyncio.Event] = set()  # one for each page, set if it is behind

    def application(self, port: int) -> web.Application:
        application = web.Application(middlewares=[_own_page_guard(port)])
        application.add_routes(
            [
                web.get("/live", self._live),
                web.get("/form", _form),
                web.get("/parts", self._parts),
                web.get("/figure/{name}", self._figure),
                web.get("/download/{name:assembly.step|package.zip}", self._download),
                web.get("/{name:[^/]*}", _asset),
            ]
        )
        return application

    def receive(self, answer: Answer) -> None:
        self._workbench.receive(answer)
        self._update_pages()

    def follow_disk(self) -> None:
        if self._workbench.follow_disk():
            self._update_pages()

    def _update_pages(self) -> None:
        for needs_update in self._update_flags:
            needs_update.set()

    async def _live(self, request: web.Request) -> web.WebSocketResponse:
        """One page's WebSocket. Its commands come in, and the newest state goes out."""
        connection = web.WebSocketResponse(max_msg_size=_LONGEST_COMMAND)
        await connection.prepare(request)
        needs_update = asyncio.Event()
        commands_done = 0

        async def send_states() -> None:
            with suppress(ConnectionError):
                while True:
                    needs_update.clear()
                    await connection.send_str(self._workbench.state().to_json(commands_done))
                    await needs_update.wait()

        self._update_flags.add(needs_update)
        sender = asyncio.create_task(send_states())
        try:
            async for message in connection:
                command = parse_command(message.data) if message.type == WSMsgType.TEXT else None
                self._workbench.carry_out(command)
                commands_done += 1
                self._update_pages()
        finally:
            self._update_flags.discard(needs_update)
            sender.cancel()
        return connection

    async def _parts(self, request: web.Request) -> web.Response:
        """The triangles of the 3D view."""
        answer = self._workbench.answer
        if not answer or not answer.preview:
            return _nothing_yet()
        return web.json_response(body=to_json(answer.preview.parts))

    async def _figure(self, request: web.Request) -> web.Response:
        name = request.match_info["name"]
        answer = self._workbench.answer
        if not answer or name not in answer.figures:
            return _nothing_yet()
        return _file_response(name, answer.figures[name])

    async def _download(self, request: web.Request) -> web.Response:
        name = request.match_info["name"]
        download = await asyncio.to_thread(prepare_download, name, self._workbench.answer)
        if download is None:
            raise web.HTTPConflict(text="The files of this design are not ready")
        disposition = f'attachment; filename="{download.file_name}"'
        return web.Response(body=download.content, headers={"Content-Disposition": disposition})


def _own_page_guard(port: int) -> Middleware:
    """A guard that refuses every request that did not come from this server's own page.

    A foreign Host header shows that someone has pointed another name at this computer. A foreign
    Origin header shows that another site's script is asking.
    """
    # A browser leaves the default port, 80, out of these headers.
    own_hosts = {f"{name}:{port}".removesuffix(":80") for name in (_LOOPBACK, "localhost")}

    @web.middleware
    async def guard(request: web.Request, handler: Handler) -> web.StreamResponse:
        host = request.headers.get("Host", "").lower()
        own_origin = f"http://{host}"
        origin = request.headers.get("Origin", own_origin)
        if host not in own_hosts or origin != own_origin:
            raise web.HTTPForbidden(text="lyodesign answers only its own page")
        response = await handler(request)
        if not response.prepared:
            response.headers.update(_SECURITY_HEADERS)
        return response

    return guard


async def _form(request: web.Request) -> web.Response:
    """What the page needs to build its form, which never changes."""
    layout = {
        "fields": [asdict(field) for field in fields().values()],
        "first_keys": FIRST_KEYS,
        "examples": list(examples()),
    }
    return web.json_response(layout)


async def _asset(request: web.Request) -> web.Response:
    name = request.match_info["name"] or "page.html"
    if name == "plotly.js":
        from plotly.offline import get_plotlyjs

        return _file_response(name, get_plotlyjs().encode())
    if name not in _PACKAGE_OF_ASSET:
        raise web.HTTPNotFound
    asset = files(_PACKAGE_OF_ASSET[name]) / "templates" / name
    return _file_response(name, asset.read_bytes())


def _file_response(name: str, content: bytes) -> web.Response:
    return web.Response(body=content, headers={"Content-Type": _CONTENT_TYPES[Path(name).suffix]})


def _nothing_yet() -> web.Response:
    """The reply when an edit has overtaken the page's request, which is not an error."""
    return web.Response(status=HTTPStatus.NO_CONTENT)
