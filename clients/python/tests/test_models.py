import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import sojourn

# The forest of the MDP Toolbox, with its published values at a discount of 0.9.
P = np.array([[[0.1, 0.9, 0], [0.1, 0, 0.9], [0.1, 0, 0.9]], [[1, 0, 0]] * 3])
R = np.array([[0, 0], [0, 1], [4, 2]])
VALUES = [26.244, 29.484, 33.484]
BY_STATE = P.transpose(1, 0, 2)
ENTRIES = [(s, a, t, P[a, s, t], R[s, a]) for s, a, t in zip(*np.nonzero(BY_STATE), strict=True)]

FORESTS = {
    "pymdptoolbox": sojourn.arrays(P, rewards=R),
    "sparse": sojourn.arrays([sparse.csr_matrix(P[0]), sparse.coo_array(P[1])], rewards=R),
    "sparse rewards": sojourn.arrays(
        [sparse.csc_matrix(p) for p in P], rewards=[sparse.csr_matrix(np.repeat(R[:, [a]], 3, 1)) for a in (0, 1)]
    ),
    "QuantEcon": sojourn.arrays(BY_STATE, rewards=R),
    "QuantEcon pairs": sojourn.arrays(
        sparse.lil_matrix(BY_STATE.reshape(6, 3)), rewards=R.ravel(), s_indices=[0, 0, 1, 1, 2, 2], a_indices=[0, 1] * 3
    ),
    "DataFrame": pd.DataFrame(ENTRIES, columns=["state", "action", "next_state", "probability", "reward"]),
    "Gymnasium": {
        s: {a: [(p, t, r, False) for *pair, t, p, r in ENTRIES if pair == [s, a]] for a in (0, 1)} for s in (2, 0, 1)
    },
    "dictionary": {"kind": "arrays", "transitions": P, "rewards": R},
}


@pytest.mark.parametrize("form", FORESTS)
def test_every_form_gives_the_published_values(client, form):
    solution = client.solve(FORESTS[form], discount=0.9)

    assert solution.policy.tolist() == [0, 0, 0]
    assert solution.values == pytest.approx(VALUES, abs=1e-6)
    assert solution.lower - 1e-9 <= VALUES[0] <= solution.upper + 1e-9


def test_files_as_numpy_and_scipy_save_them(client, tmp_path):
    sparse.save_npz(tmp_path / "P0.npz", sparse.csc_matrix(P[0]))
    sparse.save_npz(tmp_path / "P1.npz", sparse.coo_array(P[1]))
    np.save(tmp_path / "R.npy", np.asfortranarray(R, dtype=np.float32))
    np.savez_compressed(tmp_path / "whole.npz", P=P, R=R, discount=0.9)
    np.savez(tmp_path / "pickled.npz", P=np.array([sparse.csr_matrix(p) for p in P]), R=R)
    parts = sojourn.files(*(tmp_path / name for name in ("P0.npz", "P1.npz", "R.npy")))

    assert client.solve(parts, discount=0.9).value == pytest.approx(VALUES[0])
    assert client.solve(tmp_path / "whole.npz").value == pytest.approx(VALUES[0])
    with pytest.raises(sojourn.SojournError, match="pickled objects"):
        client.solve(tmp_path / "pickled.npz")


def test_a_large_sparse_model_has_numpys_own_policy(client):
    random = np.random.default_rng(1)
    states, actions = 5000, 3
    rows = np.repeat(np.arange(states), 4)
    matrices = [
        sparse.csr_matrix((np.full(rows.size, 0.25), (rows, random.integers(states, size=rows.size))), (states, states))
        for _ in range(actions)
    ]
    costs = random.random((states, actions))
    values = np.zeros(states)
    for _ in range(300):
        totals = costs + 0.9 * np.column_stack([matrix @ values for matrix in matrices])
        values = totals.min(axis=1)
    solution = client.solve(sojourn.arrays(matrices, costs=costs), discount=0.9, tolerance=1e-9)

    assert np.array_equal(solution.policy, totals.argmin(axis=1))
    assert solution.values == pytest.approx(values, abs=1e-8)


def test_the_state_that_ends_an_episode_is_left_out(client):
    solution = client.solve({0: {0: [(1.0, 1, 5, True)]}, 1: {0: [(1.0, 0, 1, False)]}}, discount=0.5)

    assert solution.values == pytest.approx([5, 3.5])


def test_the_standard_library_is_enough():
    script = f"""import sojourn, sys
solution = sojourn.Client().solve(sojourn.arrays({P.tolist()}, rewards={R.tolist()}), discount=0.9)
print(solution.policy, round(solution.values[2], 3), "numpy" in sys.modules)"""
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[1] / "src")}
    printed = subprocess.run([sys.executable, "-S", "-c", script], env=environment, capture_output=True, text=True)

    assert printed.stdout == "[0, 0, 0] 33.484 False\n", printed.stderr


def test_an_environment_starts_where_its_episodes_do(client):
    class Forest:
        P = FORESTS["Gymnasium"]
        initial_state_distrib = np.array([0.5, 0, 0.5])
        unwrapped = property(lambda self: self)

    assert client.solve(Forest(), discount=0.9).value == pytest.approx((26.244 + 33.484) / 2, abs=1e-5)


def test_columns_say_which_column_is_which(client):
    log = pd.DataFrame({"site": list("xyxy"), "state": list("abba"), "action": "go", "cost": [1, 4, 4, 1]})

    assert client.solve(sojourn.table(log, columns={"episode": "site"})).value == pytest.approx(2.5)


def test_a_state_that_a_truncation_left_out_has_no_value(client):
    queue = {
        "kind": "factored",
        "variables": {"n": {"min": 0, "max": 100}},
        "costRate": "n",
        "events": [{"rate": 1, "next": {"n": "min(100, n + 1)"}}, {"rate": 3, "next": {"n": "max(0, n - 1)"}}],
    }
    solution = client.solve(queue, truncation={})

    assert list(solution.to_frame()["optimised"].iloc[[0, -1]]) == [True, False]
    assert np.isnan(solution.bias[-1])
    assert solution.lookup([{"n": 100}]) == [{"state": {"n": 100}, "action": "none", "optimised": False}]
