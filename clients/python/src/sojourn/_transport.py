"""HTTP, with the retries that are safe."""

import email.utils
import http.client
import json
import os
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
from typing import Any

from ._connection import opener
from ._errors import SojournError

_PASSING = (502, 503, 504)
_LONGEST_PAUSE = 120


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
        self._key = (key or os.environ.get("SOJOURN_API_KEY", "")).strip()
        if not (self._key.isascii() and self._key.isprintable()):
            raise ValueError("The key holds a line break or another character that no key has. Copy it again.")
        self._retries = retries
        self._opener = opener(address.hostname)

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
        attempt, may_have_worked = 0, False
        while True:
            pause = min(0.2 * 2**attempt, 10)
            try:
                with self._opener.open(request, timeout=600) as reply:
                    return bytes(reply.read())
            except urllib.error.HTTPError as refusal:
                asked, problem = _retry_after(refusal), _problem(refusal)
                if may_have_worked and method == "DELETE" and refusal.code == 404:
                    return b""
                passing = refusal.code in _PASSING or (refusal.code == 429 and asked is not None)
                if not passing or attempt == self._retries or (asked or 0) > _LONGEST_PAUSE:
                    raise SojournError(problem, may_have_worked=may_have_worked) from None
                pause = max(pause, asked or 0)
                may_have_worked |= refusal.code in _PASSING
            except (OSError, http.client.HTTPException) as failure:
                if attempt == self._retries:
                    cause = getattr(failure, "reason", failure)
                    detail = f"The service at {self.url} is out of reach ({cause}). Check that it runs there."
                    raise SojournError({"detail": detail}, may_have_worked=True) from None
                may_have_worked = True
            time.sleep(pause)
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


def _retry_after(refusal: urllib.error.HTTPError) -> float | None:
    """The header gives either seconds or a date."""
    text = refusal.headers.get("Retry-After", "").strip()
    if text.isdecimal():
        return float(text)
    date = email.utils.parsedate_tz(text)
    return email.utils.mktime_tz(date) - time.time() if date else None


def _problem(refusal: urllib.error.HTTPError) -> dict[str, Any]:
    with refusal:
        try:
            problem = dict(json.load(refusal))
        except (ValueError, TypeError):
            problem = {}
    return {"detail": f"The service answered {refusal.code} {refusal.reason}.", **problem, "status": refusal.code}
