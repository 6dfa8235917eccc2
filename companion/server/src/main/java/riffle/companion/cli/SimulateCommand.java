package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.simulate.SimulateCommand}. */
@Deprecated
public final class SimulateCommand extends riffle.companion.cli.simulate.SimulateCommand {}
