"""The command `sojourn`."""

import argparse
import json
import re
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import Client, PublishedPolicy, SojournError, SojournWarning, files

_JOB_ID = re.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_YAML_JOB = re.compile(r"^\{?\s?[\"']?(model|modelId)[\"']?\s*:", re.MULTILINE)
_OPTIONS = ("discount", "horizon", "until", "property", "solver", "tolerance", "time_limit_seconds", "name")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("sojourn", description="Solves Markov decision processes on a Sojourn service.")
    parser.add_argument("--url", help="by default $SOJOURN_URL, or http://localhost:8080; the key is $SOJOURN_API_KEY")
    commands = parser.add_subparsers(dest="command", required=True)
    solve = commands.add_parser("solve", help="run a request, or solve the model in some files")
    upload = commands.add_parser("upload", help="store a model, and print what is known of it")
    for command in (solve, upload):
        command.add_argument("files", nargs="+", type=Path, metavar="FILE")
        command.add_argument("--constants", type=json.loads, help='such as {"N": 20}')
        command.add_argument("--columns", type=json.loads, help='for tables, such as {"episode": "pipe_id"}')
    for option, kind in zip(_OPTIONS, (float, int, str, str, str, float, float, str), strict=True):
        solve.add_argument("--" + option.replace("_", "-"), type=kind)
    solve.add_argument("--policy", type=Path, metavar="CSV", help="save the policy here")
    jobs = commands.add_parser("jobs", help="list the newest jobs")
    jobs.add_argument("--status")
    jobs.add_argument("--search")
    jobs.add_argument("--limit", type=int, default=20)
    policy = commands.add_parser("policy", help="print a policy as CSV")
    lookup = commands.add_parser("lookup", help="print the decisions for some states")
    for command in (policy, lookup):
        command.add_argument("source", metavar="JOB_OR_NAME")
    lookup.add_argument("states", nargs="+", metavar="STATE", help='a name, or an object such as {"stock": 2}')
    return parser


def _is_request(content: bytes) -> bool:
    text = content.decode(json.detect_encoding(content), errors="replace")
    try:
        document = json.loads(text)
    except ValueError:
        return _YAML_JOB.search(text) is not None
    return isinstance(document, dict) and not {"model", "modelId"}.isdisjoint(document)


def _solve(client: Client, given: argparse.Namespace) -> Any:
    first = given.files[0]
    options = {name: getattr(given, name) for name in _OPTIONS if getattr(given, name) is not None}
    if len(given.files) == 1 and first.suffix.lower() in (".json", ".yaml", ".yml") and _is_request(first.read_bytes()):
        if options or given.constants or given.columns:
            raise ValueError(f"{first} is a whole request, so it takes no options. Put them in the file.")
        result = client.wait(client.submit_text(first.read_bytes(), yaml=first.suffix.lower() != ".json"))
    else:
        result = client.solve(files(*given.files, constants=given.constants, columns=given.columns), **options)
    if given.policy:
        given.policy.write_bytes(client.download(result))
    return {"id": result.id, **result.raw}


def _run(client: Client, given: argparse.Namespace) -> Any:
    if given.command == "solve":
        return _solve(client, given)
    if given.command == "upload":
        return client.upload(files(*given.files, constants=given.constants, columns=given.columns)).summary
    if given.command == "jobs":
        for job in client.jobs(given.limit, status=given.status, search=given.search):
            value = job.get("result", {}).get("value", "")
            print(f"{job['id']}  {job['status']:<9}  {job['task']:<8}  {value:<20}  {job['request'].get('name', '')}")
        return None
    source: PublishedPolicy | str = given.source if _JOB_ID.fullmatch(given.source) else client.policy(given.source)
    if given.command == "policy":
        sys.stdout.buffer.write(client.download(source))
        return None
    states = [json.loads(state) if state.startswith("{") else state for state in given.states]
    return client.lookup(source, states) if isinstance(source, str) else source.lookup(states)


def main(arguments: Sequence[str] | None = None) -> int:
    given = _parser().parse_args(arguments)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", SojournWarning)
            warnings.showwarning = lambda message, *rest, **named: print(f"Warning: {message}", file=sys.stderr)
            reply = _run(Client(given.url), given)
    except (SojournError, OSError, ValueError) as failure:
        print(failure, file=sys.stderr)
        return 1
    except KeyboardInterrupt as interruption:
        print(interruption, file=sys.stderr)
        return 130
    if reply is not None:
        print(json.dumps(reply, indent=2))
    return 0
