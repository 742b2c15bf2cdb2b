package dev.sojourn.parts.prices;

import dev.sojourn.input.Text;
import dev.sojourn.parts.tables.Distribution;
import dev.sojourn.parts.tables.PartTable;
import dev.sojourn.parts.tables.Setup;
import dev.sojourn.parts.tables.Tables;
import java.util.ArrayList;
import java.util.List;
import org.apache.catalina.connector.Response;

/** Backward induction on one part, and then one pass forward for what its policy uses. */
final class HorizonSolver implements PartSolver {
    private final List<Stage> stages = new ArrayList<>();
    private final List<Sweeper.Place> places = new ArrayList<>();
    private final Setup setup;
    private final double[] terminal;
    private final int start;

    HorizonSolver(Tables tables, int number) {
        PartTable part = tables.parts.get(number);
        this.setup = tables.setup;
        this.start = part.start();
        List<Distribution> rows = List.of(tables.start());
        long rates = 0;
        long choices = 0;
        for (int stage = 0; stage < setup.timing().stages(); stage++) {
            boolean repeats = stage > 1
                    && setup.contextStages() == 1
                    && tables.move(part, stage).equals(tables.move(part, stage - 1))
                    && tables.move(part, stage - 1).equals(tables.move(part, stage - 2));
            Stage step = repeats ? stages.get(stage - 1) : Stage.of(tables, number, stage, rows);
            stages.add(step);
            places.add(new Sweeper.Place((int) rates, (int) choices));
            rates += step.rates();
            choices += step.choices();
            rows = tables.move(part, stage).rows();
            setup.allowance().spend(repeats ? 0 : 100.0 * setup.sharedValues());
            setup.workspace()
                    .memory()
                    .reserve(
                            100 + 64L * step.cases().length + 24L * step.nodes() + 64L * step.rates(),
                            "the stages of its parts");
            if (choices > Integer.MAX_VALUE / 16
                    || !setup.workspace()
                            .memory()
                            .spares(16 * choices * setup.workspace().team().size())) {
                throw setup.parts()
                        .tooLarge(setup.parts().parts.get(number), Text.count(choices) + " choices over its stages");
            }
        }
        this.terminal = terminal(part, rows);
    }

    private static double[] terminal(PartTable part, List<Distribution> rows) {
        int states = part.states();
        double[] values = new double[rows.size() * states];
        for (int node = 0; !part.terminal().isEmpty() && node < values.length; node++) {
            Distribution row = rows.get(node / states);
            for (int i = 0; i < row.targets().size(); i++) {
                values[node] += row.chances().getDouble(i)
                        * part.terminal().getDouble(row.targets().getInt(i) * states + node % states);
            }
        }
        return values;
    }

    @Override
    public List<Stage> stages() {
        return stages;
    }

    @Override
    public List<Sweeper.Place> places() {
        return places;
    }

    @Override
    public Response solve(double[] rates, double temperature, Sweeper sweeper) {
        double discount = setup.timing().discount();
        double[][] values = new double[stages.size() + 1][];
        values[stages.size()] = terminal;
        for (int stage = stages.size() - 1; stage >= 0; stage--) {
            setup.allowance().spend(2 * stages.get(stage).work());
            values[stage] =
                    sweeper.back(stages.get(stage), places.get(stage), rates, values[stage + 1], discount, temperature);
        }
        Sweeper.Demand demand = new Sweeper.Demand(rates.length);
        double[] mass = new double[values[0].length];
        mass[start] = 1;
        for (int stage = 0; stage < stages.size(); stage++) {
            double[] later = new double[values[stage + 1].length];
            sweeper.forward(stages.get(stage), places.get(stage), mass, discount, later, demand);
            mass = later;
        }
        return new Response(values[0][start], demand, List.of(values).subList(1, values.length));
    }
}
