package dev.sojourn.engine;

import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Space;
import dev.sojourn.mdp.Variable;

/** Numbers all the points of a space, the last variable running fastest. It takes no memory per state. */
public final class BoxIndex implements StateIndex {
    private final int[] min;
    private final int[] length;
    private final int size;

    public BoxIndex(Space space) {
        if (space.size().bitLength() >= Integer.SIZE) {
            throw new InvalidInputException(
                    "/model",
                    "The model has " + Text.count(space.size())
                            + " states, which is too many to number. Make it smaller." + StateIndex.ALTERNATIVES);
        }
        min = space.variables().stream().mapToInt(Variable::min).toArray();
        length = space.variables().stream()
                .mapToInt(v -> Math.toIntExact(v.size()))
                .toArray();
        size = space.size().intValueExact();
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int indexOf(int[] state) {
        int index = 0;
        for (int i = 0; i < min.length; i++) {
            int digit = state[i] - min[i];
            if (digit < 0 || digit >= length[i]) {
                return -1;
            }
            index = index * length[i] + digit;
        }
        return index;
    }

    @Override
    public void read(int index, int[] state) {
        int rest = index;
        for (int i = min.length - 1; i >= 0; i--) {
            state[i] = min[i] + rest % length[i];
            rest /= length[i];
        }
    }
}
