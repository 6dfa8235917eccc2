package riffle.fieldbook.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Body;
import riffle.protocol.record.RecordId;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;

class FormTest {
    private Journal journal;
    private RecordId site;
    private RecordId trap;
    private RecordId visit;

    @BeforeEach
    void open(@TempDir Path folder) {
        journal = Journal.open(folder, "test", InstantSource.system());
        site = add(new Site(
                add(new Study("River", "Credit")),
                "Mainstem",
                ZoneId.of("America/Los_Angeles"),
                6,
                10,
                39.7,
                -121.8,
                true,
                new RecordId("0123456789abcdef", 9),
                List.of("chinook", "lamprey"),
                null,
                15,
                true));
        trap = add(new Trap(site, "Left cone", Trap.Gear.SCREW_TRAP));
        visit = add(new Visit(
                trap,
                Instant.parse("2026-01-05T17:15:00Z"),
                Instant.parse("2026-01-04T17:00:00Z"),
                Visit.Status.IMPAIRED,
                "Log",
                3.5,
                4000,
                true,
                new Conditions(9.5, 960 * 0.028316846592, 2 * 0.3048, 4.8, 5 * 3.785411784),
                "AB",
                "Rain"));
    }

    @AfterEach
    void close() {
        journal.close();
    }

    @Test
    void aCorrectionFormSentBackUntouchedChangesNothing() {
        Fish fish = new Fish("chinook", LifeStage.FRY, Fish.Origin.WILD, false, "spring", "brown");
        add(Catch.of(visit, fish, 2)
                .dead(1)
                .forkLengthMm(37.5)
                .weightG(0.4)
                .upstream(true)
                .note("Thin")
                .build());
        add(Catch.of(visit, Fish.of("lamprey", null, null), 40).plusCount(true).build());
        add(new VisitEnd(visit, Instant.parse("2026-01-05T18:00:00Z"), false, false, 4.0, "Raised"));
        add(new Release(
                site,
                site,
                Instant.parse("2026-01-06T02:00:00Z"),
                fish,
                196,
                Release.Source.HATCHERY,
                50,
                1,
                true,
                "Dusk"));
        List<Body> bodies = new ArrayList<>();
        journal.read(records -> {
            records.eachRecord(record -> bodies.add(record.body()));
            return bodies;
        });

        assertThat(bodies)
                .hasSize(8)
                .allSatisfy(body -> assertThat(corrected(body, Map.of())).isEqualTo(body));
    }

    @Test
    void aTrialIsLeftOutAndPutBackByCorrectingIt() {
        Release used =
                new Release(site, null, null, Fish.of("coho", null, "dye"), 90, Release.Source.TRAP, 0, 0, false, null);
        Release leftOut = used.withLeftOut("The cone jammed");

        assertThat(corrected(used, Map.of("left_out", "The cone jammed"))).isEqualTo(leftOut);
        assertThat(corrected(leftOut, Map.of())).isEqualTo(leftOut);
        assertThat(corrected(leftOut, Map.of("left_out", ""))).isEqualTo(used);
    }

    @Test
    void aSiteThatWorksInFeetIsStoredInMetres() {
        Visit read =
                (Visit) corrected(body(visit), Map.of("flow", "100", "secchi", "2,5", "start", "2026-01-05 08:00"));
        assertThat(read.conditions().flowCms()).isCloseTo(2.8317, within(1e-4));
        assertThat(read.conditions().secchiMetres()).isCloseTo(0.762, within(1e-9));
        assertThat(read.start()).isEqualTo("2026-01-05T16:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "flow|1,250|could be read two ways",
                "water_celsius|NaN|must be a number",
                "water_celsius|52|from -3 to 35 °C",
                "cone_turns|12.5|must be a whole number",
                "cone_turns|99999999999|is too large",
                "start|0026-01-05T08:00|unlikely year",
                "start|2026-01-01T08:00|after the start of the visit",
                "status|asleep|one of the choices",
            })
    void aMistakeIsExplained(String field, String typed, String message) {
        assertThatThrownBy(() -> corrected(body(visit), Map.of(field, typed)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private Body corrected(Body body, Map<String, String> changes) {
        AtomicReference<Body> read = new AtomicReference<>();
        journal.write(null, null, pen -> {
            Form form = Form.correcting(body, pen.records());
            Map<String, List<String>> sent = new HashMap<>();
            changes.forEach((name, value) -> sent.put(name, List.of(value)));
            read.set(form.read(new Answers(form.fields(), sent), pen));
            return site;
        });
        return read.get();
    }

    private Body body(RecordId id) {
        return journal.read(records -> records.find(id)).orElseThrow().body();
    }

    private RecordId add(Body body) {
        return journal.write(null, null, pen -> pen.add(body));
    }
}
