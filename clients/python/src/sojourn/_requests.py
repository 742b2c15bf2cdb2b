"""Turns Python's keywords into the fields of a job."""

import re
from typing import Any

from ._published import PublishedPolicy
from ._result import Result

_POLICIES = ("policy", "compareWith", "warmStart")


def fields(options: dict[str, Any]) -> dict[str, Any]:
    """Names go from snake_case to camelCase, and the shorthands are written out."""
    job = {
        re.sub("_(.)", lambda found: found[1].upper(), name): value
        for name, value in options.items()
        if value is not None
    }
    if criterion := _criterion(job):
        if "criterion" in job:
            raise ValueError("Give either criterion, or the shorthands discount, rate, horizon and until.")
        job["criterion"] = criterion
    if isinstance(job.get("solver"), str):
        job["solver"] = {"name": job["solver"]}
    job |= {name: _policy(job[name]) for name in _POLICIES if name in job}
    if "policies" in job:
        job["policies"] = [_policy(policy) for policy in job["policies"]]
    return job


def _criterion(job: dict[str, Any]) -> dict[str, Any]:
    """A simulation's horizon is its own length, and no part of the criterion."""
    names = ("discount", "rate", "until") if job.get("task") == "simulate" else ("discount", "rate", "until", "horizon")
    given = {name: job.pop(name) for name in names if name in job}
    kind = "finite-horizon" if "horizon" in given else "total" if "until" in given else "discounted"
    return {"type": kind, **given} if given else {}


def _policy(policy: Any) -> Any:
    if isinstance(policy, Result):
        return {"jobId": policy.id}
    if isinstance(policy, PublishedPolicy):
        return {"name": policy.name}
    if isinstance(policy, str):
        return {"rule": policy}
    if isinstance(policy, list | tuple) or hasattr(policy, "tolist"):
        return {"actions": {str(state): str(action) for state, action in enumerate(policy)}}
    return policy
