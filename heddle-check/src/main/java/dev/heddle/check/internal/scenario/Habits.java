package dev.heddle.check.internal.scenario;

import java.util.List;
import java.util.Set;

/**
 * What running an alphabet's calls one at a time showed.
 *
 * @param prefixes the sequences of calls that lead to distinct states, the shortest first
 * @param observers the operations that never changed the state
 * @param symmetric whether no call asked which thread made it
 */
public record Habits(
    Alphabet alphabet, List<List<Call>> prefixes, Set<Operation> observers, boolean symmetric) {}
