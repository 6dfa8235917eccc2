package riffle.companion.runs;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.analyses.Option;
import riffle.protocol.imported.Block;
import riffle.protocol.imported.Import;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Records;
import riffle.protocol.record.Body;
import riffle.protocol.record.Entry;
import riffle.protocol.record.RecordId;
import riffle.protocol.record.Revision;
import riffle.protocol.record.Text;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;
import riffle.protocol.station.TagCode;
import riffle.protocol.trap.Layout;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.RunTiming;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Verdict;
import riffle.protocol.trap.Visit;

/**
 * Tells which records could change a run's result. A doubtful record is taken to be relevant. An instance is valid only
 * while its records are open.
 */
final class RelevantRecords {
    /** A stratum, or a fence's fish on their way down, may reach this far over the turn of a season. */
    private static final int MARGIN_DAYS = 31;

    private static final Set<String> GAUGED =
            Set.of(Text.code(Reading.Quantity.FLOW_CMS), Text.code(Reading.Quantity.LEVEL_METRES));

    private final Records records;
    private final Layout layout;
    private final Order order;
    private final Set<RecordId> roots = new HashSet<>();
    private final Map<RecordId, Boolean> under = new HashMap<>();
    private @Nullable Set<String> tags;

    RelevantRecords(Records records, Order order) {
        this.records = records;
        this.order = order;
        roots.add(order.subject().id());
        layout = records.layout();
        // Fences above a trap, and marks released elsewhere in its study, go into its estimate.
        layout.site(order.subject().id())
                .ifPresent(site -> layout.sites().stream()
                        .filter(other -> other.id().equals(site.id()) || layout.flowsTo(other, site))
                        .forEach(other -> roots.add(other.id())));
    }

    /** Each entry, correction and undo between two extents that bears on the run. */
    void each(Extent from, Extent to, Consumer<Revision> consumer) {
        records.ledger().eachEntered(from, to, record -> {
            if (affects(record)) {
                consumer.accept(record);
            }
        });
    }

    /** The live detections of a study's own tags between two extents, by station. A receiver hears other people's all day. */
    Map<String, Long> detections(Extent from, Extent to) {
        return order.subject().sort() == Subject.Sort.SEASON
                ? Map.of()
                : records.ledger()
                        .observed(
                                Detection.class,
                                "tag",
                                code -> tags().contains(Text.key(TagCode.withoutFrequency(code)))
                                        || tags().contains(bareId(code)),
                                from,
                                to);
    }

    /** The same for readings of the river. */
    Map<String, Long> readings(Extent from, Extent to) {
        if (order.subject().sort() != Subject.Sort.SEASON) {
            return records.ledger().observed(Reading.class, "quantity", GAUGED::contains, from, to);
        }
        String gauge = gauge().orElse(null);
        return gauge == null
                ? Map.of()
                : records.ledger()
                        .observed(
                                Reading.class,
                                "sensor",
                                sensor -> Text.key(sensor).equals(Text.key(gauge)),
                                from,
                                to);
    }

    /** Blocks of downloads, which may come long after the record of their import. */
    Map<String, Long> blocks(Extent from, Extent to) {
        return readsGauges() ? records.ledger().observed(Block.class, "batch", batch -> true, from, to) : Map.of();
    }

    boolean any(Extent from, Extent to) {
        boolean[] found = {false};
        records.ledger().eachEntered(from, to, record -> found[0] = found[0] || affects(record));
        // A lost record that comes back takes its old place, and there is no telling whose it was.
        return found[0]
                || to.lost() < from.lost()
                || !detections(from, to).isEmpty()
                || !readings(from, to).isEmpty()
                || !blocks(from, to).isEmpty();
    }

    private Set<String> tags() {
        if (tags == null) {
            RecordId study = order.subject().id();
            tags = Stream.concat(
                            records.setUp(study).stream()
                                    .flatMap(row -> Stream.concat(
                                            Stream.of(row.text("tag")),
                                            Stream.of(row.text("tags").split("[\\s,;+]+")))),
                            records.adultRows(study).stream().map(row -> row.text("tag")))
                    .map(tag -> Text.key(TagCode.withoutFrequency(tag)))
                    .collect(Collectors.toSet());
        }
        return tags;
    }

    /** A study may list a tag without its code space. */
    private static String bareId(String code) {
        return Text.key(code.substring(code.lastIndexOf('-') + 1));
    }

    private boolean readsGauges() {
        return order.subject().sort() != Subject.Sort.SEASON || gauge().isPresent();
    }

    private Optional<String> gauge() {
        return order.given(Option.Trait.NAMES_GAUGE).map(order::value).findFirst();
    }

    private boolean affects(Revision record) {
        Body body = record.body();
        if (body == null) {
            // One that cannot be read makes every season provisional.
            return order.subject().sort() == Subject.Sort.SEASON;
        }
        if (body instanceof RunTiming || body instanceof Verdict) {
            return false;
        }
        if (body instanceof ClockFix) {
            return records.ledger().timedBy(record.subject()).stream().anyMatch(this::belongs);
        }
        if (record.id().equals(record.subject())) {
            return affects(record.id(), body) && inSeason(record.id(), body);
        }
        // A correction may have moved it here, or away.
        return records.history(record.subject()).stream()
                .map(Revision::body)
                .filter(Objects::nonNull)
                .anyMatch(version -> affects(record.subject(), version));
    }

    private boolean affects(RecordId id, Body body) {
        if (body instanceof Import loaded) {
            return loaded.sites().stream().anyMatch(roots::contains) || (loaded.blocks() > 0 && readsGauges());
        }
        return roots.contains(id)
                || Optional.ofNullable(body.parent()).filter(this::belongs).isPresent()
                || layout.site(order.subject().id())
                        .filter(site -> touches(site, id, body))
                        .isPresent();
    }

    /** Its study, a site that flows to it or once did, or marks that could reach it. */
    private boolean touches(Entry<Site> site, RecordId id, Body body) {
        if (body instanceof Release release) {
            return layout.tests(release, site)
                    || layout.sitesWith(site.body()).stream()
                            .anyMatch(other -> other.id().equals(release.site()));
        }
        return body instanceof Site other
                ? layout.flowsTo(new Entry<>(id, other, Instant.EPOCH, true, id, false, false), site)
                : id.equals(site.body().study());
    }

    private boolean belongs(RecordId id) {
        Boolean known = under.get(id);
        if (known == null) {
            // Noted first, since records from elsewhere could name each other as parents.
            under.put(id, false);
            known = roots.contains(id)
                    || records.find(id)
                            .map(entry -> entry.body().parent())
                            .filter(this::belongs)
                            .isPresent();
            under.put(id, known);
        }
        return known;
    }

    /** False only for a visit, or a count at one, that is well outside the only season that the model reads. */
    private boolean inSeason(RecordId id, Body body) {
        if (order.subject().sort() != Subject.Sort.SEASON
                || order.analysis().readsOtherSeasons()
                || body instanceof Release) {
            return true;
        }
        Optional<Entry<Visit>> visit = records.within(id, Visit.class);
        Optional<Entry<Site>> site = layout.site(order.subject().id());
        if (visit.isEmpty() || site.isEmpty()) {
            return true;
        }
        Site place = site.get().body();
        LocalDate day =
                place.trapDay(visit.get().timeOrEntered(visit.get().body().start()));
        int year = order.subject().season().year();
        return place.season(day.minusDays(MARGIN_DAYS)) <= year && year <= place.season(day.plusDays(MARGIN_DAYS));
    }
}
