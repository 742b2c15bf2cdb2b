package dev.sojourn.parts.tables;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Team;
import dev.sojourn.expression.Span;
import dev.sojourn.parts.policy.Choices;
import dev.sojourn.parts.policy.Offer;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.structure.Link;
import dev.sojourn.parts.structure.Part;
import dev.sojourn.process.Coordinate;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Every part of a model listed by itself, with the links of each context. */
public final class Tables {
    private static final int BYTES_PER_TARIFF = 400;

    public final Setup setup;
    public final List<PartTable> parts;
    /** By shared decision and context. */
    public final List<List<Offer>> offers;

    public final List<Market> markets;
    public final IdentityHashMap<Part, Integer> numbers = new IdentityHashMap<>();
    /** Of the shared variables' move and the shared decisions' costs. */
    public final PartTable.Accuracy accuracy;

    /** One for each stage, or one for all. */
    private final List<SharedMove> moves = new ArrayList<>();

    private final SharedMove left;

    public Tables(Setup setup) {
        this.setup = setup;
        Decomposition all = setup.parts();
        MemoryBudget memory = setup.workspace().memory();
        memory.reserve((long) BYTES_PER_TARIFF * setup.contexts() * all.parts.size(), "the links of its parts");
        all.parts.forEach(part -> numbers.put(part, numbers.size()));
        Outcomes outcomes = setup.outcomes(setup.frame());
        Map<Integer, List<Offer>> offered = new LinkedHashMap<>();
        all.sharedDecisions().forEach(decision -> offered.put(decision.slot(), Offers.of(decision, setup, outcomes)));
        this.left = SharedMove.left(setup.sharedValues());
        moveShared(outcomes);
        this.accuracy = new PartTable.Accuracy(0, 0, outcomes.longest, outcomes.lost);
        this.parts = list(offered);
        this.offers = offered.entrySet().stream()
                .map(entry -> IntStream.range(0, setup.contexts())
                        .mapToObj(context -> Offers.read(entry.getValue().get(context), entry.getKey(), context, parts))
                        .toList())
                .toList();
        List<Link> links = all.links();
        long members =
                links.stream().mapToLong(link -> link.members().size() + 1).sum();
        memory.reserve(32 * members * setup.contexts(), "the links of its parts");
        this.markets = IntStream.range(0, setup.contexts())
                .mapToObj(context -> {
                    setup.allowance().spend(100.0 * (members + parts.size()));
                    return new Market(
                            parts.stream()
                                    .map(part -> part.choices().get(context))
                                    .toList(),
                            links,
                            numbers,
                            offers.stream()
                                    .map(byContext -> byContext.get(context))
                                    .toList());
                })
                .toList();
    }

    private void moveShared(Outcomes outcomes) {
        Decomposition all = setup.parts();
        int stageSlot = all.reads.formulas.stageSlot();
        Jump jump = new Jump(all.sharedVariables(), all.reads.formulas.next()::get, all, outcomes);
        boolean readsItself = all.sharedVariables().intStream().anyMatch(setup.sharedReads()::get);
        for (int stage = 0;
                stage == 0
                        || (setup.sharedReads().get(stageSlot)
                                && stage < setup.timing().stages());
                stage++) {
            outcomes.frame[stageSlot] = stage;
            SharedMove move = SharedMove.of(all, jump, readsItself, outcomes);
            setup.workspace()
                    .memory()
                    .reserve(
                            move.rows().stream()
                                    .mapToLong(row -> 100 + 12L * row.targets().size())
                                    .sum(),
                            "its shared variables");
            moves.add(move);
        }
    }

    private List<PartTable> list(Map<Integer, List<Offer>> offered) {
        Team team = setup.workspace().team();
        List<double[]> frames = team.each(setup::frame);
        List<Span[]> scratch = team.each(() -> setup.spans().clone());
        Map<Choices, Choices> known = new ConcurrentHashMap<>();
        UnaryOperator<Choices> kept = choices -> known.computeIfAbsent(choices, unseen -> {
            setup.workspace().memory().reserve(8 * choices.numbers(), "the choices of its parts");
            return choices;
        });
        PartTable[] tables = new PartTable[numbers.size()];
        team.forEach(
                tables.length,
                (part, member) -> tables[part] = PartTable.of(
                        setup.parts().parts.get(part), setup, offered, kept, frames.get(member), scratch.get(member)));
        return List.of(tables);
    }

    /** How the shared variables move after a stage, as a part sees it. */
    public SharedMove move(PartTable part, int stage) {
        return part.inRows() ? moves.get(Math.min(stage, moves.size() - 1)) : left;
    }

    public List<int[]> rows() {
        return moves.stream().map(move -> move.rowOf().toIntArray()).toList();
    }

    /** The shared variables' first value. */
    public Distribution start() {
        return Distribution.sure(Coordinate.number(setup.shared(), setup.initial()));
    }
}
