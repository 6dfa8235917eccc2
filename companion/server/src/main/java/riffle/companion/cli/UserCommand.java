package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.office.UserCommand}. */
@Deprecated
public final class UserCommand extends riffle.companion.cli.office.UserCommand {}
