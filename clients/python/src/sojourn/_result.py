"""A job that has ended, with its policy."""

import json
import math
from functools import cached_property
from typing import Any

from ._optional import array, required
from ._plot import plot_policy
from ._transport import Transport

_NUMBERS = ("value", "bias", "probability")

# The state that the service adds to a Gymnasium table, in which an episode has ended.
_ENDED = "(done)"


class Result:
    """What a job found. `raw` is the service's own result, and the policy is fetched when it is first read."""

    def __init__(self, transport: Transport, job: dict[str, Any]) -> None:
        self._transport = transport
        self.id: str = job["id"]
        self.raw: dict[str, Any] = job["result"]
        self.value = self._number("value")
        self.lower = self._number("lower")
        self.upper = self._number("upper")
        self.stop_reason: str = self.raw["stopReason"]
        self.approximate: bool = self.raw["approximate"]
        self.measures: dict[str, float] = self.raw.get("measures", {})
        self.measures_are: str | None = self.raw.get("measuresAre")
        self.details: dict[str, Any] = self.raw["details"]
        self.sampling: dict[str, float] | None = self.raw.get("sampling")
        self.gap: float | None = self.details.get("gap")
        self.action: Any = self.raw.get("action")

    def _number(self, name: str) -> float | None:
        return float(self.raw[name]) if name in self.raw else None

    def __repr__(self) -> str:
        figures = f"value={self.value}, lower={self.lower}, upper={self.upper}, stop_reason={self.stop_reason!r}"
        if self.gap is None:
            return f"Result({figures})"
        return f"Result({figures}, within {math.ceil(1000 * self.gap) / 10}% of the best possible)"

    @cached_property
    def _rows(self) -> list[dict[str, Any]]:
        lines = self._transport.send("GET", f"jobs/{self.id}/policy", format="ndjson").rstrip(b"\n")
        rows: list[dict[str, Any]] = json.loads(b"[" + lines.replace(b"\n", b",") + b"]")
        kept = [row for row in rows if row["state"] != _ENDED]
        return kept if _are_whole([row["state"] for row in kept]) else rows

    def _by_stage(self, column: list[Any]) -> Any:
        if "stage" not in self._rows[0]:
            return array(column)
        size = len(column) // (self._rows[-1]["stage"] + 1)
        return array([column[first : first + size] for first in range(0, len(column), size)])

    @cached_property
    def states(self) -> Any:
        """The states in the policy's order: numbers, names, or a row of variables for each."""
        return array(_plain([row["state"] for row in self._rows if not row.get("stage")]))

    @cached_property
    def policy(self) -> Any:
        """The action of each state, the likeliest where it randomises. A finite horizon has a row for each stage."""
        return self._by_stage(_plain([row["action"] for row in self._rows]))

    @cached_property
    def values(self) -> Any:
        """The value of each state. Under the average criterion that is its gain."""
        return self._column("value")

    @cached_property
    def bias(self) -> Any:
        """Under the average criterion, each state's total advantage or disadvantage against the initial state."""
        return self._column("bias")

    def _column(self, name: str) -> Any:
        if not self._has(name):
            raise LookupError(f"This policy has no column {name!r}. It has {list(self._rows[0])}.")
        return self._by_stage(self._numbers(name))

    def _has(self, name: str) -> bool:
        return any(name in row for row in self._rows)

    def _numbers(self, name: str) -> list[float]:
        """A state that a truncation did not optimise has none, and gets NaN."""
        return [float(row.get(name, "nan")) for row in self._rows]

    def lookup(
        self, states: list[Any], stage: int | None = None, *, action_values: bool = False
    ) -> list[dict[str, Any]]:
        """The decisions for up to 10,000 states, without fetching the whole policy."""
        asked = {"states": states, "stage": stage, **({"actionValues": True} if action_values else {})}
        reply = self._transport.call("POST", f"jobs/{self.id}/policy/lookup", asked)
        return list(reply["decisions"])

    def to_frame(self) -> Any:
        """A DataFrame of the policy; or of the policies of a simulation, or the candidates of a decision."""
        pandas = required("pandas", "to_frame()")
        for listed in ("policies", "candidates"):
            if listed in self.raw:
                return pandas.json_normalize(self.raw[listed])
        columns: dict[str, list[Any]] = {}
        if "stage" in self._rows[0]:
            columns["stage"] = [row["stage"] for row in self._rows]
        for part in ("state", "action"):
            points = [row[part] for row in self._rows]
            if isinstance(points[0], dict):
                for name in points[0]:
                    title = f"{part}.{name}" if name in columns or name in _NUMBERS else name
                    columns[title] = [point and point[name] for point in points]
            else:
                columns[part] = _plain(points)
        columns |= {name: self._numbers(name) for name in _NUMBERS if self._has(name)}
        if "optimised" in self._rows[0]:
            columns["optimised"] = [row["optimised"] for row in self._rows]
        if any("distribution" in row for row in self._rows):
            columns["distribution"] = [row.get("distribution") for row in self._rows]
        return pandas.DataFrame(columns)

    def plot(self, x: str | None = None, y: str | None = None, *, stage: int = 0, **fixed: int) -> Any:
        """A matplotlib figure with a map of each decision over two variables. Keywords fix the other variables."""
        return plot_policy(self._transport, self.id, x, y, stage, fixed)


def _are_whole(names: list[Any]) -> bool:
    return all(isinstance(name, str) and name.isascii() and name.isdigit() for name in names)


def _plain(points: list[Any]) -> list[Any]:
    """Names that are whole numbers become numbers, and an object of variables becomes its values."""
    if _are_whole(points):
        return [int(point) for point in points]
    if all(isinstance(point, dict) for point in points):
        return [list(point.values()) if len(point) > 1 else next(iter(point.values())) for point in points]
    return points
