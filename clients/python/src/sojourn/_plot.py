"""Pictures of a policy. Only the plane that is drawn is fetched."""

from typing import Any

from ._optional import required
from ._transport import Transport

_MOST_NAMED_STATES = 500


def plot_policy(transport: Transport, job: str, x: str | None, y: str | None, stage: int, fixed: dict[str, int]) -> Any:
    pyplot = required("matplotlib.pyplot", "plot()")
    variables = transport.call("GET", f"jobs/{job}/policy/outline")["variables"]
    if variables:
        free = [axis for axis in variables if axis["name"] not in fixed]
        widest = [axis["name"] for axis in sorted(free, key=lambda axis: axis["min"] - axis["max"])]
        x, y = (x, y) if x else (*widest, None, None)[:2]
        plane = transport.call("POST", f"jobs/{job}/policy/slice", {"x": x, "y": y, "fixed": fixed, "stage": stage})
        taken = [plane["actions"][position] for position in plane["action"]]
    else:
        rows = transport.call("GET", f"jobs/{job}/policy/rows", limit=_MOST_NAMED_STATES, stage=stage)["decisions"]
        plane = {"x": list(range(len(rows))), "y": [0], "cells": list(range(len(rows)))}
        x, y, taken = "state", None, [row.get("action") for row in rows]
    if not taken:
        raise ValueError(f"The policy lists no state with {fixed}. Fix the other variables at other values.")
    decisions = list(taken[0]) if isinstance(taken[0], dict) else ["action"]
    figure, panels = pyplot.subplots(1, len(decisions), figsize=(5.5 * len(decisions), 4.2), squeeze=False)
    for decision, panel in zip(decisions, panels[0], strict=True):
        amounts = [action[decision] if isinstance(action, dict) else str(action) for action in taken]
        names = sorted(set(amounts)) if isinstance(amounts[0], str) else []
        levels: list[Any] = [names.index(amount) for amount in amounts] if names else amounts
        scale = _map(pyplot, panel, plane, levels, names) if y else _steps(panel, plane, levels)
        if names:
            scale.set_ticks(range(len(names)), labels=[name.replace("$", r"\$") for name in names])
        panel.set(title=decision, xlabel=x, ylabel=y or decision)
    figure.tight_layout()
    return figure


def _steps(panel: Any, plane: dict[str, Any], levels: list[int]) -> Any:
    panel.step([plane["x"][cell] for cell in plane["cells"]], levels, where="mid")
    return panel.yaxis


def _map(pyplot: Any, panel: Any, plane: dict[str, Any], levels: list[int], names: list[str]) -> Any:
    width = len(plane["x"])
    grid = [[float("nan")] * width for _ in plane["y"]]
    for cell, level in zip(plane["cells"], levels, strict=True):
        grid[cell // width][cell % width] = level
    limits = {"vmin": -0.5, "vmax": len(names) - 0.5} if names else {}
    colours = pyplot.get_cmap("viridis", len(names) or None)
    mesh = panel.pcolormesh(plane["x"], plane["y"], grid, shading="nearest", cmap=colours, **limits)
    return pyplot.colorbar(mesh, ax=panel)
