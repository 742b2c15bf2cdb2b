package dev.sojourn.parts.prices;

import java.util.List;

/** Solves one part at given rates. Without a horizon, its figures are those of one step. */
interface PartSolver {

    /**
     * The optimum of a part.
     *
     * @param value at a temperature of zero, no policy of the part costs less, but for rounding
     * @param values by stage, those of the nodes that its choices lead to
     */
    record Response(double value, Sweeper.Demand demand, List<double[]> values) {}

    List<Stage> stages();

    List<Sweeper.Place> places();

    Response solve(double[] rates, double temperature, Sweeper sweeper);
}
