"""Times mdpax on its own perishable stock model, and prints the outcome as JSON.

Usage: perishable.py LIFE LEAD DISCOUNT TOLERANCE

Nothing is printed if mdpax cannot be imported.
"""

import importlib.util
import json
import resource
import sys
import time

life, lead, discount, tolerance = int(sys.argv[1]), int(sys.argv[2]), float(sys.argv[3]), float(sys.argv[4])
if importlib.util.find_spec("mdpax") is None:
    sys.exit()

import jax
import numpy as np

# The demand's probabilities are worked out before the solver would turn doubles on.
jax.config.update("jax_enable_x64", True)

from mdpax.problems import DeMoorSingleProductPerishable
from mdpax.solvers import ValueIteration

began = time.perf_counter()
problem = DeMoorSingleProductPerishable(max_demand=50, max_useful_life=life, lead_time=lead, issue_policy="fifo")
solver = ValueIteration(problem, gamma=discount, epsilon=tolerance, verbose=0)
built = time.perf_counter()
values = np.array(solver.solve(max_iterations=10**6).values)
solved = time.perf_counter()

# It stops on the span of the change, so one more step is needed to bound the cost from an empty shelf.
change = np.array(solver.solve(max_iterations=1).values) - values
outcome = {
    "setting": "vi",
    "build": built - began,
    "solve": solved - built,
    "lower": -(values[0] + change.max() / (1 - discount)),
    "upper": -(values[0] + change.min() / (1 - discount)),
    "peak": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024,
}
print(json.dumps(outcome))
