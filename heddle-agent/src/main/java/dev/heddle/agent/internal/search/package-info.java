/** Runs one subject under many schedules in a worker, and confirms and shrinks what fails. */
@NullMarked
package dev.heddle.agent.internal.search;

import org.jspecify.annotations.NullMarked;
