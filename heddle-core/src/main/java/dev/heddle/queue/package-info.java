/**
 * Concurrent FIFO queues. Where no call need wait, choose {@link
 * dev.heddle.queue.SpscFastForwardQueue} for one producer and one consumer, or the linearizable
 * {@link dev.heddle.queue.SpscArrayQueue}, {@link dev.heddle.queue.MpscArrayQueue} for many
 * producers and one consumer, and otherwise {@link dev.heddle.queue.SegmentQueue}, which succeeds
 * {@link dev.heddle.queue.MichaelScottQueue}. To wait for an element or for room, choose {@link
 * dev.heddle.queue.RingBlockingQueue}, or {@link dev.heddle.queue.TwoLockBlockingQueue} if the
 * capacity is too large to allocate. To hand each element straight to its consumer, choose {@link
 * dev.heddle.queue.SynchronousDualQueue}.
 */
@NullMarked
package dev.heddle.queue;

import org.jspecify.annotations.NullMarked;
