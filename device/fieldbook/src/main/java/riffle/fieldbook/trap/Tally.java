package riffle.fieldbook.trap;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import riffle.fieldbook.web.LiveVisit;
import riffle.fieldbook.web.Pages;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Entry;
import riffle.protocol.record.Text;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitLog;

/**
 * What a visit's page shows that changes as fish are counted.
 *
 * @param buttons none unless the visit is going on now
 * @param position the journal's, when this was read
 */
record Tally(
        Entry<Site> site, VisitLog log, List<Button> buttons, List<Entry<Catch>> recent, boolean cut, long position) {
    record Button(Fish fish, long count) {}

    static final int RECENT_ENTRIES = 8;

    /** Earlier marks have passed the trap, and can still be typed. */
    private static final int MARK_BUTTONS = 3;

    static Tally of(Records records, Entry<Visit> visit, Instant now, boolean everyEntry) {
        Entry<Site> site = Pages.siteOf(records, visit);
        VisitLog log = records.log(visit);
        List<Fish> sorts = LiveVisit.is(records, visit, now) ? sorts(records, site, now) : List.of();
        List<Button> buttons = sorts.stream()
                .map(fish -> new Button(
                        fish,
                        log.totals().stream()
                                .filter(total -> adds(total, fish))
                                .mapToLong(VisitLog.Total::count)
                                .sum()))
                .toList();
        List<Entry<Catch>> recent =
                records.latest(visit.id(), Catch.class, everyEntry ? Integer.MAX_VALUE : RECENT_ENTRIES + 1);
        boolean cut = !everyEntry && recent.size() > RECENT_ENTRIES;
        return new Tally(site, log, buttons, cut ? recent.subList(0, RECENT_ENTRIES) : recent, cut, records.position());
    }

    /** What can be measured: whatever has a button or, on a paper sheet's visit, the site's species. */
    List<Fish> sorts() {
        return buttons.isEmpty()
                ? unmarked(site.body()).toList()
                : buttons.stream().map(Button::fish).toList();
    }

    /** Changes only when the buttons do. They are redrawn only then, since redrawing under a finger loses the tap. */
    String pad() {
        return Text.digest(buttons.stream().map(Button::fish).toList() + " " + log.ended())
                .substring(0, 8);
    }

    String state() {
        return position + "-" + pad();
    }

    private static boolean adds(VisitLog.Total total, Fish button) {
        return !total.upstream()
                && Fish.of(
                                total.fish().species(),
                                total.fish().lifeStage(),
                                total.fish().mark())
                        .equals(button);
    }

    private static List<Fish> sorts(Records records, Entry<Site> site, Instant now) {
        Site place = site.body();
        Layout layout = records.layout();
        int season = place.season(place.trapDay(now));
        Stream<Fish> marked = records.releases().stream()
                .filter(release -> layout.tests(release.body(), site))
                .filter(release -> place.season(place.trapDay(Release.made(release))) == season)
                .sorted(Comparator.comparing((Entry<Release> release) -> Release.made(release))
                        .reversed())
                .map(release -> release.body().fish())
                .map(fish -> Fish.of(fish.species(), fish.lifeStage(), fish.mark()))
                .distinct()
                .limit(MARK_BUTTONS);
        return Stream.concat(unmarked(place), marked).toList();
    }

    private static Stream<Fish> unmarked(Site site) {
        return site.species().stream().map(species -> Fish.of(species, site.lifeStage(), null));
    }
}
