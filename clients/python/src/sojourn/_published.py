"""A policy under a stable name."""

from collections.abc import Mapping
from typing import Any

from ._errors import SojournError
from ._models import StoredModel
from ._result import Result
from ._transport import Transport, segment


class PublishedPolicy:
    """A name on the service. Every call goes to the version that is served at that moment."""

    def __init__(self, transport: Transport, name: str) -> None:
        self._transport = transport
        self._path = f"policies/{segment(name)}"
        self.name = name

    def __repr__(self) -> str:
        return f"PublishedPolicy({self.name!r})"

    def publish(self, job: Result | str, *, accept_unfinished: bool = False, if_match: str | None = None) -> int:
        """Serves a job's policy from now on, and returns the number of that version."""
        job_id = job if isinstance(job, str) else job.id
        return self._put({"jobId": job_id, "acceptUnfinished": accept_unfinished}, if_match)

    def publish_rule(self, model: StoredModel, rule: str, constants: Mapping[str, Any] | None = None) -> int:
        """Serves a rule of a stored model, perhaps at other constants, and returns the number of that version."""
        return self._put({"modelId": model.id, "policy": {"rule": rule, "constants": constants}}, None)

    def roll_back(self, version: int, *, if_match: str | None = None) -> int:
        return self._put({"version": version}, if_match)

    def _put(self, change: dict[str, Any], if_match: str | None) -> int:
        headers = {"If-Match": if_match} if if_match else None
        try:
            return int(self._transport.call("PUT", self._path, change, headers)["version"])
        except SojournError as refusal:
            # A change whose reply was lost has itself outdated the ETag by the next try.
            served = self.served() if refusal.status == 412 and refusal.may_have_worked else {}
            if any(served.get(field) == change[field] for field in ("jobId", "version") if field in change):
                return int(served["version"])
            raise

    def served(self) -> dict[str, Any]:
        """The version that is served, with its `jobId` and `etag`."""
        return dict(self._transport.call("GET", self._path))

    def versions(self) -> list[dict[str, Any]]:
        return self._transport.items(f"{self._path}/versions", None)

    def lookup(
        self, states: list[Any], stage: int | None = None, *, action_values: bool = False
    ) -> list[dict[str, Any]]:
        """The decisions for up to 10,000 states, each with the `version` that made it."""
        asked = {"states": states, "stage": stage, **({"actionValues": True} if action_values else {})}
        reply = self._transport.call("POST", f"{self._path}/lookup", asked)
        return [{**decision, "version": reply["version"]} for decision in reply["decisions"]]

    def action(self, state: Any) -> Any:
        """The action in one state. Where the policy randomises, `lookup` has the distribution."""
        return self.lookup([state])[0].get("action")

    def delete(self) -> None:
        self._transport.call("DELETE", self._path)
