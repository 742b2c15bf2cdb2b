package dev.sojourn.bench;

import dev.sojourn.engine.MemoryBudget;
import dev.sojourn.engine.Workspace;
import dev.sojourn.input.Limits;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.Model;
import dev.sojourn.mdp.Run;
import dev.sojourn.parts.Bounding;
import dev.sojourn.parts.PartsResult;
import dev.sojourn.parts.tables.Allowance;
import dev.sojourn.planner.Replications;
import dev.sojourn.planner.Scoring;
import dev.sojourn.testing.LargeModels;
import dev.sojourn.testing.Requests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Bounds from a model's parts: against published ones, and as the parts grow in number. */
final class PartsSuite {
    /**
     * From Topaloglu, "Using Lagrangian Relaxation to Compute Capacity-Dependent Bid Prices in Network Revenue Management", as Shao lists
     * them: the bound and the revenue of each instance, in the order of their names.
     */
    private static final String PUBLISHED = """
            20439/20018 33305/32226 18938/18374 31737/30852 16600/15981 29413/28381
            21298/21181 34393/34271 20184/19818 33165/32766 17704/17318 30594/30107
            21128/20709 34178/33466 19649/19156 32566/31808 17304/16269 30170/29320
            18975/18217 30490/29453 17472/16941 28908/28130 15295/14720 26661/25701
            30995/30640 50444/49862 28668/28145 48054/47162 25148/24540 44555/43547
            32254/32112 52071/51275 30004/30308 50282/49899 26936/26605 46497/46070
            25541/25310 41412/40849 23687/23306 39307/38704 20817/20273 36381/35631
            22960/22269 36933/36046 21102/20633 34831/34277 18500/17830 32247/31317""";

    private static final int RUNS = 2000;

    private PartsSuite() {}

    static void airline(@Nullable String folder) throws IOException {
        if (folder == null) {
            System.out.println(
                    "Set AIRLINE to a folder that holds Topaloglu's 48 files, such as rm_200_4_1.0_4.0.txt.");
            return;
        }
        List<Path> files;
        try (Stream<Path> all = Files.walk(Path.of(folder))) {
            files = all.filter(file -> file.getFileName().toString().matches("rm_.*\\.txt"))
                    .sorted(Comparator.comparing(Path::getFileName))
                    .toList();
        }
        String[] published = PUBLISHED.split("[\\s/]+", -1);
        if (2 * files.size() != published.length) {
            throw new IllegalArgumentException(folder + " has " + files.size() + " of the 48 files.");
        }
        Report.header("Instance", "Published bound", "Bound", "Seconds", "Published revenue", "Revenue", "±");
        for (int i = 0; i < files.size(); i++) {
            Airline airline = Airline.read(files.get(i));
            Model model = Requests.anyModel(airline.model());
            Criterion criterion = new Criterion.FiniteHorizon(airline.periods() + 1, null, null);
            Run run = Run.unlimited();
            PartsResult result = bound(model, criterion, Workspace.of(run));
            double seconds = run.elapsedSeconds();
            Replications.PolicyOutcome revenue = new Replications(
                            new Scoring(model, criterion, Limits.DEFAULT, null),
                            new Replications.Design(RUNS, airline.periods() + 1, 0, false, i),
                            Workspace.of(Run.unlimited()))
                    .compare(List.of(result.policy().orElseThrow().until(Long.MAX_VALUE)))
                    .policies()
                    .get(0);
            Report.row(
                    files.get(i).getFileName().toString().replace(".txt", ""),
                    Long.valueOf(published[2 * i]),
                    (long) Math.ceil(result.bounds().upper()),
                    seconds,
                    Long.valueOf(published[2 * i + 1]),
                    Math.round(revenue.mean()),
                    Math.round(revenue.halfWidth()));
        }
    }

    /** The machines all differ. Memory is the most that the job counted, and time the median of five runs. */
    static void machines() {
        Report.header("Machines", "Bound", "Seconds", "Milliseconds for each", "MB", "kB for each");
        Model warming = Requests.anyModel(LargeModels.machines(500));
        IntStream.range(0, 20).forEach(round -> bound(warming, warming.criterion(), Workspace.of(Run.unlimited())));
        for (int count : List.of(20, 200, 2000)) {
            Model model = Requests.anyModel(LargeModels.machines(count));
            AtomicLong peak = new AtomicLong();
            List<PartsResult> results = new ArrayList<>();
            Runnable solve = () -> results.add(bound(
                    model,
                    model.criterion(),
                    Workspace.of(
                            Run.unlimited(),
                            new MemoryBudget(1L << 30, total -> peak.accumulateAndGet(total, Math::max)))));
            double seconds = Report.median(
                    DoubleStream.generate(() -> Report.seconds(solve)).limit(5).toArray());
            Report.row(
                    count,
                    results.get(0).bounds().lower(),
                    seconds,
                    1e3 * seconds / count,
                    peak.get() / 1e6,
                    peak.get() / 1e3 / count);
        }
    }

    private static PartsResult bound(Model model, Criterion criterion, Workspace workspace) {
        return new Bounding(model, criterion, Limits.DEFAULT)
                .run(new Allowance(workspace.run(), OptionalDouble.empty()), workspace, bounds -> {});
    }
}
