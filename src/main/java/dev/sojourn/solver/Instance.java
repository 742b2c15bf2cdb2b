package dev.sojourn.solver;

import dev.sojourn.engine.Layout;
import dev.sojourn.engine.RowSource;
import dev.sojourn.engine.StateIndex;
import dev.sojourn.engine.TimeScale;
import dev.sojourn.engine.Workspace;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.DecisionRule;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.Tolerance;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jetbrains.annotations.ApiStatus;

/**
 * A problem with its states numbered, as earlier releases offered it. The operators that it gives out are always listed.
 *
 * @deprecated Hand a {@link Problem} to a {@link Solver} or to {@code Strategy}, and a policy to {@code Evaluation}.
 */
@Deprecated
public final class Instance {
    public static final int BYTES_PER_STATE = NumberedProblem.BYTES_PER_STATE;
    public static final int BYTES_PER_SWEPT_STATE = NumberedProblem.BYTES_PER_SWEPT_STATE;

    private NumberedProblem listed;
    private Operators.Form form = Operators.Form.ROWS;
    private Optional<double[]> costs = Optional.empty();

    public Instance(Problem problem, Workspace workspace) {
        this(NumberedProblem.of(problem, Operators.Form.ROWS, workspace));
    }

    public Instance(Problem problem, Workspace workspace, StateIndex index) {
        this(problem.numberedBy(index), workspace);
    }

    @ApiStatus.Internal
    public Instance(NumberedProblem listed) {
        this.listed = listed;
    }

    /** The problem as it now stands, with rows. */
    @ApiStatus.Internal
    public NumberedProblem listed() {
        return listed;
    }

    /** The same, for a method that needs nothing but sweeps. */
    @ApiStatus.Internal
    public NumberedProblem swept() {
        return rebuilt(form, listed.operators().policy());
    }

    private NumberedProblem rebuilt(Operators.Form held, Optional<FixedPolicy> policy) {
        Operators plain = operators(held, policy);
        Operators paid =
                costs.map(given -> plain.paying(step -> given, workspace())).orElse(plain);
        return new NumberedProblem(problem(), index(), start(), paid, workspace(), notes(), listed.reporter());
    }

    private ProcessOperators operators(Operators.Form held, Optional<FixedPolicy> policy) {
        ProcessOperators all = new ProcessOperators(problem().process(), index(), held, workspace(), notes());
        return policy.map(fixed -> all.following(fixed, workspace(), notes())).orElse(all);
    }

    public Instance sweptOnly(boolean always) {
        form = always ? Operators.Form.FACTORED : Operators.Form.QUICKEST;
        return this;
    }

    public void list(String reason) {
        form = Operators.Form.ROWS;
    }

    public double outcomesIfListed() {
        return 0;
    }

    public void fix(List<int[]> choices) {
        fix(choices, Int2ObjectMaps.emptyMap());
    }

    public void fix(List<int[]> choices, Int2ObjectMap<dev.sojourn.mdp.internal.Lottery> drawn) {
        List<DecisionRule> rules = choices.stream()
                .map(positions -> new DecisionRule(positions, dev.sojourn.mdp.internal.Lottery.current(drawn)))
                .toList();
        listed = rebuilt(Operators.Form.ROWS, rules.isEmpty() ? Optional.empty() : Optional.of(new FixedPolicy(rules)));
    }

    public Int2ObjectMap<dev.sojourn.mdp.internal.Lottery> lotteries() {
        return dev.sojourn.mdp.internal.Lottery.released(listed.operators()
                .policy()
                .map(fixed -> fixed.at(0).lotteries())
                .orElse(Int2ObjectMaps.emptyMap()));
    }

    public Instance aside(Tolerance tolerance, long mostIterations) {
        return new Instance(listed.aside(tolerance, mostIterations));
    }

    public Instance averaging(double[] figure) {
        Instance chain = new Instance(
                problem().under(new Criterion.Average()), workspace().aside(), index());
        chain.form = form;
        chain.costs = Optional.of(
                Arrays.stream(figure).map(chain.problem().objective()::signed).toArray());
        chain.listed = chain.rebuilt(Operators.Form.ROWS, listed.operators().policy());
        return chain;
    }

    public Layout operator(TimeScale scale, int stage, BitSet ended) {
        return listed.rows(new BellmanStep(scale, stage, ended), "");
    }

    public Layout operator(TimeScale scale) {
        return operator(scale, 0, new BitSet());
    }

    public Layout compile(TimeScale scale) {
        return operator(scale);
    }

    public Layout compile(TimeScale scale, int stage, UnaryOperator<RowSource> change) {
        Layout rows = operators(Operators.Form.ROWS, listed.operators().policy())
                .compile(BellmanStep.of(scale).at(stage), change);
        listed.reporter().built();
        return costs.flatMap(given -> rows.paying(given, workspace()).rows()).orElse(rows);
    }

    public boolean changesByStage() {
        return listed.operators().changeByStage();
    }

    public Problem problem() {
        return listed.problem();
    }

    public Workspace workspace() {
        return listed.workspace();
    }

    public StateIndex index() {
        return listed.index();
    }

    public Notes notes() {
        return listed.notes();
    }

    public Start start() {
        return listed.start();
    }

    public IntToDoubleFunction numbered(ToDoubleFunction<int[]> function) {
        return listed.byNumber(function);
    }

    public BitSet states(Predicate<int[]> test) {
        return listed.states(test);
    }

    public String show(int number) {
        return listed.show(number);
    }

    public double[] guess() {
        return listed.guess();
    }

    public void withholdBounds() {
        listed.reporter().withholdBounds();
    }

    public void report(Bounds bounds, double estimate, double fraction) {
        listed.reporter().report(bounds, estimate, fraction);
    }

    public void reportEstimate(double estimate) {
        listed.reporter().reportEstimate(estimate);
    }

    public Solution solution(Answer answer, String solver) {
        return listed.solution(answer, solver);
    }
}
