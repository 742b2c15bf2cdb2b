package dev.sojourn.format.sheet;

import java.util.function.Consumer;
import java.util.function.Function;

/** Joins each step of a log to the next one of its episode, which shows where it led. */
final class Episodes {
    private final Tally tally;
    private final Consumer<Transition> counter;

    /** By episode, the step that waits for the next. */
    private final Steps waiting;

    Episodes(Tally tally, Consumer<Transition> counter) {
        this.tally = tally;
        this.counter = counter;
        this.waiting = new Steps(tally.measures(), tally.holdings());
    }

    void countAll(StepOrder order, Function<Line, Transition> reader) {
        order.forEachStep(reader, tally.measures(), this::add);
        waiting.drain(tally::addUnfinished);
    }

    private void add(int episode, Transition step, boolean truncated) {
        Transition before = waiting.take(episode);
        if (before != null) {
            counter.accept(before.leadingTo(step.state()));
        }
        if (step.action().isEmpty()) {
            tally.addEnd(step);
        } else if (step.done()) {
            counter.accept(step.leadingTo(Terminals.END));
        } else if (truncated) {
            tally.addUnfinished(step);
        } else {
            waiting.set(episode, step);
        }
    }
}
