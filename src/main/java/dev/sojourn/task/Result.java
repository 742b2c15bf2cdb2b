package dev.sojourn.task;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.sojourn.input.Doc;
import dev.sojourn.input.JsonTrees;
import dev.sojourn.input.Unbounded;
import dev.sojourn.mdp.Candidate;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.planner.Replications;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

@Doc("What a job found. The fields that are present depend on the task.")
public record Result(
        @Doc("Why the run ended. The bounds hold whatever the reason.")
        StopReason stopReason,

        @Doc("The best estimate of the value from the initial state.") @Unbounded @Nullable
        Double value,

        @Doc("Neither the optimum nor the returned policy's value is below this.") @Unbounded @Nullable
        Double lower,

        @Doc("Neither the optimum nor the returned policy's value is above this.") @Unbounded @Nullable
        Double upper,

        @Doc("True if the method has no proof that it comes within the tolerance of the optimum.")
        boolean approximate,

        @Doc("The method that ran.") @Nullable String solver,

        @JsonProperty("states") @Doc("The number of states listed.") @Nullable
        Long stateCount,

        @Doc("The number of iterations.") long iterations,

        @Doc("Seconds spent listing and compiling the model.")
        double buildSeconds,

        @Doc("Seconds spent after that.") double solveSeconds,

        @Doc(
                "For 'evaluate': the state variables, the labels and the model's own measures. For 'solve': the model's own measures and those with a limit. See 'measuresAre'.")
        @Nullable
        Map<String, Double> measures,

        @Doc("For 'decide': the action to take.") @Nullable Object action,

        @Doc("For 'decide': the actions that were weighed, the chosen one first; at most 100.") @Nullable
        List<Candidate> candidates,

        @Doc("For 'simulate': one entry for each policy, in the order given.") @Nullable
        List<Replications.PolicyOutcome> policies,

        @Doc("Figures particular to the method or the model.")
        Map<String, Object> details,

        @Doc("What you should know before you use the answer.")
        List<String> warnings,

        @Doc("The criterion that was used, as a request would give it. Long lists in it are left out.") @Nullable
        JsonNode criterion,

        @Doc("For a property with a threshold: whether it holds. It is left out if the bounds lie on both sides.")
        @Nullable
        Boolean holds,

        @Doc(
                "For 'learn', and for a model that was estimated from observations: where the policy's true value may lie.")
        @Nullable
        Sampling sampling,

        @Doc("What the figures in 'measures' are, or for 'simulate' those of each policy.") @Nullable
        MeasureKind measuresAre) {

    /** How a measure's value at each moment becomes one figure. */
    public enum MeasureKind {
        LONG_RUN_MEANS,
        MEANS_OVER_A_RUN,
        DISCOUNTED_TOTALS,
        TOTALS
    }

    /** A result that does not say what its measures are. */
    public Result(
            StopReason stopReason,
            @Nullable Double value,
            @Nullable Double lower,
            @Nullable Double upper,
            boolean approximate,
            @Nullable String solver,
            @Nullable Long stateCount,
            long iterations,
            double buildSeconds,
            double solveSeconds,
            @Nullable Map<String, Double> measures,
            @Nullable Object action,
            @Nullable List<Candidate> candidates,
            @Nullable List<Replications.PolicyOutcome> policies,
            Map<String, Object> details,
            List<String> warnings,
            @Nullable JsonNode criterion,
            @Nullable Boolean holds,
            @Nullable Sampling sampling) {
        this(
                stopReason,
                value,
                lower,
                upper,
                approximate,
                solver,
                stateCount,
                iterations,
                buildSeconds,
                solveSeconds,
                measures,
                action,
                candidates,
                policies,
                details,
                warnings,
                criterion,
                holds,
                sampling,
                null);
    }

    @Doc("A confidence interval. Unlike 'lower' and 'upper', it is not proven.")
    public record Sampling(
            @Doc("Its lower end.") @Unbounded double lower,
            @Doc("Its upper end.") @Unbounded double upper,

            @Doc("How often such an interval holds the true value.")
            double confidence) {}

    /** The same as {@link #stateCount}, which only a solve on several workers can take past an {@code int}. */
    public @Nullable Integer states() {
        return stateCount == null ? null : Math.toIntExact(stateCount);
    }

    /** A result that decides no threshold. */
    public Result(
            StopReason stopReason,
            @Nullable Double value,
            @Nullable Double lower,
            @Nullable Double upper,
            boolean approximate,
            @Nullable String solver,
            @Nullable Integer states,
            long iterations,
            double buildSeconds,
            double solveSeconds,
            @Nullable Map<String, Double> measures,
            @Nullable Object action,
            @Nullable List<Candidate> candidates,
            @Nullable List<Replications.PolicyOutcome> policies,
            Map<String, Object> details,
            List<String> warnings,
            @Nullable JsonNode criterion) {
        this(
                stopReason,
                value,
                lower,
                upper,
                approximate,
                solver,
                states == null ? null : Long.valueOf(states),
                iterations,
                buildSeconds,
                solveSeconds,
                measures,
                action,
                candidates,
                policies,
                details,
                warnings,
                criterion,
                null,
                null);
    }

    /** A result that does not name its criterion. */
    public Result(
            StopReason stopReason,
            @Nullable Double value,
            @Nullable Double lower,
            @Nullable Double upper,
            boolean approximate,
            @Nullable String solver,
            @Nullable Integer states,
            long iterations,
            double buildSeconds,
            double solveSeconds,
            @Nullable Map<String, Double> measures,
            @Nullable Object action,
            @Nullable List<Candidate> candidates,
            @Nullable List<Replications.PolicyOutcome> policies,
            Map<String, Object> details,
            List<String> warnings) {
        this(
                stopReason,
                value,
                lower,
                upper,
                approximate,
                solver,
                states,
                iterations,
                buildSeconds,
                solveSeconds,
                measures,
                action,
                candidates,
                policies,
                details,
                warnings,
                null);
    }

    /** The same figures, for a job that was stopped afterwards. */
    public Result stopped(StopReason reason, String warning) {
        return changed(reason, after(List.of(warning)), criterion, holds, sampling, measuresAre);
    }

    Result explained(JsonNode used, List<String> further, @Nullable Boolean verdict, MeasureKind kind) {
        boolean measured = (measures != null && !measures.isEmpty()) || policies != null;
        return changed(stopReason, after(further), used, verdict, sampling, measured ? kind : null);
    }

    Result warned(List<String> further) {
        return changed(stopReason, after(further), criterion, holds, sampling, measuresAre);
    }

    Result without(String warning) {
        List<String> others =
                warnings.stream().filter(other -> !other.equals(warning)).toList();
        return changed(stopReason, others, criterion, holds, sampling, measuresAre);
    }

    /** The warnings, after some further ones. */
    private List<String> after(List<String> further) {
        return Stream.concat(further.stream(), warnings.stream()).toList();
    }

    private Result changed(
            StopReason reason,
            List<String> allWarnings,
            @Nullable JsonNode used,
            @Nullable Boolean verdict,
            @Nullable Sampling interval,
            @Nullable MeasureKind kind) {
        return new Result(
                reason,
                value,
                lower,
                upper,
                approximate,
                solver,
                stateCount,
                iterations,
                buildSeconds,
                solveSeconds,
                measures,
                action,
                candidates,
                policies,
                details,
                allWarnings,
                used,
                verdict,
                interval,
                kind);
    }

    /** A record's own form would print its trees through a mapper, which not every application can start. */
    @Override
    public String toString() {
        return "Result[stopReason=" + stopReason + ", value=" + value + ", lower=" + lower + ", upper=" + upper
                + ", solver=" + solver
                + ", measures=" + measures + ", criterion=" + (criterion == null ? null : JsonTrees.text(criterion))
                + ", warnings=" + warnings + "]";
    }
}
