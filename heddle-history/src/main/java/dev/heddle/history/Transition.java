package dev.heddle.history;

/**
 * One call of an order, with the state of its key or object.
 *
 * @param legal false for the call that no order can place, which is the last of its key
 * @param state the state after the call, or before it if it is not legal; a long one is shortened
 */
public record Transition(Call call, boolean legal, String state) {}
