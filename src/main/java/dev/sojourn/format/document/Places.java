package dev.sojourn.format.document;

import dev.sojourn.format.SourceFile;
import dev.sojourn.input.Fault;
import dev.sojourn.input.InvalidInputException;
import dev.sojourn.input.Text;
import dev.sojourn.input.UnreadableInputException;
import java.util.List;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.CollectionNode;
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

    /** Each value that is parsed here keeps where it starts and ends, and so takes far more than it does in a tree. */
    private static final int BYTES_PER_VALUE = 300;

    private static final int MOST_VALUES = 50_000;

    private Places() {}

    public static InvalidInputException locate(InvalidInputException refusal, SourceFile document) {
        if (refusal instanceof UnreadableInputException || document.size() > LARGEST) {
            return refusal;
        }
        String text = document.text().replace('\t', ' ');
        long values = text.chars().filter(c -> ",:[{\n".indexOf(c) >= 0).count();
        if (values > MOST_VALUES) {
            return refusal;
        }
        document.holdings().add(BYTES_PER_VALUE * values);
        try {
            return new Compose(LoadSettings.builder().build())
                    .composeString(text)
                    .map(root -> new InvalidInputException(refusal.faults().stream()
                            .map(fault ->
                                    fault.pointer() == null || fault.pointer().isEmpty()
                                            ? fault
                                            : place(fault, root, root, JsonPointer.compile(fault.pointer())))
                            .toList()))
                    .orElse(refusal);
        } catch (YamlEngineException e) {
            return refusal;
        }
    }

    /** Where the pointer leads nowhere, as to a missing field, the last step that exists stands for it. */
    private static Fault place(Fault fault, Node key, Node value, JsonPointer rest) {
        Optional<ScalarNode> cut = cutAtComma(value);
        if (cut.isPresent() && (rest.matches() || rest.tail().matches())) {
            String advice = " Within braces or brackets a comma ends a value, so put the whole of "
                    + Text.quote(cut.get().getValue() + ", …") + " in quotes.";
            return new Fault(fault.pointer(), fault.file(), lineOf(cut.get()), fault.column(), fault.detail() + advice);
        }
        if (value instanceof SequenceNode list
                && rest.mayMatchElement()
                && rest.getMatchingIndex() < list.getValue().size()) {
            Node entry = list.getValue().get(rest.getMatchingIndex());
            return place(fault, entry, entry, rest.tail());
        }
        for (NodeTuple field :
                value instanceof MappingNode object && !rest.matches() ? object.getValue() : List.<NodeTuple>of()) {
            if (field.getKeyNode() instanceof ScalarNode name && name.getValue().equals(rest.getMatchingProperty())) {
                return place(fault, name, field.getValueNode(), rest.tail());
            }
        }
        return fault.onLine(lineOf(key));
    }

    /** A value without quotes that leaves a bracket open, in a list or an object that is written on one line. */
    private static Optional<ScalarNode> cutAtComma(Node node) {
        if (!(node instanceof CollectionNode<?> collection) || collection.getFlowStyle() != FlowStyle.FLOW) {
            return Optional.empty();
        }
        return collection.getValue().stream()
                .map(member -> member instanceof NodeTuple field ? field.getValueNode() : member)
                .filter(ScalarNode.class::isInstance)
                .map(ScalarNode.class::cast)
                .filter(text -> text.isPlain()
                        && text.getValue()
                                        .chars()
                                        .map(c -> c == '(' ? 1 : c == ')' ? -1 : 0)
                                        .sum()
                                > 0)
                .findFirst();
    }

    private static int lineOf(Node node) {
        return node.getStartMark().map(Mark::getLine).orElse(0) + 1;
    }
}
