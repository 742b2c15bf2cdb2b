"""The keywords of a job, for editors and type checkers. Each is the API's field of that name, in snake_case."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict


class _Common(TypedDict, total=False):
    discount: float | None
    rate: float | None
    horizon: float | None
    until: str | None
    criterion: str | Mapping[str, Any] | None
    property: str | None
    constants: Mapping[str, Any] | None
    constraints: Sequence[Mapping[str, Any]] | None
    solver: str | Mapping[str, Any] | None
    warm_start: Any
    truncation: Mapping[str, Any] | None
    workers: int | Literal["auto"] | None
    tolerance: float | None
    relative_tolerance: float | None
    time_limit_seconds: float | None
    max_iterations: int | None
    measures: bool | None
    keep: str | None
    compare_with: Any
    stage: int | None
    replications: int | None
    warmup: float | None
    max_leaves: int | None
    max_loss: float | None
    tune: Mapping[str, Sequence[float]] | None
    seed: int | None
    priority: int | None
    labels: Mapping[str, str] | Sequence[str] | None


class Options(_Common, total=False):
    """What a task takes beside its own arguments."""

    name: str | None


class TaskOptions(_Common, total=False):
    """What says which task is meant."""

    task: str | None
    policy: Any
    policies: Sequence[Any] | None
    state: Any


class JobOptions(Options, TaskOptions, total=False):
    """A whole job, but for its model."""
