package riffle.fieldbook.web;

import io.javalin.config.RoutesConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import riffle.estimates.result.Result;
import riffle.estimates.season.SeasonKey;
import riffle.estimates.trap.Stratified;

/** What differs between the two programs that serve the fieldbook. */
public interface Host {
    record Link(String label, String path) {}

    /**
     * How the program is doing, for the top of every page.
     *
     * @param alarms the most urgent first; {@code alarmsPage} lists them all
     * @param clock whether the station's clock may be set from a phone
     */
    record Status(String text, List<String> alarms, String alarmsPage, Clock clock) {}

    enum Clock {
        UNCHECKED,
        SETTABLE,
        EXACT
    }

    String name();

    List<Link> links();

    Status status();

    /** Whether what is held of a station is up to the minute. */
    boolean inTouch(String station);

    /** The study offered for a new site, possibly blank; empty where sites cannot be set up. */
    Optional<String> studyForNewSites();

    /** Adds what this program can afford beyond the plain estimate. */
    void analyse(Stratified fit, Result.Builder result);

    /**
     * Where a season's estimate by every method is kept, if this program runs it from a queue.
     *
     * @param form page, report or json
     */
    default Optional<String> queuedOverview(SeasonKey season, String form) {
        return Optional.empty();
    }

    /** The page of records that wait for an admin, labelled with how many do. It is empty where this program holds none back. */
    default Optional<Link> heldRecords() {
        return Optional.empty();
    }

    /** The data folder, where this is the companion and can afford to read every detection. */
    default Optional<Path> office() {
        return Optional.empty();
    }

    /** Adds the program's own pages, among them {@code /}. */
    void route(RoutesConfig routes, Pages pages);
}
