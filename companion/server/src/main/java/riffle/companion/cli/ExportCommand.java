package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.files.ExportCommand}. */
@Deprecated
public final class ExportCommand extends riffle.companion.cli.files.ExportCommand {}
