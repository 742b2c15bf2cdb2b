package dev.sojourn.learning.policy;

import dev.sojourn.expression.Frames;
import dev.sojourn.mdp.Policy;
import dev.sojourn.mdp.Simulator;
import java.util.Arrays;
import java.util.Optional;

/** Decides by a network, and mends the action if the state does not allow it. For one thread. */
public final class NetworkChooser implements Policy.Chooser {
    /** A state with no more actions than this has them all compared, if no price helps. */
    private static final int FEW_ACTIONS = 4096;

    private final CompiledForm compiled;
    private final Form form;
    private final Optional<Policy.Chooser> rule;
    private final ForwardPass pass;
    private final double[] frame;
    private final float[] features;
    private final float[] outputs;
    private final int[] places;
    private final int[] tried;
    private final boolean picksOneName;
    private final long lastStage;
    private Weights weights;

    /**
     * @param rule the one that the form asks, if it does
     * @param lastStage later decisions are made as at this one
     */
    public NetworkChooser(CompiledForm compiled, Weights weights, Optional<Policy> rule, long lastStage) {
        this.lastStage = lastStage;
        this.compiled = compiled;
        this.form = compiled.form;
        this.weights = weights;
        this.rule = rule.filter(any -> compiled.form.asksRule()).map(Policy::chooser);
        this.pass = new ForwardPass(form.network());
        this.frame = new double[form.frameSize()];
        this.features = new float[form.features().size()];
        this.outputs = new float[form.network().outputs()];
        this.places = form.heads().stream().mapToInt(Form.Head::value).toArray();
        this.tried = new int[places.length];
        this.picksOneName = places.length == 1 && !form.heads().get(0).scores().isEmpty();
    }

    public void use(Weights others) {
        weights = others;
    }

    /** The features of the last state, as they were before they were standardised. */
    public float[] features() {
        return features;
    }

    @Override
    public double choose(Simulator at, long seed, int[] action) {
        Frames.load(at.state(), frame, 0)[form.stageSlot()] = (double) Math.min(lastStage, at.decisions());
        compiled.rule(frame);
        if (rule.isPresent()) {
            rule.get().choose(at, seed, tried);
            Frames.load(tried, frame, form.variables());
        }
        compiled.features(frame, features);
        pass.apply(weights, features, outputs);
        for (int i = 0, slot = form.firstOutput(); i < outputs.length; i++, slot++) {
            frame[slot] = outputs[i];
        }
        if (!offersAt(0, at, action) && (picksOneName || !(priced(1, at, action) || priced(-1, at, action)))) {
            nearest(at, action);
        }
        return Double.NaN;
    }

    private boolean offersAt(float price, Simulator at, int[] action) {
        frame[form.priceSlot()] = price;
        compiled.steps(frame);
        for (int i = 0; i < action.length; i++) {
            action[i] = (int) Math.rint(frame[places[i]]);
        }
        return at.offers(action);
    }

    /** Finds about the least price of a sign at which the action is allowed, if the highest is one. */
    private boolean priced(int sign, Simulator at, int[] action) {
        if (!offersAt(sign * Form.HIGHEST_PRICE, at, action)) {
            return false;
        }
        float enough = 1;
        for (float step = 0.5f, halvings = 0; halvings < Form.HALVINGS; halvings++, step /= 2) {
            if (offersAt(sign * Form.price(enough - step), at, tried)) {
                enough -= step;
                System.arraycopy(tried, 0, action, 0, action.length);
            }
        }
        return true;
    }

    /** The allowed action that the network likes best. Among too many, it is the rule's, or one that the state fixes. */
    private void nearest(Simulator at, int[] action) {
        offersAt(0, at, action);
        long actions = at.actions();
        if (actions > FEW_ACTIONS) {
            Arrays.setAll(action, i -> (int) Math.rint(frame[form.variables() + i]));
            if (!form.corrects() || !at.offers(action)) {
                at.anyAction(Arrays.hashCode(at.state()), action);
            }
            return;
        }
        double most = Double.NEGATIVE_INFINITY;
        for (long position = 0; position < actions; position++) {
            at.action(position, tried);
            double liking = liking(tried);
            if (position == 0 || liking > most) {
                most = liking;
                System.arraycopy(tried, 0, action, 0, action.length);
            }
        }
    }

    private double liking(int[] action) {
        double sum = 0;
        for (int i = 0; i < action.length; i++) {
            Form.Head head = form.heads().get(i);
            long place = (long) action[i] - head.lowest();
            sum += place >= 0 && place < head.scores().size()
                    ? frame[head.scores().get((int) place)]
                    : -Math.abs(action[i] - frame[head.value()]);
        }
        return sum;
    }
}
