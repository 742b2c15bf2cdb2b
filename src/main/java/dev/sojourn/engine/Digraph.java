package dev.sojourn.engine;

/** A directed graph on the numbers from 0. */
public interface Digraph {
    int size();

    /** The number of edges out of a node. A successor may be counted more than once. */
    int degree(int node);

    /** Where an edge leads, or -1 if it is to be ignored. */
    int successor(int node, int position);
}
