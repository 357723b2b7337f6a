"""What the server answers, and to whom."""

import secrets
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Literal
from urllib.parse import quote

from pydantic import BaseModel, ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.middleware.base import BaseHTTPMiddleware, RequestResponseEndpoint
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from rfexposure.assessment.assess import assess
from rfexposure.device.images import open_image
from rfexposure.device.starter import KINDS
from rfexposure.exhibit.errors import RenderError
from rfexposure.exhibit.page.html import exhibit_html
from rfexposure.inputs import limits
from rfexposure.inputs.errors import InputError, file_error
from rfexposure.inputs.tree import Node
from rfexposure.web.draft import ChangedOnDiskError, Draft, opened, started, version_of
from rfexposure.web.exhibits import Exhibits
from rfexposure.web.live import Edit, updated
from rfexposure.web.pages import page
from rfexposure.web.result import curves_of, listed

_STATIC = {"form.css": "text/css", "form.js": "text/javascript", "list.js": "text/javascript"}
_HEADERS = {
    # The preview takes this policy on, and an exhibit holds its own styles, fonts and images.
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; connect-src 'self'; style-src 'self' "
        "'unsafe-inline'; img-src data:; font-src data:; frame-src blob:; form-action 'self'; "
        "frame-ancestors 'self'; base-uri 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class _Asked(BaseModel):
    draft: str
    edits: list[Edit] = []
    replacing: str | None = None
    format: Literal["pdf", "docx"] = "pdf"


def application(exhibits: Exhibits, token: str, port: int) -> Starlette:
    # Cookies know no ports, so each server has its own name.
    cookie, hosts = f"rfexposure-{port}", ["127.0.0.1", "localhost"]

    async def guard(request: Request, answer: RequestResponseEndpoint) -> Response:
        def is_token(given: str) -> bool:
            return secrets.compare_digest(given.encode(errors="replace"), token.encode())

        host, is_named = request.headers["host"], is_token(request.query_params.get("token", ""))
        is_ours = host.endswith(f":{port}") or (port == 80 and host in hosts)
        is_ours &= request.headers.get("origin", f"http://{host}") == f"http://{host}"
        has_cookie = is_token(request.cookies.get(cookie, ""))
        # A page on another port of this machine would be sent the cookie too.
        has_cookie &= request.headers.get("sec-fetch-site", "none") in ("none", "same-origin")
        if not is_ours or not (is_named or has_cookie):
            return PlainTextResponse(
                "Open the address that 'rfexposure serve' printed.", 403, _HEADERS
            )
        response = await answer(request)
        response.headers.update(_HEADERS)
        if is_named:
            response.set_cookie(cookie, token, httponly=True, samesite="strict")
        return response

    views = _Views(exhibits)
    routes = [
        Route("/", _answering(views.devices)),
        Route("/new", _answering(views.new)),
        Route("/device", _answering(views.device)),
        *(Route(f"/static/{name}", _static(name, kind)) for name, kind in _STATIC.items()),
        *(
            Route(f"/{view.__name__}", _answering(view), methods=["POST"])
            for view in (
                views.edit,
                views.curves,
                views.upload,
                views.save,
                views.preview,
                views.download,
            )
        ),
    ]
    middleware = [
        Middleware(TrustedHostMiddleware, allowed_hosts=hosts),
        Middleware(BaseHTTPMiddleware, dispatch=guard),
    ]
    return Starlette(routes=routes, middleware=middleware)


def _static(name: str, kind: str) -> Callable[[Request], Response]:
    content = (Path(__file__).with_name("static") / name).read_bytes()
    return lambda _: Response(content, media_type=kind)


def _answering(
    view: Callable[[Request, bytes], Response],
) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        body = bytearray()
        async for chunk in request.stream():
            body += chunk
            if len(body) > limits.ATTACHMENT_BYTES:
                most = limits.ATTACHMENT_BYTES // limits.MEGABYTE
                return _refusal(
                    request, 413, f"It is over the limit of {most} MB; make it smaller."
                )
        try:
            return await run_in_threadpool(view, request, bytes(body))
        except (InputError, RenderError) as error:
            return _refusal(request, 422, str(error))
        except ValidationError:
            return _refusal(request, 400, "This request is not one that the form makes.")
        except Exception as error:
            return _refusal(request, 500, f"rfexposure failed ({error!r:.200}); please report it.")

    return endpoint


def _refusal(request: Request, status: int, message: str) -> Response:
    if request.method == "POST":
        return JSONResponse({"message": message}, status)
    return HTMLResponse(page("refused.html", message=message), status)


class _Views:
    def __init__(self, exhibits: Exhibits) -> None:
        self.exhibits, self.folder = exhibits, exhibits.folder

    def devices(self, _request: Request, _body: bytes) -> Response:
        devices = [listed(name, self.exhibits) for name in self.folder.names()]
        html = page("devices.html", devices=devices, folder=self.folder.real)
        return HTMLResponse(html.encode(errors="replace"))

    def new(self, request: Request, _body: bytes) -> Response:
        return HTMLResponse(
            page("new.html", kinds=KINDS, base=request.query_params.get("base", ""))
        )

    def device(self, request: Request, _body: bytes) -> Response:
        given = request.query_params
        if "name" in given:
            draft = opened(self.folder, given["name"])
        else:
            draft = started(self.folder, *(given.get(key, "") for key in ("model", "kind", "base")))
        first = updated(draft, self.folder)
        return HTMLResponse(page("device.html", name=draft.name, first=first))

    def edit(self, _request: Request, body: bytes) -> Response:
        asked, draft = _read(body)
        return JSONResponse(updated(draft, self.folder, asked.edits))

    def curves(self, _request: Request, body: bytes) -> Response:
        assessment = assess(_read(body)[1].device(self.folder))
        return JSONResponse(curves_of(assessment, self.exhibits.templates))

    def upload(self, request: Request, body: bytes) -> Response:
        device, kind, name = (
            request.query_params.get(key, "") for key in ("device", "kind", "name")
        )
        if not body:
            raise file_error(name, "it is empty; choose another")
        if kind != "table":
            kind = "image"
            open_image(name, body, Node(None, "", 0))
        return JSONResponse({"name": self.folder.take(self.folder.file(device), kind, name, body)})

    def save(self, _request: Request, body: bytes) -> Response:
        asked, draft = _read(body)
        try:
            draft.save(self.folder, asked.replacing)
        except ChangedOnDiskError as error:
            return JSONResponse({"version": error.version}, 409)
        return JSONResponse(updated(draft, self.folder))

    def preview(self, _request: Request, body: bytes) -> Response:
        html = exhibit_html(assess(_read(body)[1].device(self.folder)), self.exhibits.templates)
        return HTMLResponse(html.encode(errors="replace"))

    def download(self, _request: Request, body: bytes) -> Response:
        asked, draft = _read(body)
        device = draft.device(self.folder)
        is_saved = version_of(self.folder.stored(device.file)) == version_of(
            draft.data(self.folder)
        )
        data, told = self.exhibits.make(Path(draft.name), device, asked.format, is_saved)
        headers = {"X-Told": quote(" ".join(told), errors="replace")}
        return Response(data, headers=headers, media_type="application/octet-stream")


def _read(body: bytes) -> tuple[_Asked, Draft]:
    asked = _Asked.model_validate_json(body)
    return asked, Draft.model_validate_json(asked.draft)
