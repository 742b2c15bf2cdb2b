"""What the service's problem details and warnings become in Python."""

from typing import Any


class SojournWarning(UserWarning):
    """Something that you should know before you use an answer."""


class SojournError(Exception):
    """A refusal, or a service out of reach. `status` is then None, and `faults` has each fault with its place.

    `job_id` names the job that was being waited for. `may_have_worked` says that the reply to some try was lost.
    """

    def __init__(self, problem: dict[str, Any], *, job_id: str | None = None, may_have_worked: bool = False) -> None:
        self.job_id = job_id
        self.may_have_worked = may_have_worked
        self.status: int | None = problem.get("status")
        self.faults: list[dict[str, Any]] = problem.get("errors") or [{"detail": problem.get("detail", "")}]
        super().__init__(problem)

    def __str__(self) -> str:
        return "\n".join(_describe(fault) for fault in self.faults)


class JobFailed(SojournError):
    """A job that was accepted, and ended without an answer."""


def _describe(fault: dict[str, Any]) -> str:
    parts = [fault.get("file"), fault.get("line") and f"line {fault['line']}", fault.get("pointer")]
    place = ", ".join(part for part in parts if part)
    return f"{place}: {fault['detail']}" if place else str(fault["detail"])
