"""Turns Python's keywords into the fields of a job."""

import re
from collections.abc import Mapping
from typing import Any

from ._published import PublishedPolicy
from ._result import Result

_POLICIES = ("policy", "compareWith", "warmStart")


def fields(options: Mapping[str, Any]) -> dict[str, Any]:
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
        return {"actions": _actions(list(policy.items() if hasattr(policy, "items") else enumerate(policy)))}
    return policy


def _actions(pairs: list[tuple[Any, Any]]) -> dict[str, str]:
    """A Series names its states in its index. Any other array has them by position."""
    actions: dict[str, str] = {}
    for state, action in pairs:
        if _name(state) in actions:
            raise ValueError(f"The policy has the state {_name(state)!r} twice in its index. Keep one of the two.")
        actions[_name(state)] = _name(action)
    return actions


def _name(value: Any) -> str:
    """A column of whole numbers often comes as floats."""
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
