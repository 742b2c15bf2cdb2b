"""Times one peer library on a model that the `peers` benchmark has exported, and prints the outcome as JSON.

Usage: peers.py LIBRARY FOLDER DISCOUNT TOLERANCE [SETTING]

A discount of 1 asks for the average criterion. Without a setting, each is tried and the fastest is reported. Nothing
is printed if the library cannot be imported or lacks the criterion.
"""

import importlib.util
import json
import resource
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

library, folder, discount, tolerance = sys.argv[1], Path(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4])
if importlib.util.find_spec(library) is None:
    sys.exit()

import numpy as np
from scipy import sparse

# A run returns the seconds that it took and its value vector.
Run = Callable[[], tuple[float, np.ndarray]]
REPEAT_SECONDS = 3
UNLIMITED = 10**7


def column(name: str, kind: str) -> np.ndarray:
    stored = np.fromfile(folder / name, ">" + kind)
    return stored.astype(kind)


# There is a row for each choice, state by state. The peers maximise, so costs become rewards.
first_choice = column("choices", "i4")
states = len(first_choice) - 1
reward = -column("costs", "f8")
moves = sparse.csr_matrix(
    (column("probabilities", "f8"), column("targets", "i4"), column("entries", "i4")), shape=(len(reward), states)
)


def timed(work: Callable[[], object]) -> tuple[float, object]:
    began = time.perf_counter()
    outcome = work()
    return time.perf_counter() - began, outcome


def for_mdpsolver() -> dict[str, Callable[[], Run]]:
    import mdpsolver

    def nested(flat: list, starts: np.ndarray) -> list:
        bounds = starts.tolist()
        return [flat[a:b] for a, b in zip(bounds, bounds[1:])]

    def build(algorithm: str, sweeps: int) -> Run:
        model = mdpsolver.model()
        model.mdp(
            discount=min(discount, 0.999999),
            rewards=nested(reward.tolist(), first_choice),
            tranMatProbs=nested(nested(moves.data.tolist(), moves.indptr), first_choice),
            tranMatColumns=nested(nested(moves.indices.tolist(), moves.indptr), first_choice),
        )

        def run() -> tuple[float, np.ndarray]:
            # A model keeps its last solution as a warm start. [-1] asks for the library's own first guess instead.
            model.solve(
                algorithm=algorithm,
                tolerance=tolerance,
                criterion="average" if discount == 1 else "discounted",
                parIterLim=sweeps,
                initPolicy=[-1],
                initValueVector=[-1.0],
            )
            return model.getRuntime() / 1000, np.array(model.getValueVector())

        return run

    return {"vi": partial(build, "vi", 0)} | {f"mpi, {k}": partial(build, "mpi", k) for k in (5, 10, 30, 100, 300)}


def for_quantecon() -> dict[str, Callable[[], Run]]:
    from quantecon.markov import DiscreteDP

    def build(sweeps: int) -> Run:
        state = np.repeat(np.arange(states), np.diff(first_choice))
        model = DiscreteDP(reward, moves, discount, state, np.arange(len(reward)) - first_choice[state])
        return partial(timed, lambda: model.solve("mpi", epsilon=tolerance, max_iter=UNLIMITED, k=sweeps).v)

    return {f"mpi, {k}": partial(build, k) for k in (2, 5, 10, 20, 50, 100, 200) if discount < 1}


def for_mdptoolbox() -> dict[str, Callable[[], Run]]:
    from mdptoolbox import mdp

    class Unbounded(mdp.ValueIteration):
        """Skips the bound on the number of iterations, which takes longer to work out than they do."""

        def _boundIter(self, epsilon: float) -> None:
            pass

    def build() -> Run:
        # Every state must have every action, so a state with fewer repeats its last.
        count = np.diff(first_choice)
        rows = [first_choice[:-1] + np.minimum(action, count - 1) for action in range(count.max())]
        matrices, rewards = [moves[row] for row in rows], np.column_stack([reward[row] for row in rows])
        method = mdp.RelativeValueIteration if discount == 1 else partial(Unbounded, discount=discount)

        def run() -> tuple[float, np.ndarray]:
            model = method(matrices, rewards, epsilon=tolerance, max_iter=UNLIMITED, skip_check=True)
            return timed(model.run)[0], np.array(model.V)

        return run

    # Its policy iterations form dense matrices, which these models are too large for.
    return {"vi": build}


def cost_bounds(values: np.ndarray) -> list[float]:
    """What one more Bellman step proves about the gain, or about the cost from the start state."""
    change = np.maximum.reduceat(reward + discount * (moves @ values), first_choice[:-1]) - values
    base, scale = (0, 1) if discount == 1 else (values[column("start", "i4")[0]], 1 / (1 - discount))
    return [-(base + scale * change.max()), -(base + scale * change.min())]


def measure(setting: str, build: Callable[[], Run]) -> dict:
    """Repeats a short solve, and drops the first half of the repeats as warm-up."""
    build_seconds, run = timed(build)
    seconds: list[float] = []
    while sum(seconds) < REPEAT_SECONDS or (len(seconds) < 2 and seconds[0] < 2 * REPEAT_SECONDS):
        spent, values = run()
        seconds.append(spent)
    lower, upper = cost_bounds(values)
    solve = statistics.median_low(seconds[len(seconds) // 2 :])
    return {"setting": setting, "build": build_seconds, "solve": solve, "lower": lower, "upper": upper}


settings = {"mdpsolver": for_mdpsolver, "quantecon": for_quantecon, "mdptoolbox": for_mdptoolbox}[library]()
outcomes = [measure(name, build) for name, build in settings.items() if name in (sys.argv[5:] or settings)]
if outcomes:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
    print(json.dumps(min(outcomes, key=lambda outcome: outcome["solve"]) | {"peak": peak}))
