package dev.sojourn.learning;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.input.Text;
import dev.sojourn.mdp.Bounds;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Notes;
import dev.sojourn.mdp.StopReason;
import dev.sojourn.parts.PartsResult;
import dev.sojourn.planner.Interval;
import dev.sojourn.planner.Replications;
import dev.sojourn.solver.Evidence;
import dev.sojourn.solver.FoundPolicy;
import dev.sojourn.solver.Solution;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts the final runs in words and figures: what is measured, what is proven, and what should make a user wary. */
final class Verdict {
    private static final double CONFIDENCE = 0.95;

    /** What a discounted run leaves out, with a margin. */
    private static final double CUT_OFF = 4e-6;

    private final Setting setting;
    private final Contender chosen;
    private final PartsResult parts;
    private final Notes notes;
    private final List<Map<String, Object>> comparisons = new ArrayList<>();

    Verdict(Setting setting, Contender chosen, PartsResult parts, Notes notes) {
        this.parts = parts;
        this.setting = setting;
        this.chosen = chosen;
        this.notes = notes;
    }

    /** @param exact the policy's own value, if it was evaluated */
    Solution solution(Optional<Scores> scores, Optional<Evidence> exact, StopReason stop) {

        notes.detail("policy", chosen.name());
        scores.ifPresent(this::describe);
        notes.detail("comparisons", List.copyOf(comparisons));
        if (scores.isEmpty() && exact.isEmpty()) {
            notes.warn("No time was left to score the policy, so its value is unknown. Use the task 'simulate' on it.");
        }
        Map<String, Evidence> measures = new LinkedHashMap<>();
        scores.ifPresent(found -> found.report()
                .policies()
                .get(0)
                .measures()
                .forEach((name, mean) -> measures.put(name, Evidence.proven(mean, Bounds.UNKNOWN))));
        Evidence own = exact.map(this::proven)
                .or(() -> scores.map(this::measured))
                .orElse(Evidence.proven(Double.NaN, Bounds.UNKNOWN));
        noteGap(own);
        return new Solution(
                stop,
                own.within(own.proven().intersect(parts.bounds())),
                true,
                exact.isPresent() ? "tuning by exact evaluation" : "policy search",
                0,
                0,
                chosen.function()
                        .<FoundPolicy>map(policy -> policy.observed(setting.aim.model(), setting.aim.criterion()))
                        .orElse(chosen.found()),
                measures,
                notes);
    }

    /** A measured value may pass the bound by chance. One whose whole interval does is wrong, and says nothing of the gap. */
    private void noteGap(Evidence own) {
        Bounds bounds = parts.bounds();
        if (own.sampled()
                .filter(interval -> interval.upper() < bounds.lower() || interval.lower() > bounds.upper())
                .isPresent()) {
            notes.warn(
                    "The measured value lies beyond the proven bound, so its runs were too short or too few. Trust the bound, and use the task 'simulate' with longer runs.");
        } else {
            parts.gap(own.estimate()).ifPresent(gap -> notes.detail("gap", gap));
        }
    }

    /** The optimum is no worse than any policy, so one side of the policy's bounds holds for both. */
    private Evidence proven(Evidence own) {
        Bounds bounds = own.proven();
        notes.detail("policyBounds", bounds);
        return own.within(
                        setting.aim.sign() > 0
                                ? new Bounds(Double.NEGATIVE_INFINITY, bounds.upper())
                                : new Bounds(bounds.lower(), Double.POSITIVE_INFINITY))
                .with(new Evidence.Interval(bounds.lower(), bounds.upper(), 1));
    }

    /** Runs that all agree still have an error: a rare outcome that none met, or the part of a cycle at which they were cut. */
    private Evidence measured(Scores scores) {
        Replications.Report report = scores.report();
        Replications.PolicyOutcome own = report.policies().get(0);
        Meaning meaning = setting.aim.meaning();
        double least = meaning.isProbability()
                ? 3.0 / report.replications()
                : Math.abs(own.mean())
                        * (meaning.averages()
                                ? 4 / Math.max(1, report.decisions())
                                : meaning.discounts() ? CUT_OFF : 1e-12);
        double half = Math.max(own.halfWidth(), least);
        return Evidence.proven(own.mean(), Bounds.UNKNOWN)
                .with(
                        meaning.isProbability()
                                ? new Evidence.Interval(
                                        Math.max(0, own.mean() - half), Math.min(1, own.mean() + half), CONFIDENCE)
                                : new Evidence.Interval(own.mean() - half, own.mean() + half, CONFIDENCE));
    }

    private void describe(Scores scores) {
        Replications.Report report = scores.report();
        notes.detail("replications", report.replications());
        if (Double.isFinite(scores.design().horizon())) {
            notes.detail("horizon", scores.design().horizon());
            notes.detail("warmup", scores.design().warmup());
        }

        Meaning meaning = setting.aim.meaning();
        Replications.Doubts doubts = report.doubts().get(0);
        if (meaning.averages() && !doubts.steady()) {
            notes.warn(
                    "The policy's runs were still drifting when they ended, as those of an unstable queue do. Its long-run value may be far from 'value', whatever 'sampling' says.");
        } else if (meaning.untilTarget() && doubts.cutShort() > 0) {
            notes.warn(Text.count(doubts.cutShort()) + " of " + Text.count(report.replications())
                    + " runs had not ended by the time "
                    + Text.number(scores.design().horizon())
                    + (meaning.isProbability()
                            ? ", and count as missing the target."
                            : ", and count only up to there. The policy may never reach the target."));
        }
    }

    /** Measures the returned policy beside some others, and takes note of how they did. */
    Optional<Scores> compare(List<Contender> others, long seed, double share) {
        List<Contender> all =
                Stream.concat(Stream.of(chosen), others.stream()).distinct().toList();
        Optional<Scores> scores = Measurement.of(setting, all, seed, share);
        for (Contender other : others) {
            scores.ifPresentOrElse(
                    found -> comparisons.add(comparison(other, all.indexOf(other), found)),
                    () -> notes.warn(
                            quote(other.name())
                                    + " could not be compared in the time that was left, so it may be better. Use the task 'simulate' on both."));
        }
        return scores;
    }

    private Map<String, Object> comparison(Contender other, int place, Scores scores) {
        Replications.Report report = scores.report();
        Replications.PolicyOutcome outcome = report.policies().get(place);
        Interval difference = outcome.differenceFromFirst();
        if (setting.scoring.signed(difference.mean()) < -1.5 * difference.halfWidth()) {
            notes.warn(quote(other.name())
                    + " did better than the returned policy in the final runs. See 'details.comparisons'.");
        }
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("policy", other.name());
        entry.put("value", outcome.mean());
        entry.put("halfWidth", outcome.halfWidth());
        entry.put("difference", difference.mean());
        entry.put("differenceHalfWidth", difference.halfWidth());
        entry.put("replications", report.replications());
        if (Double.isFinite(scores.design().horizon())) {
            entry.put("horizon", scores.design().horizon());
        }
        return entry;
    }
}
