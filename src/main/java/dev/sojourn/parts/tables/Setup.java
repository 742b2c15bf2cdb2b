package dev.sojourn.parts.tables;

import dev.sojourn.engine.Workspace;
import dev.sojourn.expression.Span;
import dev.sojourn.input.Text;
import dev.sojourn.mdp.Criterion;
import dev.sojourn.parts.structure.Decomposition;
import dev.sojourn.parts.structure.NoBound;
import dev.sojourn.process.Coordinate;
import dev.sojourn.process.StepFormulas;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the listing of every part works with. A <em>context</em> is a value of the shared variables, at each stage if anything but
 * their own move reads that.
 *
 * @param sharedReads what the move of the shared variables reads
 * @param contextStages 1, or those of the horizon
 */
@SuppressWarnings("ArrayRecordComponent")
public record Setup(
        Decomposition parts,
        Timing timing,
        int[] initial,
        Span[] spans,
        BitSet sharedReads,
        List<Coordinate> shared,
        int contextStages,
        Allowance allowance,
        Workspace workspace) {

    /** The most stages, times the values of the shared variables, times the parts. */
    private static final double MOST_CASES = 1e7;

    public static Setup of(
            Decomposition parts, Criterion criterion, int[] initial, Allowance allowance, Workspace workspace) {
        parts.checkSizes();
        StepFormulas formulas = parts.reads.formulas;
        List<Coordinate> shared = parts.coordinates(parts.sharedVariables());
        BitSet sharedReads = parts.reads.of(parts.sharedVariables()
                .intStream()
                .mapToObj(formulas.next()::get)
                .toList());
        BitSet moving = parts.reads.of(parts.parts.stream()
                .flatMapToInt(part -> part.variables.intStream())
                .mapToObj(formulas.next()::get)
                .toList());
        BitSet read = parts.reads.of(Stream.concat(
                        parts.parts.stream().map(part -> part.expressions(formulas)),
                        parts.sharedDecisions().stream().flatMap(one -> Stream.of(one.conditions(), one.costs())))
                .flatMap(List::stream)
                .toList());
        moving.and(sharedReads);
        boolean byStage = read.get(formulas.stageSlot())
                || (sharedReads.get(formulas.stageSlot()) && parts.reads.randoms(moving).length > 0);
        if (Math.max(1, criterion.stages()) * Coordinate.count(shared) * parts.parts.size() > MOST_CASES) {
            throw new NoBound("The parts, times the stages and the values of the shared variables, are more than "
                    + Text.count((long) MOST_CASES) + ", which is too many to price.");
        }
        return new Setup(
                parts,
                Timing.of(parts, criterion),
                initial,
                parts.spans(),
                sharedReads,
                shared,
                byStage ? Math.max(1, criterion.stages()) : 1,
                allowance,
                workspace);
    }

    public int sharedValues() {
        return (int) Coordinate.count(shared);
    }

    public int contexts() {
        return contextStages * sharedValues();
    }

    public int context(int stage, int sharedValue) {
        return Math.min(stage, contextStages - 1) * sharedValues() + sharedValue;
    }

    double[] frame() {
        return new double
                [spans.length
                        + parts.joints.stream()
                                .mapToInt(joint -> joint.levels.size())
                                .max()
                                .orElse(0)];
    }

    Outcomes outcomes(double[] frame) {
        return new Outcomes(parts.reads, frame, allowance);
    }

    void enter(int context, Outcomes outcomes) {
        outcomes.write(parts.sharedVariables(), shared, context % sharedValues());
        outcomes.frame[parts.reads.formulas.stageSlot()] = Math.floorDiv(context, sharedValues());
    }
}
