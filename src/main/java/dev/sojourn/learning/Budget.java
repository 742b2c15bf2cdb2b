package dev.sojourn.learning;

import dev.sojourn.mdp.Progress;
import dev.sojourn.mdp.Run;
import dev.sojourn.parts.tables.Allowance;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * How much of its allowance a search has used. Under a time limit that goes by the clock. Otherwise it goes by counted work,
 * so that the seed fixes the result on any machine and any number of threads. A limit on iterations is planned for too.
 */
final class Budget {
    /** Without a time limit, the most work in all, in nanoseconds of one typical core. */
    private static final double MOST_WORK = 7e10;

    /** The share of a time limit that the bound may plan for. */
    private static final double FOR_THE_BOUND = 0.4;

    /** The share at which a search plans to end. */
    static final double SEARCH_ENDS = 0.825;

    /** A search is broken off at this share of a time limit, even in the middle of a generation. */
    private static final double SEARCH_IS_CUT = 0.87;

    /** A search gets nowhere if this share of its time has not brought so many generations. */
    private static final double PATIENCE = 0.35;

    private static final int FEWEST_GENERATIONS = 30;

    private static final double LAST_SHARE = 0.97;
    private static final double MOST_SET_ASIDE = 0.5;

    private final Run run;
    private final OptionalDouble seconds;
    private final IdentityHashMap<Contender, Double> ownShares = new IdentityHashMap<>();
    private double work;
    private double setAside;
    private double searchBegan;
    private Run search;

    Budget(Run run, OptionalDouble seconds) {
        this.run = run;
        this.search = run;
        // The service may allow less time than the job asks for.
        this.seconds = seconds.stream()
                .map(asked -> Math.min(asked, run.elapsedSeconds() + run.remainingSeconds()))
                .findFirst();
    }

    boolean isTimed() {
        return seconds.isPresent();
    }

    /** Takes from the search the time that slow rules need to be measured twice, once to choose and once to report. */
    void setAside(Map<Contender, Double> needed) {
        double all =
                2 * needed.values().stream().mapToDouble(Double::doubleValue).sum();
        if (all > 0) {
            setAside = Math.min(MOST_SET_ASIDE, all / seconds.orElseThrow());
            needed.forEach((rule, own) -> ownShares.put(rule, setAside * own / all));
        }
    }

    /** Without a clock to go by, any rule that has no equations is taken to be. */
    boolean isSlow(Contender contender) {
        return isTimed() ? shareOf(contender) > 0 : contender.asksRule();
    }

    /** What one measurement of a policy may take of that. */
    double shareOf(Contender contender) {
        return ownShares.getOrDefault(contender, 0.0);
    }

    void spend(double nanoseconds) {
        work += nanoseconds;
    }

    Allowance forTheBound() {
        return new Allowance(
                run, isTimed() ? OptionalDouble.of(seconds(FOR_THE_BOUND * (1 - setAside))) : OptionalDouble.empty());
    }

    /** Fits the search's schedule into the time that is left for it. */
    void beginSearch() {
        searchBegan = isTimed() ? usedInAll() : 0;
    }

    /** From 0 where the search began, to 1. */
    double used() {
        double all = usedInAll();
        return all >= SEARCH_ENDS ? all : SEARCH_ENDS * (all - searchBegan) / (SEARCH_ENDS - searchBegan);
    }

    /** From 0 where the job began, to 1. */
    double usedInAll() {
        double iterations = run.iterations() / ((double) run.iterations() + run.remainingIterations());
        return Math.max(
                iterations,
                isTimed() ? run.elapsedSeconds() / seconds.getAsDouble() / (1 - setAside) : work / MOST_WORK);
    }

    /** Takes over what an earlier run of the job had used. Its time is already on the run's clock. */
    void resume(double used) {
        work = used * MOST_WORK;
    }

    /** The time that a share of the allowance is, but never so much that too little is left to end the job in. */
    double seconds(double share) {
        return isTimed()
                ? Math.min(share * seconds.getAsDouble(), LAST_SHARE * seconds.getAsDouble() - run.elapsedSeconds())
                : Double.POSITIVE_INFINITY;
    }

    /** How many nanoseconds a share of the allowance is: on the clock under a time limit, and otherwise as counted. */
    double work(double share) {
        return share * (isTimed() ? 1e9 * seconds.getAsDouble() : MOST_WORK);
    }

    /**
     * From now on the runs of a search end in time for its result to be scored, however long they are.
     *
     * @param hasRival whether a good policy is in hand, so that a search which gets nowhere had better leave its time to the score
     */
    void limitSearch(boolean hasRival) {
        if (!isTimed()) {
            return;
        }
        double began = run.elapsedSeconds();
        double left = SEARCH_IS_CUT * (1 - setAside) * seconds.getAsDouble() - began;
        Progress patience = new Progress() {
            @Override
            public boolean cancelled() {
                return run.progress().cancelled()
                        || (hasRival
                                && run.iterations() < FEWEST_GENERATIONS
                                && run.elapsedSeconds() > began + PATIENCE * left);
            }
        };
        search = new Run(patience, left, Long.MAX_VALUE);
    }

    /** What those runs obey. */
    Run search() {
        return search;
    }

    /** Whether runs that are under way have been broken off. */
    boolean isOver() {
        return search.interrupted() || run.interrupted();
    }

    boolean isStopped() {
        return isOver() || run.limitReached() != null;
    }
}
