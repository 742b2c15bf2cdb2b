package dev.sojourn.solver.evolutionary;

import dev.sojourn.engine.Layout;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.solver.iteration.Equation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.rng.UniformRandomProvider;

/** Steps from an action to one whose variables are near its own. */
final class Neighbours {
    private static final int TRIES = 8;
    private static final int BYTES_PER_ACTION = 64;

    private final Layout layout;
    private final UniformRandomProvider random;
    private final int[] near;

    /** By state; empty if actions have one variable, since they are then listed in its order. */
    private final List<Menu> menus = new ArrayList<>();

    /** The actions of a state, one after another. States with the same actions share it. */
    private record Menu(IntList variables, Object2IntMap<int[]> positions) {}

    Neighbours(Equation equation, UniformRandomProvider random) {
        this.layout = equation.layout();
        this.random = random;
        EnumerableModel model = equation.numbered().problem().model();
        this.near = new int[model.actions().dimension()];
        EnumerableModel.Lister lister = model.lister();
        Map<IntList, Menu> known = new HashMap<>();
        IntArrayList listed = new IntArrayList();
        int[] state = new int[model.states().dimension()];
        for (int number = 0; near.length > 1 && number < layout.size(); number++) {
            equation.run().abandonIfInterrupted();
            equation.numbered().index().read(number, state);
            listed.clear();
            lister.list(state, action -> {
                listed.addElements(listed.size(), action);
                return false;
            });
            Menu menu = known.get(listed);
            if (menu == null) {
                menu = menu(listed.clone());
                known.put(menu.variables, menu);
            }
            menus.add(menu);
        }
    }

    private Menu menu(IntArrayList variables) {
        layout.workspace().memory().reserve((long) BYTES_PER_ACTION * variables.size() / near.length, "its actions");
        Object2IntMap<int[]> positions = new Object2IntOpenCustomHashMap<>(IntArrays.HASH_STRATEGY);
        for (int first = 0; first < variables.size(); first += near.length) {
            positions.put(Arrays.copyOfRange(variables.elements(), first, first + near.length), first / near.length);
        }
        return new Menu(variables, positions);
    }

    /** The position of an action that is at most {@code reach} from another in each variable; that one's own if none turns up. */
    int of(int state, int position, int reach) {
        if (menus.isEmpty()) {
            return random.nextInt(Math.max(0, position - reach), Math.min(layout.choices(state), position + reach + 1));
        }
        Menu menu = menus.get(state);
        for (int attempt = 0; attempt < TRIES; attempt++) {
            for (int i = 0; i < near.length; i++) {
                near[i] = menu.variables.getInt(position * near.length + i) + random.nextInt(-reach, reach + 1);
            }
            int found = menu.positions.getOrDefault(near, -1);
            if (found >= 0) {
                return found;
            }
        }
        return position;
    }
}
