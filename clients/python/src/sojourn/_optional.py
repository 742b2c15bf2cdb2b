"""The libraries that are used where they are installed."""

import importlib
from typing import Any


def optional(name: str) -> Any:
    """The module, or None."""
    try:
        return importlib.import_module(name)
    except ImportError:
        return None


def required(name: str, purpose: str) -> Any:
    module = optional(name)
    if module is None:
        raise ImportError(f"{purpose} needs {name.partition('.')[0]}. Install it with pip or conda.")
    return module


def array(values: list[Any]) -> Any:
    """A NumPy array, or without NumPy the list itself."""
    numpy = optional("numpy")
    return values if numpy is None else numpy.array(values)
