package dev.heddle.check.internal.engine;

import dev.heddle.check.internal.kind.Case;
import dev.heddle.check.internal.model.Finding;

/** A case, and an execution of it that breaks a property. */
record FailingCase(Case where, Finding.Violation violation) {}
