package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.office.ServeCommand}. */
@Deprecated
public final class ServeCommand extends riffle.companion.cli.office.ServeCommand {}
