package dev.sojourn.engine;

import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Time;
import java.util.ArrayList;
import java.util.List;

/** What a model listed while its states were explored, so that it need not be asked again. It covers the first states. */
final class Transcript {
    static final int PAGE = 1 << 12;

    /** Most of the memory is left to the rows that are made from it. */
    private static final int SHARE_OF_MEMORY = 5;

    final EnumerableModel model;
    private final MemoryBudget memory;
    private final List<FlatRows> pages = new ArrayList<>();
    private final FlatRows.Builder page = new FlatRows.Builder(0, 0, 0);
    private int onPage;
    private int states;
    private long bytes;
    private boolean full;

    Transcript(EnumerableModel model, MemoryBudget memory) {
        this.model = model;
        this.memory = memory;
        this.full = model.time() != Time.DISCRETE;
    }

    boolean isFull() {
        return full;
    }

    /** Adds the next state, whose choices are a range of the row's. They hold payoffs and weights as the model gave them. */
    void add(Row row, int firstChoice, int endChoice) {
        if (full) {
            return;
        }
        page.add(row, firstChoice, endChoice);
        if (++onPage == PAGE) {
            closePage();
        }
    }

    void closePage() {
        FlatRows rows = page.drain();
        long size = 12L * (rows.choices() + rows.entries()) + 4L * onPage;
        full |= SHARE_OF_MEMORY * (bytes + size) > memory.available() || !memory.spares(size);
        if (!full) {
            memory.reserve(size, "its transitions");
            bytes += size;
            pages.add(rows);
            states += onPage;
        }
        onPage = 0;
    }

    /** Lists a state again, and returns false if that is left to the model. The sink is not told the actions. */
    boolean replay(int state, ModelRows sink) {
        if (state >= states) {
            return false;
        }
        FlatRows rows = pages.get(state / PAGE);
        for (int choice = rows.firstChoice(state % PAGE); choice < rows.firstChoice(state % PAGE + 1); choice++) {
            if (sink.open()) {
                sink.payoff(rows.cost(choice));
                for (int entry = rows.firstEntry(choice); entry < rows.firstEntry(choice + 1); entry++) {
                    sink.add(rows.target(entry), rows.rate(entry));
                }
            }
        }
        return true;
    }

    void release() {
        memory.release(bytes);
        bytes = 0;
        states = 0;
        pages.clear();
    }
}
