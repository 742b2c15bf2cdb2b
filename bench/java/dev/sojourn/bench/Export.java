package dev.sojourn.bench;

import dev.sojourn.engine.Row;
import dev.sojourn.engine.RowSource;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Run;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a discrete model for {@code peers.py}: compressed sparse rows, in a file of big-endian numbers per array. */
final class Export {
    private final Path folder;

    private Export(Path folder) {
        this.folder = folder;
    }

    static void write(EnumerableModel model, Path folder) throws IOException {
        new Export(folder).write(model, StateIndex.of(model, Workspace.of(Run.unlimited())));
    }

    private void write(EnumerableModel model, StateIndex index) throws IOException {
        RowSource rows = index.rows(model, TimeScale.AVERAGE);
        Row row = new Row();
        try (DataOutputStream start = open("start");
                DataOutputStream choices = open("choices");
                DataOutputStream costs = open("costs");
                DataOutputStream entries = open("entries");
                DataOutputStream targets = open("targets");
                DataOutputStream probabilities = open("probabilities")) {
            start.writeInt(index.indexOf(model.initialState()));
            choices.writeInt(0);
            entries.writeInt(0);
            for (int state = 0; state < index.size(); state++) {
                rows.read(state, row);
                for (int choice = 0; choice < row.choices(); choice++) {
                    costs.writeDouble(row.cost(choice));
                    for (int entry = row.start(choice); entry < row.end(choice); entry++) {
                        targets.writeInt(row.target(entry));
                        probabilities.writeDouble(row.rate(entry));
                    }
                    double stay = 1 - row.exitRate(choice);
                    if (stay > 1e-12) {
                        targets.writeInt(state);
                        probabilities.writeDouble(stay);
                    }
                    entries.writeInt(targets.size() / Integer.BYTES);
                }
                choices.writeInt(costs.size() / Double.BYTES);
            }
        }
    }

    private DataOutputStream open(String name) throws IOException {
        return new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(folder.resolve(name))));
    }
}
