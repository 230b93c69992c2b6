/**
 * The subject's objects and statics: which are shared, in which order threads see their writes, and
 * what state they are in.
 */
@NullMarked
package dev.heddle.check.internal.isolated.heap;

import org.jspecify.annotations.NullMarked;
