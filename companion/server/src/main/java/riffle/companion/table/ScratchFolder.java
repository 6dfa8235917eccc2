package riffle.companion.table;

/** @deprecated Use {@link riffle.analyses.input.ScratchFolder}. */
@Deprecated
public final class ScratchFolder extends riffle.analyses.input.ScratchFolder {}
