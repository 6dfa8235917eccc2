package riffle.companion.cli;

/** @deprecated Use {@link riffle.companion.cli.files.StudyCommand}. */
@Deprecated
public final class StudyCommand extends riffle.companion.cli.files.StudyCommand {}
