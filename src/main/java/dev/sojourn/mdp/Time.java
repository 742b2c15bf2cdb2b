package dev.sojourn.mdp;

/** How time passes between decisions. */
public enum Time {
    /** One unit per decision. Outcomes are weighted by probability. */
    DISCRETE,
    /** Each choice has its own duration. Outcomes are weighted by probability. */
    SEMI_MARKOV,
    /** Outcomes race at exponential rates, and a new decision follows the first. */
    CONTINUOUS
}
