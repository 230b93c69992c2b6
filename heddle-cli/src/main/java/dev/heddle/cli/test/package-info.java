/** {@code heddle test}, and its reports. */
@NullMarked
package dev.heddle.cli.test;

import org.jspecify.annotations.NullMarked;
