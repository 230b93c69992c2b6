/** The page that {@code --html} writes, for any command. */
@NullMarked
package dev.heddle.cli.html;

import org.jspecify.annotations.NullMarked;
