package dev.sojourn.planner;

import static java.util.Objects.requireNonNullElse;

import dev.sojourn.input.Faults;
import dev.sojourn.mdp.Meaning;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import dev.sojourn.mdp.Time;
import dev.sojourn.planner.Planner.Setting;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How rollout and EHRA value a state: by following each base policy for a while, and taking the best of them. */
record LookAhead(Setting setting, Scoring scoring, double length) {
    private static final int DEFAULT_DECISIONS = 20;
    private static final int MOST_DEFAULT_DECISIONS = 2000;
    /** By default a discounted look-ahead ends where payoffs have shrunk to this share. */
    static final double NEGLIGIBLE = 0.005;

    static LookAhead of(
            Setting setting,
            @Nullable Double horizon,
            @Nullable Double discount,
            @Nullable Boolean futureArrivals,
            Faults faults) {
        Scoring scoring = new Scoring(setting.model(), setting.criterion(), setting.limits(), discount);
        if (futureArrivals != null && !setting.model().servesRequests()) {
            faults.at("futureArrivals").add("This model has no stream of calls to leave out. Remove 'futureArrivals'.");
        } else if (Boolean.FALSE.equals(futureArrivals)) {
            return new LookAhead(setting, scoring, 0);
        }
        if (horizon != null) {
            return new LookAhead(setting, scoring, horizon);
        }
        double step = scoring.typicalStep();
        if (Meaning.of(setting.criterion()).averages() && discount == null) {
            return new LookAhead(setting, scoring, DEFAULT_DECISIONS * step);
        }
        // A criterion's horizon counts decisions, however long they take.
        int stages = setting.criterion().stages();
        double farthest = stages == 0 || stages > MOST_DEFAULT_DECISIONS
                ? MOST_DEFAULT_DECISIONS * step
                : setting.model().time() == Time.DISCRETE ? stages : Double.POSITIVE_INFINITY;
        return new LookAhead(setting, scoring.watchingEnd(), Math.min(scoring.timeUntil(NEGLIGIBLE), farthest));
    }

    /** True if there are no arrivals to sample, and no base rule draws. */
    boolean isCertain() {
        return length == 0 && setting.base().stream().noneMatch(Policy::draws);
    }

    Sampler.Outlook outlook() {
        List<Follower> followers = setting.base().stream()
                .map(policy -> new Follower(scoring, policy))
                .toList();
        Simulator copy = setting.model().simulator();
        return (from, seed) -> {
            double least = Double.POSITIVE_INFINITY;
            for (int i = 1; i < followers.size(); i++) {
                copy.copy(from);
                least = Math.min(least, followers.get(i).costToGo(copy, seed));
            }
            return Math.min(least, followers.get(0).costToGo(from, seed));
        };
    }

    /** Rollout itself: every action, followed by this look-ahead. */
    Policy overAllActions(@Nullable Integer samples) {
        int count = requireNonNullElse(samples, isCertain() ? 1 : 100);
        return Deliberation.policy(setting, scoring, () -> new Deliberation(setting, scoring, this::outlook) {
            @Override
            public double choose(Simulator at, long seed, int[] action) {
                return raceAll(at, count, length, seed, action);
            }

            @Override
            public Map<String, Object> details() {
                return effort(length, count);
            }

            @Override
            boolean isExact() {
                return isCertain();
            }
        });
    }
}
