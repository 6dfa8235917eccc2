package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.office.RevokeCommand}. */
@Deprecated
public final class RevokeCommand extends riffle.companion.cli.office.RevokeCommand {}
