/** Finds programs and JUnit tests on a worker's class path, and runs one of them. */
@NullMarked
package dev.heddle.agent.internal.subject;

import org.jspecify.annotations.NullMarked;
