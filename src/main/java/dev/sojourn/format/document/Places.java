package dev.sojourn.format.document;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.UnreadableInputException;
import java.util.List;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import tools.jackson.core.JsonPointer;

/** Finds the lines that faults point at, in a document that has been parsed once already. JSON is read as the YAML that it is. */
public final class Places {
    /** Nobody looks for a line in a document larger than this. */
    private static final int LARGEST = 1 << 20;

    private Places() {}

    public static InvalidInputException locate(InvalidInputException refusal, SourceFile document) {
        if (refusal instanceof UnreadableInputException || document.size() > LARGEST) {
            return refusal;
        }
        try {
            return new Compose(LoadSettings.builder().build())
                    .composeString(document.text().replace('\t', ' '))
                    .map(root -> new InvalidInputException(refusal.faults().stream()
                            .map(fault ->
                                    fault.pointer() == null || fault.pointer().isEmpty()
                                            ? fault
                                            : fault.onLine(lineOf(root, root, JsonPointer.compile(fault.pointer()))))
                            .toList()))
                    .orElse(refusal);
        } catch (YamlEngineException e) {
            return refusal;
        }
    }

    /** Where the pointer leads nowhere, as to a missing field, the last step that exists stands for it. */
    private static int lineOf(Node key, Node value, JsonPointer rest) {
        if (value instanceof SequenceNode list
                && rest.mayMatchElement()
                && rest.getMatchingIndex() < list.getValue().size()) {
            Node entry = list.getValue().get(rest.getMatchingIndex());
            return lineOf(entry, entry, rest.tail());
        }
        for (NodeTuple field :
                value instanceof MappingNode object && !rest.matches() ? object.getValue() : List.<NodeTuple>of()) {
            if (field.getKeyNode() instanceof ScalarNode name && name.getValue().equals(rest.getMatchingProperty())) {
                return lineOf(name, field.getValueNode(), rest.tail());
            }
        }
        return key.getStartMark().map(Mark::getLine).orElse(0) + 1;
    }
}
