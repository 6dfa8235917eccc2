package riffle.companion.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import riffle.analyses.Analysis;
import riffle.analyses.catalogue.Catalogue;
import riffle.companion.table.Export;
import riffle.estimates.season.SeasonKey;
import riffle.protocol.journal.Extent;
import riffle.protocol.journal.Journal;
import riffle.protocol.journal.MachineClock;
import riffle.protocol.journal.Records;
import riffle.protocol.journal.Replica;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.ClockFix;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Observation;
import riffle.protocol.station.Reading;
import riffle.protocol.tagging.SetUpRow;
import riffle.protocol.tagging.SetUpTable;
import riffle.protocol.tagging.TagStudy;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;

class RelevantRecordsTest {
    private static final Instant MAY = Instant.parse("2025-05-10T15:00:00Z");

    @TempDir
    Path folder;

    private Journal journal;
    private RecordId study;
    private RecordId site;
    private RecordId trap;

    @BeforeEach
    void setUp() {
        journal = Journal.atStation(folder.resolve("now"), "trap", MachineClock.following(InstantSource.fixed(MAY)));
        study = add(new Study("River", null));
        site = site("Mainstem", false);
        trap = add(new Trap(site, "Trap", Trap.Gear.SCREW_TRAP));
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void aSeasonHearsOfItsOwnSiteAndItsTributariesAlone() {
        Order spline = season(Catalogue.named("spline"));
        RecordId fence = add(new Trap(site("Creek", true), "Fence", Trap.Gear.FENCE));
        RecordId other = add(new Trap(site("Another mainstem", false), "Trap", Trap.Gear.SCREW_TRAP));
        assertThat(bears(spline, () -> count(trap, MAY))).isTrue();
        assertThat(bears(spline, () -> count(fence, MAY))).isTrue();
        assertThat(bears(spline, () -> count(other, MAY))).isFalse();
        assertThat(bears(spline, () -> log(new Reading("battery", Reading.Quantity.BATTERY_VOLTS, 12))))
                .isFalse();
        assertThat(bears(spline, () -> journal.learnTime(ClockFix.Source.NETWORK, ClockFix.EARLIEST)))
                .isTrue();

        Instant nextYear = MAY.plus(Duration.ofDays(365));
        assertThat(bears(spline, () -> count(trap, nextYear))).isFalse();
        assertThat(bears(season(Catalogue.named("season")), () -> count(trap, nextYear)))
                .isTrue();
        RecordId misplaced = add(visit(trap, MAY));
        assertThat(bears(
                        spline,
                        () -> journal.write(null, null, pen -> {
                            pen.correct(misplaced, visit(other, nextYear), "Wrong trap");
                            return misplaced;
                        })))
                .isTrue();
    }

    @Test
    void aStudyHearsOfItsOwnTagsAndOfTheRiver() {
        RecordId tagged = add(new TagStudy("Smolts", ZoneOffset.UTC, null));
        add(new SetUpRow(
                tagged, SetUpTable.TAGS, Map.of("tag", "77", "group", "Wild", "release_time_utc", MAY.toString())));
        Order survival = Order.of(
                Catalogue.named("survival"), journal.read(Subject::studies).get(0), Map.of(), List.of());
        assertThat(bears(survival, () -> log(heard("A69-9001-77")))).isTrue();
        add(new SetUpRow(
                tagged,
                SetUpTable.TAGS,
                Map.of("tag", "A69-1303-78", "group", "Wild", "release_time_utc", MAY.toString())));
        assertThat(bears(survival, () -> log(heard("A69-1303-78")))).isTrue();
        assertThat(bears(survival, () -> log(heard("A69-9001-78")))).isFalse();
        assertThat(bears(survival, () -> log(new Reading("gauge", Reading.Quantity.FLOW_CMS, 12))))
                .isTrue();
        assertThat(bears(survival, () -> log(new Reading("battery", Reading.Quantity.BATTERY_VOLTS, 12))))
                .isFalse();
        assertThat(bears(survival, () -> count(trap, MAY))).isFalse();
    }

    @Test
    void aLostRecordThatComesBackIsNews() {
        count(trap, MAY);
        Replica whole = journal.replica();
        Replica.Stretch all = whole.after(whole.holdings().get(0).stream(), 0, 100);
        List<String> salvaged = new ArrayList<>(all.records());
        salvaged.set(salvaged.size() - 1, "{\"kind\":\"lost\"}");
        journal.close();
        journal = Journal.open(folder.resolve("salvaged"), "companion", InstantSource.system());
        journal.replica().accept(List.of(new Replica.Stretch(all.stream(), 1, salvaged)), "trap", "");
        Extent then = extent();

        assertThat(bears(
                        season(Catalogue.named("spline")),
                        () -> journal.replica().accept(List.of(all), "trap", "")))
                .isTrue();
        assertThatThrownBy(() -> journal.read(records -> {
                    records.ledger().copyTo(folder.resolve("then"), then, share -> {});
                    return true;
                }))
                .hasMessageContaining("have come back");
    }

    @Test
    void theJournalAsItWasGivesTheTablesAsTheyWere() {
        RecordId caught = count(trap, null);
        log(heard("A69-9001-77"));
        Extent then = extent();
        List<String> tables = journal.read(RelevantRecordsTest::tables);
        journal.learnTime(ClockFix.Source.NETWORK, ClockFix.EARLIEST);
        journal.write(null, null, pen -> {
            pen.withdraw(caught, "Counted twice");
            return caught;
        });
        log(heard("A69-9001-78"));
        assertThat(journal.read(RelevantRecordsTest::tables)).isNotEqualTo(tables);
        journal.read(records -> {
            records.ledger().copyTo(folder.resolve("then"), then, share -> {});
            return true;
        });
        assertThat(Journal.readFrom(folder.resolve("then"), RelevantRecordsTest::tables))
                .isEqualTo(tables);

        Extent later = extent();
        assertThatThrownBy(() -> Journal.readFrom(folder.resolve("then"), records -> {
                    records.ledger().copyTo(folder.resolve("never"), later, share -> {});
                    return true;
                }))
                .hasMessageContaining("missing now");
    }

    private static List<String> tables(Records records) {
        return Stream.of(Export.values())
                .map(table -> {
                    StringWriter csv = new StringWriter();
                    table.write(records, csv);
                    return csv.toString();
                })
                .toList();
    }

    private boolean bears(Order order, Runnable arrival) {
        Extent before = extent();
        arrival.run();
        Extent after = extent();
        assertThat(after).isNotEqualTo(before);
        return journal.read(records -> new RelevantRecords(records, order).any(before, after));
    }

    private Extent extent() {
        return journal.read(records -> records.ledger().extent());
    }

    private Order season(Analysis model) {
        return Order.of(
                model,
                new Subject(Subject.Sort.SEASON, "", Subject.fields(new SeasonKey(site, "coho", 2025, null))),
                Map.of(),
                List.of());
    }

    private RecordId site(String name, boolean tributary) {
        return add(new Site(
                study,
                name,
                ZoneOffset.UTC,
                0,
                1,
                null,
                null,
                tributary,
                tributary ? site : null,
                List.of("coho"),
                null,
                25,
                false));
    }

    private static Visit visit(RecordId gear, Instant time) {
        return new Visit(
                gear, time, null, Visit.Status.WORKING, null, null, null, false, Conditions.NOT_MEASURED, null, null);
    }

    private RecordId count(RecordId gear, Instant time) {
        return add(
                Catch.of(add(visit(gear, time)), Fish.of("coho", null, null), 5).build());
    }

    private static Detection heard(String tag) {
        return new Detection(
                "mouth",
                null,
                null,
                tag,
                LocalDateTime.ofInstant(MAY, ZoneOffset.UTC),
                ZoneOffset.UTC,
                false,
                null,
                null,
                null);
    }

    private void log(Observation observation) {
        journal.log(null, List.of(observation));
    }

    private RecordId add(Body body) {
        return journal.write(null, null, pen -> pen.add(body));
    }
}
