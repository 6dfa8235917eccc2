package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.office.EnrollCommand}. */
@Deprecated
public final class EnrollCommand extends riffle.companion.cli.office.EnrollCommand {}
