"""HTTP, with the retries that are safe."""

import http.client
import json
import os
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
from typing import Any

from ._errors import SojournError

_PASSING = (502, 503, 504)
_LOOPBACK = ("localhost", "127.0.0.1", "::1")


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirect would carry the key to another address."""

    def redirect_request(self, *arguments: Any, **keywords: Any) -> None:
        return None


def encode(document: Any) -> bytes:
    """JSON, in which NumPy's arrays and numbers count as Python's own."""

    def plain(value: Any) -> Any:
        if hasattr(value, "tolist"):
            return value.tolist()
        raise TypeError(f"A {type(value).__name__} cannot be sent. Give numbers, text, lists and dictionaries.")

    return json.dumps(document, default=plain).encode()


def segment(text: str) -> str:
    return urllib.parse.quote(text, safe="")


class Transport:
    def __init__(self, url: str | None, key: str | None, retries: int) -> None:
        self.url = (url or os.environ.get("SOJOURN_URL", "http://localhost:8080")).rstrip("/")
        address = urllib.parse.urlsplit(self.url)
        if address.scheme not in ("http", "https"):
            raise ValueError(f"{self.url!r} is not the address of a service. Give one such as http://localhost:8080.")
        self._key = key or os.environ.get("SOJOURN_API_KEY")
        self._retries = retries
        proxies = urllib.request.ProxyHandler({} if address.hostname in _LOOPBACK else None)
        self._opener = urllib.request.build_opener(proxies, _NoRedirects)

    def send(
        self, method: str, path: str, body: bytes | None = None, headers: dict[str, str] | None = None, **query: Any
    ) -> bytes:
        """Every try of a POST has the same idempotency key, so that a lost reply never makes a second job."""
        sent = {"Content-Type": "application/json", "Idempotency-Key": uuid.uuid4().hex, **(headers or {})}
        if self._key:
            sent["Authorization"] = f"Bearer {self._key}"
        given = urllib.parse.urlencode({name: value for name, value in query.items() if value is not None}, doseq=True)
        request = urllib.request.Request(
            f"{self.url}/v1/{path}{'?' if given else ''}{given}", body, sent, method=method
        )
        attempt = 0
        while True:
            try:
                with self._opener.open(request, timeout=600) as reply:
                    return bytes(reply.read())
            except urllib.error.HTTPError as refusal:
                if refusal.code not in _PASSING or attempt == self._retries:
                    raise SojournError(_problem(refusal)) from None
            except (OSError, http.client.HTTPException) as failure:
                if attempt == self._retries:
                    cause = getattr(failure, "reason", failure)
                    detail = f"The service at {self.url} is out of reach ({cause}). Check that it runs there."
                    raise SojournError({"detail": detail}) from None
            time.sleep(min(0.2 * 2**attempt, 10))
            attempt += 1

    def call(
        self, method: str, path: str, document: Any = None, headers: dict[str, str] | None = None, **query: Any
    ) -> Any:
        reply = self.send(method, path, None if document is None else encode(document), headers, **query)
        return json.loads(reply) if reply else None

    def items(self, path: str, limit: int | None, **query: Any) -> list[dict[str, Any]]:
        """The newest items of a list, over as many pages as it takes."""
        found: list[dict[str, Any]] = []
        cursor = None
        while limit is None or len(found) < limit:
            wanted = 500 if limit is None else min(500, limit - len(found))
            page = self.call("GET", path, limit=wanted, cursor=cursor, **query)
            found += page["items"]
            cursor = page.get("nextCursor")
            if cursor is None:
                break
        return found


def _problem(refusal: urllib.error.HTTPError) -> dict[str, Any]:
    with refusal:
        try:
            problem = dict(json.load(refusal))
        except (ValueError, TypeError):
            problem = {}
    return {"detail": f"The service answered {refusal.code} {refusal.reason}.", **problem, "status": refusal.code}
