package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.files.InspectCommand}. */
@Deprecated
public final class InspectCommand extends riffle.companion.cli.files.InspectCommand {}
