package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.files.ImportsCommand}. */
@Deprecated
public final class ImportsCommand extends riffle.companion.cli.files.ImportsCommand {}
