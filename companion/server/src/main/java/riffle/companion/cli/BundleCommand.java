package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.office.BundleCommand}. */
@Deprecated
public final class BundleCommand extends riffle.companion.cli.office.BundleCommand {}
