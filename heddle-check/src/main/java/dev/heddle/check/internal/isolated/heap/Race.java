package dev.heddle.check.internal.isolated.heap;

import dev.heddle.check.internal.memory.Access;
import org.jspecify.annotations.Nullable;

/**
 * Two accesses that nothing orders.
 *
 * @param description what is wrong, if the two are not accesses of the subject's own
 */
public record Race(@Nullable Access earlier, @Nullable Access later, String description) {}
