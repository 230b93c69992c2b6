/** What the launcher runs once after a build, to make every later start quicker. */
@NullMarked
package dev.heddle.cli.launcher;

import org.jspecify.annotations.NullMarked;
