package dev.sojourn.format.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.format.SourceFile;
import dev.sojourn.testing.Api;
import dev.sojourn.testing.Requests;
import dev.sojourn.testing.TestService;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PatientRecordsTest {
    private static final String HEADER = "Patient;Specialty;Period;Beds;Nurse hours\n";

    /** Patients start light, turn heavy with chance 0.3, and stay heavy with chance 0.6. */
    private static List<String> records() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> rows = new ArrayList<>();
        for (int patient = 0; patient < 2000; patient++) {
            int period = random.nextInt(500);
            rows.add("p%d;Heart;%d;1;%d".formatted(patient, period++, random.nextInt(1, 4)));
            for (double stays = 0.3; random.nextDouble() < stays; stays = 0.6) {
                rows.add("p%d;Heart;%d;2;%d".formatted(patient, period++, random.nextInt(18, 23)));
            }
        }
        return rows;
    }

    private static JsonNode stored(List<String> rows) {
        Api api = TestService.shared().api();
        String id = api.upload(
                        Map.of("records.csv", HEADER + String.join("\n", rows), "constants", "{\"patterns\": 2}"))
                .id();
        return api.get("/v1/models/" + id).json().get("definition");
    }

    @Test
    void thePatternsBehindTheRecordsAreRecoveredWhateverTheirOrder() {
        List<String> rows = records();
        JsonNode definition = stored(rows);
        JsonNode heart = definition.at("/specialties/0");
        assertThat(heart.at("/usage/0/1").asDouble()).isCloseTo(2, within(0.1));
        assertThat(heart.at("/usage/1/1").asDouble()).isCloseTo(20, within(0.2));
        assertThat(heart.at("/entryCounts/0").asDouble()).isEqualTo(2000);
        assertThat(heart.at("/transitionCounts/0/1").asDouble() / 2000).isCloseTo(0.3, within(0.03));
        assertThat(heart.at("/transitionCounts/1/1").asDouble()
                        / heart.at("/transitionCounts/1/2").asDouble())
                .isCloseTo(1.5, within(0.2));
        Collections.shuffle(rows, new Random(2));
        assertThat(stored(rows)).isEqualTo(definition);
        assertThat(Requests.run(
                                definition.toString(),
                                "task: decide, state: {x1_1: 0, x1_2: 0}, policy: {rule: greedy}")
                        .action())
                .isNotEqualTo(Map.of("a1", 0));
    }

    @Test
    void aGapIsADischargeAndAReentry() {
        JsonNode ward = stored(List.of("a;X;1;1;1", "a;X;3;1;1", "b;X;1;1;1", "b;X;3;1;1"))
                .at("/specialties/0");
        assertThat(ward.get("reentries").asInt()).isEqualTo(1);
        assertThat(ward.get("transitionCounts").toString()).isEqualTo("[[0.0,4.0]]");
    }

    @Test
    void aColumnOfNotesIsIgnoredAndAMisspeltSpecialtyRefused() {
        String table = "patient,specialty,period,beds,note\na,Heart,1,1,stable\nb,Heart,1,2,\n";
        assertThat(Requests.imported("{}", SourceFile.of("r.csv", table)).measures())
                .containsKey("resource1")
                .doesNotContainKey("resource2");
        assertThat(Requests.refusal(() -> Requests.imported("{}", SourceFile.of("r.csv", table + "c,HEART,1,1,"))))
                .contains("'HEART', 'Heart'");
    }
}
