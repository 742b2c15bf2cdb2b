package dev.sojourn.bench;

/** Runs one benchmark by its name. {@code bench/run} builds the project and calls this. */
public final class Bench {
    private Bench() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments[0]) {
            case "peers" -> PeerSuite.run();
            case "perishable" -> PeerSuite.perishable();
            case "structure" -> StructureSuite.run();
            case "verification" -> VerificationSuite.run();
            case "kernels" -> KernelSuite.run();
            case "solvers" -> SolverSuite.run();
            case "aggregation" -> AggregationSuite.run();
            case "mixing" -> MixingSuite.run();
            case "decisions" -> DecisionSuite.run();
            case "cluster" -> ClusterSuite.run();
            case "growth" -> GrowthSuite.run();
            case "planning" -> PlanningSuite.decisions();
            case "dispatch" -> PlanningSuite.dispatchStudy();
            case "lost-sales" -> LearningSuite.lostSales();
            case "learning" -> {
                LearningSuite.pace();
                LearningSuite.lookups();
                LearningSuite.papers();
            }
            case "parts" -> PartsSuite.machines();
            case "airline" -> PartsSuite.airline(System.getenv("AIRLINE"));
            case "control" -> SolverSuite.control();
            case "soak" -> SoakSuite.run();
            case "inputs" -> InputSuite.run();
            case "service" -> ServiceSuite.run();
            default ->
                throw new IllegalArgumentException("There is no benchmark " + arguments[0] + ". bench/run lists them.");
        }
        System.exit(0);
    }
}
