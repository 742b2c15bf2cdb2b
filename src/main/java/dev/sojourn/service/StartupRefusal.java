package dev.sojourn.service;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** A reason not to start that the operator can mend. It is shown as two plain paragraphs, not as a stack trace. */
public final class StartupRefusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String fix;

    public StartupRefusal(String problem, String fix) {
        super(problem);
        this.fix = fix;
    }

    /** Registered in {@code spring.factories}. */
    static final class Analyzer extends AbstractFailureAnalyzer<StartupRefusal> {
        @Override
        protected FailureAnalysis analyze(Throwable failure, StartupRefusal refusal) {
            return new FailureAnalysis(refusal.getMessage(), refusal.fix, refusal);
        }
    }
}
