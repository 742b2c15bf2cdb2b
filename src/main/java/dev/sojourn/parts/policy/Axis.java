package dev.sojourn.parts.policy;

/** How a {@link Knapsack} follows one total, less its base, through one decision. */
final class Axis {
    /** In the grid of all the totals together. */
    static final int MOST_CELLS = 1024;

    private static final int CELLS_OF_FRACTIONS = 64;
    private static final double SLACK = 1e-9;

    final boolean greatest;
    double price;
    /** Below this, the parts still to come can no longer meet an exact budget. */
    double least;

    int cells;

    private final Total total;
    private double most;
    private double width;
    private double cellsPerUnit;

    Axis(Total total) {
        this.total = total;
        this.greatest = total.kind() == Total.Kind.GREATEST;
    }

    /**
     * Prepares for one decision.
     *
     * @param reach the most that can be added to the base
     * @param strictly whether a sum of fractions must keep clear of its limit
     */
    void plan(double base, double reach, boolean strictly) {
        double slack = SLACK * (1 + Math.abs(base));
        boolean clear = strictly && total.kind() == Total.Kind.AT_MOST && !total.whole();
        most = total.isBudget() ? -base + (clear ? -slack : slack) : Double.MAX_VALUE;
        least = total.kind() == Total.Kind.EXACT ? -base - slack - reach : -Double.MAX_VALUE;
        boolean matters = total.kind() != Total.Kind.AT_MOST || reach > most;
        double range = matters ? Math.max(0, Math.min(reach, most)) : 0;
        width = total.whole() ? Math.floor(range) : range;
        price = matters ? total.price() : 0;
        cells = width == 0 ? 1 : total.whole() ? (int) Math.min(MOST_CELLS, width + 1) : CELLS_OF_FRACTIONS;
    }

    /** Halves the finest axis until the grid is small enough. */
    static void coarsen(Axis[] axes) {
        for (double cells = Double.MAX_VALUE; cells > MOST_CELLS; ) {
            Axis finest = axes[0];
            cells = 1;
            for (Axis axis : axes) {
                cells *= axis.cells;
                finest = axis.cells > finest.cells ? axis : finest;
                axis.cellsPerUnit = axis.cells == 1 ? 0 : (axis.cells - 1) / axis.width;
            }
            finest.cells = cells > MOST_CELLS ? (finest.cells + 1) / 2 : finest.cells;
        }
    }

    boolean allows(double value) {
        return value <= most && value >= least;
    }

    /** Zero has a cell of its own. */
    int cellOf(double value) {
        return Math.min(cells - 1, (int) (value * cellsPerUnit + (1 - SLACK)));
    }
}
