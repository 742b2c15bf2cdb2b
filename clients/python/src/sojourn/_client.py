"""The front door: a method for each task."""

from __future__ import annotations

import json
import sys
import time
import warnings
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ._errors import JobFailed, SojournError, SojournWarning
from ._experiment import Experiment
from ._models import Model, StoredModel, as_model
from ._options import JobOptions, Options, TaskOptions
from ._progress import Bar
from ._published import PublishedPolicy
from ._requests import fields
from ._result import Result
from ._transport import Transport, encode, segment

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack

_OPEN = ("queued", "running")


class Client:
    """A Sojourn service. `url` and `key` default to $SOJOURN_URL and $SOJOURN_API_KEY.

    Every task takes the fields of a job as keywords, in snake_case. `discount`, `rate`, `horizon` and `until` are short
    for a criterion. A policy is a `Result`, a `PublishedPolicy`, the name of a rule, an array or a Series of
    actions, or a dictionary as in the API.
    """

    def __init__(
        self, url: str | None = None, key: str | None = None, *, progress: bool | None = None, retries: int = 6
    ) -> None:
        self._transport = Transport(url, key, retries)
        self._progress = progress

    def solve(self, model: Any, **options: Unpack[Options]) -> Result:
        """An optimal policy, with bounds on its value and on the optimum."""
        return self.wait(self.submit(model, **options))

    def evaluate(self, model: Any, policy: Any, **options: Unpack[Options]) -> Result:
        """A given policy's exact value and measures."""
        return self.wait(self.submit(model, task="evaluate", policy=policy, **options))

    def explain(self, model: Any, policy: Any = None, **options: Unpack[Options]) -> Result:
        """A policy, by default the optimal one, as a small tree. `details["sentences"]` has it in words."""
        return self.wait(self.submit(model, task="explain", policy=policy, **options))

    def learn(self, model: Any, policy: Any = None, **options: Unpack[Options]) -> Result:
        """A policy for a model of any size, found by simulation. `policy` is a start, or with `tune` a rule to tune.

        Its `value` is measured, and `sampling` is the 95% interval. `time_limit_seconds` is the time to use.
        If the model falls into parts, `lower` or `upper` is proven, and `gap` is the share that is left to gain.
        """
        return self.wait(self.submit(model, task="learn", policy=policy, **options))

    def decide(self, model: Any, state: Any, policy: Any, **options: Unpack[Options]) -> Result:
        """The `action` of a rule or a planner in one state."""
        return self.wait(self.submit(model, task="decide", state=state, policy=policy, **options))

    def simulate(self, model: Any, policies: Sequence[Any], **options: Unpack[Options]) -> Result:
        """Some policies compared on the same random numbers."""
        return self.wait(self.submit(model, task="simulate", policies=policies, **options))

    def upload(self, model: Any) -> StoredModel:
        """Stores a model, for any number of jobs to use."""
        given = as_model(model)
        if isinstance(given, StoredModel):
            return given
        body, kind = given.form() if isinstance(given, Model) else (encode(given), "application/json")
        summary = json.loads(self._transport.send("POST", "models", body, {"Content-Type": kind}))
        return StoredModel(summary["id"], summary)

    def submit(self, model: Any, **options: Unpack[JobOptions]) -> str:
        """Queues a job, and returns its id without waiting."""
        return str(self._transport.call("POST", "jobs", self._job(model, options))["id"])

    def submit_text(self, request: bytes, *, yaml: bool = False) -> str:
        """Queues a whole request as it stands in a file."""
        headers = {"Content-Type": "application/yaml"} if yaml else None
        return str(json.loads(self._transport.send("POST", "jobs", request, headers))["id"])

    def _job(self, model: Any, options: Mapping[str, Any]) -> dict[str, Any]:
        job, given = fields(options), as_model(model)
        return {"model": given, **job} if isinstance(given, dict) else {"modelId": self.upload(given).id, **job}

    def wait(self, job_id: str) -> Result:
        """A job's result. Ctrl-C cancels the job, which keeps its best answer for a later `wait`."""
        job = self._follow(f"jobs/{segment(job_id)}", job_id, f"The job goes on: wait({job_id!r}) takes it up again.")
        if "result" not in job:
            cancelled = {"detail": f"The job {job_id} was cancelled before it had an answer."}
            raise JobFailed(job.get("error", cancelled), job_id=job_id)
        for warning in job["result"]["warnings"]:
            warnings.warn(warning, SojournWarning, stacklevel=3)
        return Result(self._transport, job)

    def _follow(self, path: str, job_id: str | None = None, advice: str = "") -> dict[str, Any]:
        bar = Bar(self._progress)
        try:
            while (news := self._transport.call("GET", path, None, {"Prefer": "wait=1"}))["status"] in _OPEN:
                if "ended" in news:
                    bar.show(news["ended"] / max(1, news["jobs"]), f"{news['ended']} of {news['jobs']} jobs")
                else:
                    bar.show_job(news)
                time.sleep(0.3 if "ended" in news else 0.02)
            return dict(news)
        except SojournError as failure:
            failure.job_id = job_id
            if failure.status is None or failure.status >= 429:
                failure.faults.append({"detail": advice or f"The work goes on, and /v1/{path} will have its results."})
            raise
        except KeyboardInterrupt:
            self._transport.send("POST", f"{path}/cancel", b"")
            raise KeyboardInterrupt(f"Cancelled {path}.") from None
        finally:
            bar.close()

    def experiment(
        self, model: Any, grid: Mapping[str, Sequence[Any]], name: str | None = None, **options: Unpack[TaskOptions]
    ) -> Experiment:
        """A job for every combination of some values, such as `{"constants.demand": [3, 4, 5]}`."""
        request = {"name": name, "job": self._job(model, options), "grid": dict(grid)}
        ended = self._follow(f"experiments/{self._transport.call('POST', 'experiments', request)['id']}")
        for row in ended["rows"]:
            for text in [row["error"]] if "error" in row else row.get("result", {}).get("warnings", []):
                warnings.warn(f"At {row['point']}: {text}", SojournWarning, stacklevel=2)
        return Experiment(ended["id"], ended["status"], ended["rows"])

    def jobs(self, limit: int | None = 50, **filters: str) -> list[dict[str, Any]]:
        """The newest jobs. The filters are `status`, `task`, `label` and `search`."""
        return self._transport.items("jobs", limit, **filters)

    def cancel(self, job_id: str) -> None:
        self._transport.send("POST", f"jobs/{segment(job_id)}/cancel", b"")

    def delete(self, what: Result | StoredModel | Experiment) -> None:
        kind = "jobs" if isinstance(what, Result) else "models" if isinstance(what, StoredModel) else "experiments"
        self._transport.send("DELETE", f"{kind}/{what.id}")

    def download(self, policy: Result | PublishedPolicy | str, *, ndjson: bool = False) -> bytes:
        """The policy of a result, a name or a job's id, as CSV or NDJSON. A learned one is a JSON file."""
        if isinstance(policy, PublishedPolicy):
            path = f"policies/{segment(policy.name)}"
        else:
            path = f"jobs/{segment(policy if isinstance(policy, str) else policy.id)}"
        return self._transport.send("GET", f"{path}/policy", format="ndjson" if ndjson else None)

    def lookup(self, job_id: str, states: list[Any]) -> list[dict[str, Any]]:
        """The decisions of a job's policy for some states."""
        reply = self._transport.call("POST", f"jobs/{segment(job_id)}/policy/lookup", {"states": states})
        return list(reply["decisions"])

    def policy(self, name: str) -> PublishedPolicy:
        """A name to publish under, or to ask."""
        return PublishedPolicy(self._transport, name)

    def policies(self) -> list[dict[str, Any]]:
        return self._transport.items("policies", None)
