package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.office.TokenCommand}. */
@Deprecated
public final class TokenCommand extends riffle.companion.cli.office.TokenCommand {}
