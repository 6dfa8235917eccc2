package riffle.estimates.season;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import riffle.estimates.result.Format;
import riffle.estimates.season.SiteCatch.Lot;
import riffle.estimates.trap.Tributary;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.TrapRecords;

/** The fences whose fish go on to pass a site, and what they counted of a run. */
final class Fences {
    final List<Tributary> counts = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();

    Fences(TrapRecords records, SiteSeasons seasons, FishRun run) {
        Layout layout = seasons.layout;
        layout.sites().stream()
                .filter(other -> layout.flowsTo(other, seasons.site) && layout.fenced(other.id()))
                .forEach(fence ->
                        add(run, fence.body(), new SiteCatch(records, layout, fence).season(run.site, run.key.year())));
        if (counts.size() > 1) {
            warnings.add(
                    "The fences' counts are added together. If one lies above another, correct its site to say where its fish go on to.");
        }
    }

    private void add(FishRun run, Site site, SiteCatch fence) {
        String name = site.name();
        List<TrapDay> days = run.days;
        List<Lot> counted =
                fence.lots(run.key.species()).stream().filter(run::inRun).toList();
        List<TrapDay> fenceDays = fence.days(counted);
        if (fenceDays.isEmpty()) {
            return;
        }
        counts.add(new Tributary(name, SiteCatch.count(counted, lot -> true), site.habitat()));
        warnings.addAll(DailyCatch.edgeWarnings(name, fenceDays));
        if (!days.isEmpty()) {
            LocalDate first = days.get(0).date();
            LocalDate last = days.get(days.size() - 1).date();
            long outside = SiteCatch.count(
                    counted, lot -> lot.day().isBefore(first) || lot.day().isAfter(last));
            if (outside > 0) {
                warnings.add(Format.COUNT.show(outside) + " of the fish counted at " + name
                        + " left before the trap's first day or after its last, which overstates that share.");
            }
            LocalDate fenceLast = fenceDays.get(fenceDays.size() - 1).date();
            if (fenceLast.isBefore(last.minusDays(1))) {
                warnings.add(
                        "The last record held here from " + name + " is of " + Format.DATE.show(fenceLast)
                                + ". If it has counted or released fish since, the estimate and its share will change when those records arrive.");
            }
        }
    }
}
