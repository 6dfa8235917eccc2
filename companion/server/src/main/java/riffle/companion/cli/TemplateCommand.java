package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.files.TemplateCommand}. */
@Deprecated
public final class TemplateCommand extends riffle.companion.cli.files.TemplateCommand {}
