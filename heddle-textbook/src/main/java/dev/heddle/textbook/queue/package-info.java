/** Queues to learn from. */
@NullMarked
package dev.heddle.textbook.queue;

import org.jspecify.annotations.NullMarked;
