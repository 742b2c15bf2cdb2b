#!/usr/bin/env python3
"""Submits a job, shows its progress, and saves its policy.

    examples/solve.py examples/inventory.json policy.csv

SOJOURN_URL and SOJOURN_API_KEY name the service and the key, if the defaults will not do.
"""
import json
import os
import shutil
import sys
import urllib.error
import urllib.request
from pathlib import Path

BASE = os.environ.get("SOJOURN_URL", "http://localhost:8080")


def call(path, body=None, content_type="application/json"):
    request = urllib.request.Request(BASE + path, body, {"Content-Type": content_type})
    if key := os.environ.get("SOJOURN_API_KEY"):
        request.add_header("Authorization", f"Bearer {key}")
    return urllib.request.urlopen(request)


def follow(job_id):
    """Prints progress until the job ends, and returns it. A stream may end early, as when a node restarts."""
    while True:
        with call(f"/v1/jobs/{job_id}/events") as events:
            for line in events:
                if not line.startswith(b"data:"):
                    continue
                news = json.loads(line[5:])
                if "status" in news:
                    return news
                print(f"{news['fraction']:4.0%}  {news['phase']}  {news.get('lower', '')}  {news.get('upper', '')}")


def main(request_file, policy_file):
    kind = "json" if request_file.suffix == ".json" else "yaml"
    with call("/v1/jobs", request_file.read_bytes(), f"application/{kind}") as reply:
        job = follow(json.load(reply)["id"])
    if "result" not in job:
        sys.exit(job.get("error", {}).get("detail", "The job was cancelled."))
    print(json.dumps(job["result"], indent=2))
    if job["task"] in ("solve", "evaluate"):
        with call(f"/v1/jobs/{job['id']}/policy") as policy, policy_file.open("wb") as out:
            shutil.copyfileobj(policy, out)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    try:
        main(*map(Path, sys.argv[1:]))
    except urllib.error.HTTPError as refusal:
        sys.exit(json.load(refusal)["detail"])
    except OSError as failure:
        sys.exit(f"{failure}. Check the file names, and that the service runs at {BASE}.")
