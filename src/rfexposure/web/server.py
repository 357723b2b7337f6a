"""Listening on loopback, until Ctrl-C."""

import os
import secrets
import signal
import socket
import threading
from collections.abc import Callable
from contextlib import suppress

import uvicorn
from uvicorn.server import HANDLED_SIGNALS

from rfexposure.family.plan import Options, Planner
from rfexposure.inputs.errors import file_error
from rfexposure.web.exhibits import Exhibits
from rfexposure.web.folder import Folder
from rfexposure.web.routes import application

_TO_FINISH_A_SAVE_S = 0.5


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

    token, port = secrets.token_urlsafe(32), listener.getsockname()[1]
    config = uvicorn.Config(
        application(exhibits, token, port),
        log_level="critical",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
    )
    with listener, suppress(KeyboardInterrupt):
        on_ready(f"http://127.0.0.1:{port}/?token={token}")
        _run(uvicorn.Server(config), listener, exhibits)


def _run(server: uvicorn.Server, listener: socket.socket, exhibits: Exhibits) -> None:
    """On a daemon thread, whose workers are daemons too, so that none keeps the process alive."""
    stops: list[int] = []
    thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
    before = {n: signal.signal(n, lambda number, _: stops.append(number)) for n in HANDLED_SIGNALS}
    try:
        thread.start()
        while thread.is_alive() and not stops:
            thread.join(0.05)  # On Windows, a wait with no end does not see Ctrl-C.
        exhibits.stop()
        server.should_exit = True
        thread.join(_TO_FINISH_A_SAVE_S)
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    if not stops:
        raise RuntimeError("the server stopped by itself")
