package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.files.ImportCommand}. */
@Deprecated
public final class ImportCommand extends riffle.companion.cli.files.ImportCommand {}
