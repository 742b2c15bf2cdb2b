"""A client for Sojourn, which solves Markov decision processes with proven bounds."""

from ._client import Client
from ._errors import JobFailed, SojournError, SojournWarning
from ._experiment import Experiment
from ._models import Model, StoredModel, arrays, files, gymnasium, table
from ._options import Options
from ._published import PublishedPolicy
from ._result import Result

__all__ = [
    "Client",
    "Experiment",
    "JobFailed",
    "Model",
    "Options",
    "PublishedPolicy",
    "Result",
    "SojournError",
    "SojournWarning",
    "StoredModel",
    "arrays",
    "files",
    "gymnasium",
    "table",
]
