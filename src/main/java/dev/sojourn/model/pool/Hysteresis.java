package dev.sojourn.model.pool;

import dev.sojourn.input.Doc;
import dev.sojourn.input.Faults;
import dev.sojourn.input.Limits;
import dev.sojourn.input.Scalars;
import dev.sojourn.input.Tag;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.PolicyDefinition;
import dev.sojourn.mdp.Review;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

@Tag("hysteresis")
@Doc("For 'server-pool': a threshold for switching on and one for switching off, for each number of active servers.")
public record Hysteresis(
        @Doc("After an arrival with s active, activate if the customers exceed entry s.")
        List<Integer> activateAbove,

        @Doc("After a departure with s active, deactivate if the customers are fewer than entry s - 1.")
        List<Integer> deactivateBelow)
        implements PolicyDefinition.Rule {
    /** No number of customers, so that it cannot be taken for one. */
    private static final int NEVER_MET = -1;

    @Override
    public Policy on(Model model, Limits limits, Faults faults) {
        if (!(model instanceof ServerPool pool)) {
            throw faults.at("rule").fatal("The rule 'hysteresis' is for the kind 'server-pool'. Choose another rule.");
        }
        Scalars.hasLength(activateAbove.size(), pool.pool.servers(), "server", faults.at("activateAbove"));
        Scalars.hasLength(deactivateBelow.size(), pool.pool.servers(), "server", faults.at("deactivateBelow"));
        return () -> (at, seed, action) -> {
            action[0] = actionIn(at.state(), pool);
            return Double.NaN;
        };
    }

    private int actionIn(int[] state, ServerPool pool) {
        int offered = pool.switchIn(state);
        int customers = state[ServerPool.CUSTOMERS];
        int active = state[ServerPool.ACTIVE];
        boolean switches = offered == ServerPool.ACTIVATE
                ? customers > activateAbove.get(active)
                : offered == ServerPool.DEACTIVATE && customers < deactivateBelow.get(active - 1);
        return switches ? offered : ServerPool.KEEP;
    }

    /**
     * The thresholds that make the same decisions as a policy, if there are any. One that the policy never meets is
     * {@link #NEVER_MET}, which as a rule activates at once and never deactivates.
     */
    static Optional<Hysteresis> of(Review review, ServerPool pool) {
        int[] above = new int[pool.pool.servers()];
        int[] below = new int[pool.pool.servers()];
        Arrays.fill(above, NEVER_MET);
        Arrays.fill(below, NEVER_MET);
        review.forEach((state, action) -> {
            int active = state[ServerPool.ACTIVE];
            if (action[0] == ServerPool.KEEP && pool.switchIn(state) == ServerPool.ACTIVATE) {
                above[active] = Math.max(above[active], state[ServerPool.CUSTOMERS]);
            } else if (action[0] == ServerPool.ACTIVATE) {
                above[active] = Math.max(above[active], 0);
            } else if (action[0] == ServerPool.DEACTIVATE) {
                below[active - 1] = Math.max(below[active - 1], state[ServerPool.CUSTOMERS] + 1);
            }
        });
        Hysteresis fitted = new Hysteresis(
                Arrays.stream(above).boxed().toList(),
                Arrays.stream(below).boxed().toList());
        AtomicBoolean fits = new AtomicBoolean(true);
        review.forEach((state, action) -> fits.compareAndSet(true, fitted.actionIn(state, pool) == action[0]));
        return fits.get() ? Optional.of(fitted) : Optional.empty();
    }
}
