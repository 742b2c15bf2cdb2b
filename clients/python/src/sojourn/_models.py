"""The forms in which a model can be given."""

import io
import os
import uuid
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ._optional import optional, required
from ._transport import encode


@dataclass(frozen=True)
class Model:
    """Files that are still to be uploaded, by name."""

    parts: dict[str, bytes] = field(repr=False)
    constants: Mapping[str, Any] | None = None
    columns: Mapping[str, str | None] | None = None

    def form(self) -> tuple[bytes, str]:
        """The body of a form, and its content type."""
        mark = uuid.uuid4().hex
        fields = [(f'name="file"; filename="{_quotable(name)}"', data) for name, data in self.parts.items()]
        if self.constants:
            fields.append(('name="constants"', encode(dict(self.constants))))
        if self.columns:
            fields.append(('name="columns"', encode(dict(self.columns))))
        pieces: list[bytes] = []
        for head, data in fields:
            pieces += [f"--{mark}\r\nContent-Disposition: form-data; {head}\r\n\r\n".encode(), data, b"\r\n"]
        return b"".join([*pieces, f"--{mark}--\r\n".encode()]), f"multipart/form-data; boundary={mark}"


@dataclass(frozen=True)
class StoredModel:
    """A model that the service holds. Any number of jobs can use it without another upload."""

    id: str
    summary: dict[str, Any] = field(repr=False)


def _quotable(name: str) -> str:
    return "".join("_" if character in '"\\\r\n' else character for character in name)


def files(
    *paths: str | os.PathLike[str],
    constants: Mapping[str, Any] | None = None,
    columns: Mapping[str, str | None] | None = None,
) -> Model:
    """A model in any format that the service reads, with values for the constants that it leaves open.

    For tables, `columns` says which column is which where the guess is wrong, as in `{"episode": "pipe_id"}`.
    """
    return Model({Path(path).name: Path(path).read_bytes() for path in paths}, constants, columns)


def table(frame: Any, *, columns: Mapping[str, str | None] | None = None) -> Model:
    """A pandas DataFrame of transitions, or of observations. Its columns are those of a CSV table, or as named."""
    named_index = any(name is not None for name in frame.index.names)
    return Model({"table.csv": frame.to_csv(index=named_index).encode()}, columns=columns)


def gymnasium(environment: Any) -> Model:
    """A Gymnasium environment that has a table `P`, which starts where its episodes do; or that table alone."""
    unwrapped = getattr(environment, "unwrapped", environment)
    outcomes = getattr(unwrapped, "P", environment)
    if not isinstance(outcomes, Mapping):
        raise TypeError("This environment has no table P of its transitions. Use one such as FrozenLake or Taxi.")
    ordered = {str(s): {str(a): listed for a, listed in outcomes[s].items()} for s in sorted(outcomes, key=int)}
    start = getattr(unwrapped, "initial_state_distrib", None)
    return Model({"gymnasium.json": encode({"P": ordered, "initial_state_distrib": start})})


def arrays(
    transitions: Any,
    *,
    rewards: Any = None,
    costs: Any = None,
    state_first: bool | None = None,
    s_indices: Any = None,
    a_indices: Any = None,
    initial: Any = 0,
) -> Model:
    """Transitions and payoffs as pymdptoolbox or QuantEcon take them, dense or sparse.

    `transitions` has the shape (actions, states, states), (states, actions, states) or (states, states, actions), or is
    a list with a matrix for each action. With `s_indices` and `a_indices` it has a row for each pair. Say `state_first`
    if there are as many actions as states. `initial` is a state, or the chance of starting in each.
    """
    if (rewards is None) == (costs is None):
        raise ValueError("Give exactly one of rewards and costs.")
    payoffs = costs if rewards is None else rewards
    if optional("numpy") is None and s_indices is None:
        order = None if state_first is None else "state-first" if state_first else "action-first"
        name = "costs" if rewards is None else "rewards"
        definition = {"kind": "arrays", "transitions": transitions, name: payoffs, "initial": initial, "order": order}
        return Model({"arrays.json": encode(definition)})
    numpy = required("numpy", "A list of pairs")
    named = {**_matrices("P", transitions), **_matrices("C" if rewards is None else "R", payoffs), "initial": initial}
    extras = {"state_first": state_first, "s_indices": s_indices, "a_indices": a_indices}
    buffer = io.BytesIO()
    numpy.savez(buffer, **named, **{name: value for name, value in extras.items() if value is not None})
    return Model({"arrays.npz": buffer.getvalue()})


def _is_sparse(matrix: Any) -> bool:
    return hasattr(matrix, "tocsr")


def _has_sparse(matrices: Any) -> bool:
    listed = isinstance(matrices, list | tuple) or getattr(matrices, "dtype", None) == "object"
    return listed and any(_is_sparse(matrix) for matrix in matrices)


def _matrices(name: str, given: Any) -> dict[str, Any]:
    if _has_sparse(given):
        return {key: part for i, one in enumerate(given) for key, part in _matrices(f"{name}{i}", one).items()}
    if _is_sparse(given):
        rows = given.tocsr()
        return {f"{name}_{part}": getattr(rows, part) for part in ("data", "indices", "indptr", "shape")}
    numpy = optional("numpy")
    return {name: numpy.asarray(given.tolist() if getattr(given, "dtype", None) == "object" else given, dtype=float)}


def as_model(model: Any) -> Model | StoredModel | dict[str, Any]:
    """Tells the forms apart. A definition stays a dictionary, to be sent inside its job."""
    if isinstance(model, Model | StoredModel):
        return model
    if isinstance(model, str | os.PathLike):
        return files(model)
    if hasattr(model, "to_csv"):
        return table(model)
    if isinstance(model, Mapping) and not (model and all(str(key).isdigit() for key in model)):
        return dict(model)
    if isinstance(model, Mapping) or hasattr(model, "unwrapped"):
        return gymnasium(model)
    raise TypeError(
        f"A {type(model).__name__} is not a model. Give sojourn.arrays(...), a definition as a dictionary, a DataFrame,"
        " a Gymnasium environment or the path of a file."
    )
