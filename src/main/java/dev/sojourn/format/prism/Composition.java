package dev.sojourn.format.prism;

import static dev.sojourn.input.Text.quote;

import dev.sojourn.expression.Scope;
import dev.sojourn.mdp.Names;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The modules in parallel. A label is a move that takes one enabled command from every module that uses the label. A
 * command without a label is a move by itself, named by its module and its number there, such as {@code sender#3}.
 */
final class Composition {
    static final String DEADLOCK = "(deadlock)";

    final Move[] moves;
    final Names actions;

    /** Every command, move by move and module by module. Those of a move run from its first to the next one's. */
    final Command[] commands;

    final int[] firstCommand;
    final int[] moveOf;
    final Guards guards;

    /** {@code commands} has a list for each module that takes part. The move's combinations are the actions from {@code firstAction} on. */
    @SuppressWarnings("ArrayRecordComponent")
    record Move(String name, String label, Command[][] commands, int firstAction) {}

    Composition(Program program, Declarations names) {
        Map<String, Map<String, List<Command>>> byName = new LinkedHashMap<>();
        for (Program.Module module : program.modules) {
            Scope scope = names.scopeOf(module);
            for (int i = 0; i < module.commands().size(); i++) {
                Program.Command command = module.commands().get(i);
                String label = module.renamed(command.action()).text();
                byName.computeIfAbsent(
                                label.isEmpty() ? module.name().text() + "#" + (i + 1) : label,
                                unseen -> new LinkedHashMap<>())
                        .computeIfAbsent(module.name().text(), unseen -> new ArrayList<>())
                        .add(new Command(command, module, scope, names));
            }
        }
        List<Move> all = new ArrayList<>();
        int actionCount = 1;
        for (Map.Entry<String, Map<String, List<Command>>> entry : byName.entrySet()) {
            Command[][] commands = entry.getValue().values().stream()
                    .map(list -> list.toArray(Command[]::new))
                    .toArray(Command[][]::new);
            checkWrites(commands, names);
            all.add(new Move(
                    entry.getKey(), entry.getKey().contains("#") ? "" : entry.getKey(), commands, actionCount));
            double combinations =
                    Arrays.stream(commands).mapToDouble(list -> list.length).reduce(1, (a, b) -> a * b);
            actionCount = (int) Math.min(1e9, actionCount + Math.min(combinations, names.limits.decisionsPerState()));
        }
        moves = all.toArray(Move[]::new);
        List<Command> numbered = new ArrayList<>();
        firstCommand = new int[moves.length + 1];
        for (int move = 0; move < moves.length; move++) {
            Arrays.stream(moves[move].commands()).flatMap(Arrays::stream).forEach(numbered::add);
            firstCommand[move + 1] = numbered.size();
        }
        this.commands = numbered.toArray(Command[]::new);
        moveOf = new int[numbered.size()];
        for (int move = 0; move < moves.length; move++) {
            Arrays.fill(moveOf, firstCommand[move], firstCommand[move + 1], move);
        }
        guards = new Guards(numbered, names);
        actions = new Names(program.isChain ? List.of("step") : named(actionCount));
    }

    private static void checkWrites(Command[][] commands, Declarations names) {
        BitSet byOthers = new BitSet();
        for (Command[] ofModule : commands) {
            for (Command command : ofModule) {
                if (command.writes.intersects(byOthers)) {
                    int shared = command.writes.stream()
                            .filter(byOthers::get)
                            .findFirst()
                            .orElseThrow();
                    throw command.place.fault("Two modules that synchronise here both change "
                            + quote(names.states.names().get(shared)) + ". Let only one of them.");
                }
            }
            Arrays.stream(ofModule).forEach(command -> byOthers.or(command.writes));
        }
    }

    /** Where a state has several combinations with one label, the second is {@code label/2}. The names take no memory. */
    private List<String> named(int count) {
        int[] firsts = Arrays.stream(moves).mapToInt(Move::firstAction).toArray();
        return new AbstractList<>() {
            @Override
            public String get(int action) {
                int found = Arrays.binarySearch(firsts, action);
                return action == 0
                        ? DEADLOCK
                        : found >= 0
                                ? moves[found].name()
                                : moves[-found - 2].name() + "/" + (action - firsts[-found - 2] + 1);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }
}
