package dev.sojourn.mdp;

/**
 * A discrete-time model whose state is cut into parts that move independently, part p being steered by variable p of
 * the action. Its outcomes multiply, so the engine takes expectations one part at a time and never lists them whole.
 */
public interface ProductModel extends EnumerableModel {
    /** Lists the choices of a state with their payoffs, but without outcomes. For one thread. */
    Lister choiceLister();

    /** For one thread. */
    Mover mover();

    /** Lists the outcomes of one part. */
    @FunctionalInterface
    interface Mover {
        /** Hands {@code state} to the sink with that part changed, once for each outcome, and then restores it. */
        void move(int part, int[] state, int decision, ChoiceSink sink);
    }

    @Override
    default Time time() {
        return Time.DISCRETE;
    }

    @Override
    default Lister lister() {
        Lister choices = choiceLister();
        Mover mover = mover();
        int parts = actions().dimension();
        return (state, sink) -> choices.list(state, new ForwardingSink(sink) {
            @Override
            public boolean choice(int[] action) {
                boolean wanted = super.choice(action);
                if (wanted) {
                    expand(action, 0, state, 1);
                }
                return wanted;
            }

            private void expand(int[] action, int part, int[] point, double weight) {
                mover.move(part, point, action[part], new ForwardingSink(sink) {
                    @Override
                    public void to(int[] successor, double probability) {
                        if (part + 1 == parts) {
                            super.to(successor, weight * probability);
                        } else {
                            expand(action, part + 1, successor, weight * probability);
                        }
                    }
                });
            }
        });
    }
}
