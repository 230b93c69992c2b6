/**
 * Locks with timed and interruptible acquisition and conditions, for any thread: pooled, virtual or
 * short-lived. None keeps anything for a thread that neither holds nor awaits it.
 *
 * <p>Choose {@link dev.heddle.lock.ReentrantMutex} in place of {@code ReentrantLock}, {@link
 * dev.heddle.lock.SpinThenParkLock} where no holder locks again, and {@link
 * dev.heddle.lock.BackoffLock} for the shortest critical sections. For order of arrival, {@link
 * dev.heddle.lock.TicketLock} is the fastest while each thread has a core, and allocates nothing.
 * {@link dev.heddle.lock.ClhLock} and {@link dev.heddle.lock.McsLock} suit many cores or long
 * waits, and {@link dev.heddle.lock.AbortableClhLock} is fair to timed calls too; each allocates a
 * node for a call. {@link dev.heddle.lock.StripedReadWriteLock} lets readers share, and {@link
 * dev.heddle.lock.DeadlockDetectingLock} throws in place of hanging. {@link
 * dev.heddle.lock.CountingSemaphore} admits several threads.
 *
 * <p>Thread dumps and {@code findDeadlockedThreads} see who holds each lock, but for a read lock, a
 * {@code ClhLock} and an {@code McsLock}.
 *
 * <p>Unlocking a lock that the caller does not hold throws {@code IllegalMonitorStateException} and
 * changes nothing. So does {@code lock} or {@code lockInterruptibly} by the holder of a lock that
 * is not reentrant, whose {@code tryLock} returns false at once.
 */
@NullMarked
package dev.heddle.lock;

import org.jspecify.annotations.NullMarked;
