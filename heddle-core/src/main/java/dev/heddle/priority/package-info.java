/**
 * Priority queues. Choose {@link dev.heddle.priority.QuickheapPriorityQueue}, which is the faster,
 * or {@link dev.heddle.priority.QuickheapBlockingQueue} to wait for an element. Choose {@link
 * dev.heddle.priority.SkipListPriorityQueue} if no call may wait for another or take linear time,
 * or if equal elements must come out in the order in which they went in.
 */
@NullMarked
package dev.heddle.priority;

import org.jspecify.annotations.NullMarked;
