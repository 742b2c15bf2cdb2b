import contextlib
import json
import os
import threading
import time
import typing
import urllib.error
import urllib.request
import uuid
from http.server import BaseHTTPRequestHandler, HTTPServer

import pandas
import pytest

import sojourn

LOSE = "lose the reply"


class Between(BaseHTTPRequestHandler):
    """Passes requests on to the service, unless the server's `meddle` gives a status, or has the reply lost."""

    def relay(self):
        verdict = self.server.meddle(self)
        if isinstance(verdict, int):
            return self.answer(verdict, b'{"detail": "Not now."}')
        body = self.rfile.read(int(self.headers.get("Content-Length", 0))) or None
        headers = {name: value for name, value in self.headers.items() if name != "Host"}
        request = urllib.request.Request(os.environ["SOJOURN_URL"] + self.path, body, headers, method=self.command)
        try:
            reply = urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request)
        except urllib.error.HTTPError as refusal:
            reply = refusal
        with reply:
            return None if verdict == LOSE else self.answer(reply.status, reply.read())

    def answer(self, status, body):
        self.send_response(status)
        self.send_header("Content-Length", len(body))
        self.send_header("Retry-After", "1")
        self.end_headers()
        self.wfile.write(body)

    do_GET = do_POST = do_PUT = do_DELETE = relay


@contextlib.contextmanager
def through(meddle, **options):
    with HTTPServer(("127.0.0.1", 0), Between) as proxy:
        proxy.meddle = meddle
        threading.Thread(target=proxy.serve_forever, args=(0.01,), daemon=True).start()
        yield sojourn.Client(f"http://127.0.0.1:{proxy.server_port}", **options)
        proxy.shutdown()


def at_first(method, verdict):
    left = [verdict]
    return lambda request: left.pop() if left and request.command == method else None


def test_a_lost_reply_is_retried_and_makes_one_job(client, shop):
    name = uuid.uuid4().hex
    with through(at_first("POST", LOSE)) as far:
        job = far.submit(shop, name=name)

    assert [found["id"] for found in client.jobs(search=name)] == [job]


def test_too_many_requests_are_retried_after_the_pause_that_was_asked_for(monkeypatch):
    pauses = []
    monkeypatch.setattr(time, "sleep", pauses.append)
    with through(at_first("GET", 429)) as far:
        assert far.jobs(search=uuid.uuid4().hex) == []

    assert pauses == [1]


def test_an_outage_names_the_job_to_wait_for(client, shop):
    outage = through(lambda request: 503 if request.command == "GET" else None, retries=0)
    with outage as far, pytest.raises(sojourn.SojournError, match="Not now") as raised:
        far.solve(shop)

    assert f"wait({raised.value.job_id!r})" in str(raised.value)
    assert client.wait(raised.value.job_id).stop_reason == "converged"


def test_a_change_whose_reply_was_lost_counts_as_done(client, shop):
    name, first, second = uuid.uuid4().hex, client.solve(shop), client.solve(shop)
    client.policy(name).publish(first)
    etag = client.policy(name).served()["etag"]

    with through(at_first("PUT", LOSE)) as far:
        assert far.policy(name).publish(second, if_match=etag) == 2
    with through(at_first("PUT", LOSE)) as far, pytest.raises(sojourn.SojournError, match="now serves version 2"):
        far.policy(name).roll_back(1, if_match=etag)
    with pytest.raises(sojourn.SojournError, match="now serves version 2"):
        client.policy(name).publish(second, if_match=etag)
    with through(at_first("DELETE", LOSE)) as far:
        far.policy(name).delete()
    with pytest.raises(sojourn.SojournError, match="No policy"):
        client.policy(name).delete()


def test_a_body_that_is_refused_before_its_end_is_sent_once():
    seen = []
    with through(lambda request: seen.append(request) or 413, retries=1) as far:
        with pytest.raises(sojourn.SojournError) as raised:
            far.submit_text(bytes(50_000_000))

        assert (raised.value.status, len(seen)) == (413, 1)


def test_a_key_is_trimmed_and_never_shown():
    seen = []
    with through(lambda request: seen.append(request.headers["Authorization"]), key="secret\n") as far:
        far.jobs(limit=1)
    with pytest.raises(ValueError, match="key") as raised:
        sojourn.Client(key="secret\nmore").jobs()

    assert seen == ["Bearer secret"]
    assert "secret" not in str(raised.value)


def test_a_series_is_read_by_its_index(client):
    stay = [[1, 0], [0, 1]]
    model = sojourn.arrays([stay, stay], rewards=[[1, 0], [0, 0]])

    assert client.evaluate(model, pandas.Series([1, 0], index=[1, 0]), discount=0.5).value == pytest.approx(2)
    assert client.evaluate(model, pandas.Series([0.0, 1.0]), discount=0.5).value == pytest.approx(2)
    with pytest.raises(ValueError, match="twice"):
        client.evaluate(model, pandas.Series([1, 0], index=[0, 0]))


def test_every_field_of_a_job_is_a_named_keyword(client):
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
        os.environ["SOJOURN_URL"] + "/v3/api-docs"
    ) as reply:
        fields = set(json.load(reply)["components"]["schemas"]["JobRequest"]["properties"])
    (keywords,) = typing.get_args(typing.get_type_hints(client.submit)["options"])

    named = {name.replace("_", "").lower() for name in keywords.__annotations__}
    assert {field.lower() for field in fields} - named == {"model", "modelid"}
