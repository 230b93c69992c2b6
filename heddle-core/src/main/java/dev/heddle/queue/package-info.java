/**
 * Concurrent FIFO queues. Choose {@link dev.heddle.queue.SpscArrayQueue} for one producer and one
 * consumer, and {@link dev.heddle.queue.MichaelScottQueue} otherwise.
 */
@NullMarked
package dev.heddle.queue;

import org.jspecify.annotations.NullMarked;
