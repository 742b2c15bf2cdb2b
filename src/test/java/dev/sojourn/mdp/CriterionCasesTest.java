package dev.sojourn.mdp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class CriterionCasesTest {
    @Test
    void everyKindOfCriterionHasACaseOfItsOwn() {
        List<String> cases = Arrays.stream(CriterionCases.class.getMethods())
                .filter(method -> !method.isDefault())
                .map(method -> method.getName().toLowerCase(Locale.ROOT))
                .toList();

        assertThat(Criterion.class.getPermittedSubclasses())
                .extracting(type -> type.getSimpleName().toLowerCase(Locale.ROOT))
                .containsExactlyInAnyOrderElementsOf(cases);
    }
}
