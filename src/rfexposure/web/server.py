"""Listening on loopback, until Ctrl-C."""

import os
import secrets
import socket
from collections.abc import Callable
from contextlib import suppress
from types import FrameType

import uvicorn

from rfexposure.family.plan import Options, Planner
from rfexposure.inputs.errors import file_error
from rfexposure.web.exhibits import Exhibits
from rfexposure.web.folder import Folder
from rfexposure.web.routes import application


def serve(path: str, port: int, templates: str | None, on_ready: Callable[[str], None]) -> None:
    if not os.path.isdir(path):
        raise file_error(path, "there is no such folder; make it, or name another")
    exhibits = Exhibits(Folder(path), templates)
    Planner(Options(templates=templates), exhibits.out)  # It says what is wrong with that folder.
    try:
        listener = socket.create_server(("127.0.0.1", port))
    except OSError as error:
        why = (error.strerror or "").partition(" (")[0]
        message = f"it cannot be used ({why}); leave out --port to take a free one"
        raise file_error(f"port {port}", message) from None

    # Without it, an answer can wait 40 ms between its headers and its body.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    class Server(uvicorn.Server):
        def handle_exit(self, sig: int, frame: FrameType | None) -> None:
            exhibits.stop()  # Or it would wait for a PDF.
            super().handle_exit(sig, frame)

    token, port = secrets.token_urlsafe(32), listener.getsockname()[1]
    config = uvicorn.Config(
        application(exhibits, token, port),
        log_level="critical",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_graceful_shutdown=3,
    )
    with listener, suppress(KeyboardInterrupt):
        on_ready(f"http://127.0.0.1:{port}/?token={token}")
        Server(config).run([listener])
