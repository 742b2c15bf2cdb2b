"""An experiment that has ended."""

from dataclasses import dataclass, field
from typing import Any

from ._optional import required

_FIGURES = ("value", "lower", "upper", "stopReason", "solver", "states", "iterations", "buildSeconds", "solveSeconds")


@dataclass(frozen=True)
class Experiment:
    """`rows` has each job's point of the grid, its status, and its result or error."""

    id: str
    status: str
    rows: list[dict[str, Any]] = field(repr=False)

    def to_frame(self) -> Any:
        """A DataFrame with a row for each job."""
        return required("pandas", "to_frame()").DataFrame([_flat(row) for row in self.rows])


def _flat(row: dict[str, Any]) -> dict[str, Any]:
    result = row.get("result", {})
    figures = {
        name: float(result[name]) if name in _FIGURES[:3] else result[name] for name in _FIGURES if name in result
    }
    measures = {f"measures.{name}": value for name, value in result.get("measures", {}).items()}
    return {
        **row["point"],
        "status": row["status"],
        **figures,
        **measures,
        "error": row.get("error"),
        "jobId": row["jobId"],
    }
