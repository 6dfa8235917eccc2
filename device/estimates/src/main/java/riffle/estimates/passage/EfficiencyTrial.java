package riffle.estimates.passage;

import java.time.Instant;
import riffle.protocol.trap.Conditions;

/** Marks let go to test a trap, and those of them caught again. */
public record EfficiencyTrial(Instant time, long marks, long recaptured, Conditions conditions) {}
