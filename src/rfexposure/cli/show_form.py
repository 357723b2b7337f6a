"""What `serve` prints and opens."""

import threading
import webbrowser

from rfexposure.cli.console import tell
from rfexposure.device.discover import as_typed
from rfexposure.family import printer


def serve_and_show(folder: str, port: int, templates: str | None, opens_browser: bool) -> None:
    def on_ready(address: str) -> None:
        print(address, flush=True)
        tell("The form is at that address for as long as this window is open. Ctrl-C stops it.")
        if opens_browser:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    with printer.started_early():
        from rfexposure.web.server import serve

        serve(as_typed(folder), port, templates and as_typed(templates), on_ready)
    tell("Stopped.")
