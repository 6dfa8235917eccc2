package riffle.companion.runs;

/** How far a run has got. Its process prints each change as a line of JSON. */
public record Stage(String name, int percent) {}
