package riffle.models.residual;

import org.jspecify.annotations.Nullable;

/**
 * A group's detection probability at a station during the run, as the survival model has it.
 *
 * @param level of the river at the group's mean arrival
 * @param logitSe null at a boundary
 */
public record RunDetection(
        int station, double level, double p, @Nullable Double logitSe) {}
