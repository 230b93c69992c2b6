/** What the models, the monitors and the search share. Not part of the API. */
@NullMarked
package dev.heddle.history.internal.core;

import org.jspecify.annotations.NullMarked;
