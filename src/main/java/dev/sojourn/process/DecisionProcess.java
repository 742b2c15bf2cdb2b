package dev.sojourn.process;

import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.mdp.Grid;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Objective;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Review;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Time;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A model whose parts are the fields of one immutable value. Every derived form is made by {@link #derive}, which replaces
 * one part, keeps the rest, and makes the same change at every stage and at every cut of the tails.
 *
 * @param base gives what no derived form changes: the actions, the kind of time, the measures and the rules
 */
public record DecisionProcess(EnumerableModel base, Question question, Region region, Dynamics dynamics, Source source)
        implements EnumerableModel {
    /** The model itself if it is a process, and otherwise one with just the parts that any model has. */
    public static DecisionProcess of(EnumerableModel model) {
        return model instanceof DecisionProcess process
                ? process
                : new DecisionProcess(model, Question.of(model), Region.of(model), Dynamics.of(model), Source.PLAIN);
    }

    /** The process at one stage of a horizon. Its own choices are those of stage 0. */
    public DecisionProcess atStage(int stage) {
        return source.stages().map(stages -> stages.apply(stage)).orElse(this);
    }

    public DecisionProcess from(Source other) {
        return new DecisionProcess(base, question, region, dynamics, other);
    }

    public DecisionProcess asking(UnaryOperator<Question> change) {
        return derive(
                old -> new DecisionProcess(old.base, change.apply(old.question), old.region, old.dynamics, old.source));
    }

    /** The process with other states or another start. Its choices must keep within those states. */
    public DecisionProcess over(Region other) {
        return derive(old ->
                new DecisionProcess(old.base, old.question, other, old.dynamics.simulatedByListing(), old.source));
    }

    public DecisionProcess startingAtRandom(double[] weights) {
        return over(region.startingAtRandom(weights));
    }

    /** The process with other choices. Its product form and its equations do not describe those, and are left behind. */
    public DecisionProcess listedBy(Function<DecisionProcess, Lister> listers) {
        return moving(old -> Dynamics.listed(() -> listers.apply(old)));
    }

    /** The process inside a box, where a step out of it lands on the nearest point. */
    public DecisionProcess within(Grid box) {
        return over(region.within(box)).moving(old -> old.dynamics.within(box));
    }

    public DecisionProcess paying(Payoff payoff) {
        DecisionProcess first = moving(old -> old.dynamics.paying(payoff.atStage(0), old));
        return !payoff.changesByStage()
                ? first
                : first.from(source.through(other -> other.paying(payoff))
                        .withStages(stage -> atStage(stage).paying(payoff.atStage(stage))));
    }

    public DecisionProcess moving(Function<DecisionProcess, Dynamics> change) {
        return derive(old -> new DecisionProcess(old.base, old.question, old.region, change.apply(old), old.source));
    }

    private DecisionProcess derive(UnaryOperator<DecisionProcess> change) {
        return change.apply(this).from(source.through(other -> other.derive(change)));
    }

    @Override
    public Objective objective() {
        return question.objective();
    }

    @Override
    public Criterion criterion() {
        return question.criterion();
    }

    @Override
    public Map<String, Predicate<int[]>> labels() {
        return question.labels();
    }

    @Override
    public List<String> warnings() {
        return question.warnings().get();
    }

    @Override
    public Space states() {
        return region.states();
    }

    @Override
    public int[] initialState() {
        return region.initial().clone();
    }

    @Override
    public double @Nullable [] initialDistribution() {
        return region.chances().orElse(null);
    }

    @Override
    public boolean fillsItsSpace() {
        return region.isFull();
    }

    @Override
    public Lister lister() {
        return dynamics.listers().get();
    }

    @Override
    public Simulator simulator() {
        return dynamics.simulators().apply(this);
    }

    @Override
    public void check(Criterion criterion, Faults faults) {
        base.check(criterion, faults);
        source.properties().ifPresent(properties -> properties.checkWithoutOne(faults));
    }

    @Override
    public Model posing(String property, Faults faults) {
        return source.properties()
                .<Model>map(properties -> properties.posing(property, faults))
                .orElseGet(() -> base.posing(property, faults));
    }

    @Override
    public Time time() {
        return base.time();
    }

    @Override
    public Space actions() {
        return base.actions();
    }

    @Override
    public boolean canEnd() {
        return base.canEnd();
    }

    @Override
    public boolean movesAtOnce() {
        return base.movesAtOnce();
    }

    @Override
    public void settle(int[] state, int[] action) {
        base.settle(state, action);
    }

    @Override
    public Map<String, Double> constants() {
        return base.constants();
    }

    @Override
    public Map<String, ToDoubleBiFunction<int[], int[]>> measures() {
        return base.measures();
    }

    @Override
    public Map<String, Policy> rules() {
        return base.rules();
    }

    @Override
    public List<String> observed() {
        return base.observed();
    }

    @Override
    public void review(Review review) {
        base.review(review);
    }
}
