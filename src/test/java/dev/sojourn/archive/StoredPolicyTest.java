package dev.sojourn.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.input.Faults;
import dev.sojourn.input.Json;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.mdp.EnumerableModel;
import dev.sojourn.solver.PolicyTable;
import dev.sojourn.solver.exact.Auto;
import dev.sojourn.testing.Models;
import dev.sojourn.testing.Requests;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class StoredPolicyTest {
    private static String csv(PolicyTable policy) throws IOException {
        StringWriter text = new StringWriter();
        new PolicyExport(StoredPolicy.inMemory(policy))
                .csv(text, 0, policy.stages().size());
        return text.toString();
    }

    @Test
    void everyRowOfEveryStageComesBackExactly() {
        Criterion criterion = new Criterion.FiniteHorizon(3, 0.9, null);
        for (EnumerableModel model : List.of(Models.random(20_000, 3, 2), Requests.model(Models.routing(1, 25)))) {
            PolicyTable policy = Requests.solve(model, criterion, new Auto()).policy();
            StoredPolicy stored = StoredPolicy.inMemory(policy);
            FittedPolicy fitted = new FittedPolicy(stored, model, new Faults());
            int[] state = new int[model.states().dimension()];
            int[] expected = new int[1];
            int[] found = new int[1];
            for (int row = 0; row < policy.index().size(); row++) {
                int stage = row % 3;
                policy.index().read(row, state);
                policy.stages().get(stage).rule().read(row, state, expected);
                fitted.choose(stage, Requests.at(model, state), found);
                assertThat(found).isEqualTo(expected);
                assertThat(stored.number(stage, fitted.rowOf(state), 0))
                        .isEqualTo(policy.stages()
                                .get(stage)
                                .columns()
                                .get(PolicyTable.VALUE)
                                .applyAsDouble(row));
            }
        }
    }

    @Test
    void aLookupReadsThreeChunksHoweverLargeThePolicy() {
        List<byte[]> chunks = new ArrayList<>();
        PolicyHeader header = PolicyWriter.write(
                Requests.solve(Models.line(100_000, 0.5), new Criterion.Discounted(0.5, null), new Auto())
                        .policy(),
                chunks::add);
        List<Integer> read = new ArrayList<>();
        StoredPolicy policy = new StoredPolicy(
                header,
                number -> {
                    read.add(number);
                    return chunks.get(number);
                },
                StoredPolicy.FEW_CHUNKS);
        assertThat(policy.number(0, policy.rowOf("77777"), 0)).isCloseTo(2, within(1e-6));
        assertThat(read).hasSize(3);
        assertThat(policy.rowOf("100000")).isEqualTo(-1);
    }

    @Test
    void namesStayTextInASpreadsheet() throws IOException {
        PolicyTable policy = Requests.outcome("""
                {criterion: {type: finite-horizon, horizon: 1}, model: {kind: tabular, choices: [
                  {state: "=1+1", action: "@SUM(A1)", cost: -2, to: {"Belém, PA": 1}},
                  {state: "Belém, PA", action: " -cmd", cost: 1, to: {"-3": 1}},
                  {state: "-3", action: "+go", cost: 0, to: {"-3": 1}}]}}""").policy();
        assertThat(csv(policy).lines())
                .containsExactly(
                        "\uFEFFstage,state,action,value",
                        "0,'=1+1,'@SUM(A1),-2.0",
                        "0,\"Belém, PA\",' -cmd,1.0",
                        "0,-3,'+go,0.0");
    }

    /** Policies that users have stored must open for ever, so these bytes are never to be made anew. */
    @Test
    void formatOneStillOpens() throws IOException {
        JsonNode saved = Json.MAPPER.readTree(getClass().getResourceAsStream("/policy-format-1.json"));
        StoredPolicy policy = new StoredPolicy(
                Json.MAPPER.treeToValue(saved.get("header"), PolicyHeader.class),
                number -> saved.get("chunks").get(number).binaryValue(),
                1);
        assertThat(policy.action(0, policy.rowOf("B")).asString()).isEqualTo("stand");
        assertThat(policy.number(0, policy.rowOf("C"), 0)).isCloseTo(Models.TAXICAB_GAIN, within(1e-6));
    }
}
