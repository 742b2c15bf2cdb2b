package dev.sojourn.format.prism;

/** The moves that are enabled in one state, each with the commands that its modules offer. For one thread. */
final class Enabled {
    private final Composition composition;
    private final long[] candidates;
    private final int[] moves;
    private final double[] combinations;

    /** An offer is the enabled commands of one module for one move. Those of a move are consecutive. */
    private final int[] firstOffer;

    private final int[] offerStart;
    private final int[] commands;
    private int count;

    Enabled(Composition composition) {
        this.composition = composition;
        candidates = composition.guards.newSet();
        moves = new int[composition.moves.length];
        combinations = new double[moves.length];
        firstOffer = new int[moves.length + 1];
        commands = new int[composition.commands.length];
        offerStart = new int[commands.length + 2];
    }

    /** Finds them, and returns the number of their combinations of commands. */
    double find(int[] state, double[] frame) {
        composition.guards.candidates(state, candidates);
        count = 0;
        double total = 0;
        for (int command = next(0); command < commands.length; ) {
            int move = composition.moveOf[command];
            double ways = offer(move, frame);
            if (ways > 0) {
                moves[count] = move;
                combinations[count] = ways;
                firstOffer[count + 1] = firstOffer[count] + composition.moves[move].commands().length;
                count++;
                total += ways;
            }
            command = next(composition.firstCommand[move + 1]);
        }
        return total;
    }

    private double offer(int move, double[] frame) {
        double ways = 1;
        int offer = firstOffer[count];
        int first = composition.firstCommand[move];
        for (Command[] ofModule : composition.moves[move].commands()) {
            int end = offerStart[offer];
            for (int command = next(first); command < first + ofModule.length; command = next(command + 1)) {
                if (composition.guards.confirms(command, frame)) {
                    commands[end++] = command;
                }
            }
            if (end == offerStart[offer]) {
                return 0;
            }
            ways *= end - offerStart[offer];
            offerStart[++offer] = end;
            first += ofModule.length;
        }
        return ways;
    }

    /** The first candidate from a number on, or the number of commands. */
    private int next(int from) {
        long mask = -1L << from;
        for (int word = from / Long.SIZE; word < candidates.length; word++, mask = -1) {
            if ((candidates[word] & mask) != 0) {
                return word * Long.SIZE + Long.numberOfTrailingZeros(candidates[word] & mask);
            }
        }
        return commands.length;
    }

    int count() {
        return count;
    }

    /** The position in the composition of the i-th enabled move. */
    int move(int i) {
        return moves[i];
    }

    double combinations(int i) {
        return combinations[i];
    }

    /** Writes one combination of the i-th enabled move, a command for each module, and returns how many those are. */
    int pick(int i, int combination, Command[] picked) {
        int rest = combination;
        for (int offer = firstOffer[i + 1] - 1; offer >= firstOffer[i]; offer--) {
            int size = offerStart[offer + 1] - offerStart[offer];
            picked[offer - firstOffer[i]] =
                    composition.commands[commands[offerStart[offer] + (size == 1 ? 0 : rest % size)]];
            rest = size == 1 ? rest : rest / size;
        }
        return firstOffer[i + 1] - firstOffer[i];
    }
}
