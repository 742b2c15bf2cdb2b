"""The tests run against the service that $SOJOURN_URL names. `./mvnw verify` starts one."""

from pathlib import Path

import matplotlib
import pytest

import sojourn

matplotlib.use("Agg")


@pytest.fixture
def client():
    return sojourn.Client()


@pytest.fixture
def examples():
    return Path(__file__).parents[3] / "examples"


@pytest.fixture
def shop():
    return {
        "kind": "factored",
        "constants": {"mean": 4, "left": "stock + order - demand"},
        "variables": {"stock": {"min": 0, "max": 20}},
        "decisions": {"order": {"min": 0, "max": "20 - stock"}},
        "random": {"demand": {"poisson": "mean"}},
        "cost": "(order > 0 ? 10 : 0) + 0.2 * max(left, 0) + 5 * max(-left, 0)",
        "next": {"stock": "max(left, 0)"},
        "measures": {"lost": "max(-left, 0)"},
    }
