"""Connections that follow no redirect, and that hear a refusal which comes before the whole body is sent."""

import contextlib
import http.client
import ssl
import urllib.request
from typing import Any

_LOOPBACK = ("localhost", "127.0.0.1", "::1")


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirect would carry the key to another address."""

    def redirect_request(self, *arguments: Any, **keywords: Any) -> None:
        return None


class _Listening(http.client.HTTPConnection):
    """A server that refuses a large body answers and hangs up. Sending then fails, but the answer can still be read."""

    def request(self, *arguments: Any, **keywords: Any) -> None:
        self.connect()
        with contextlib.suppress(ConnectionError, ssl.SSLEOFError):
            super().request(*arguments, **keywords)


class _ListeningSecurely(_Listening, http.client.HTTPSConnection):
    pass


class _Handler(urllib.request.HTTPHandler, urllib.request.HTTPSHandler):
    def http_open(self, req: urllib.request.Request) -> http.client.HTTPResponse:
        return self.do_open(_Listening, req)

    def https_open(self, req: urllib.request.Request) -> http.client.HTTPResponse:
        return self.do_open(_ListeningSecurely, req)


def opener(host: str | None) -> urllib.request.OpenerDirector:
    """A service on this machine is never reached through a proxy."""
    proxies = urllib.request.ProxyHandler({} if host in _LOOPBACK else None)
    return urllib.request.build_opener(proxies, _NoRedirects, _Handler)
