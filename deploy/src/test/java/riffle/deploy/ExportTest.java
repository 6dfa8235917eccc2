package riffle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static riffle.deploy.Commands.export;
import static riffle.deploy.Commands.riffle;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.companion.office.Companion;
import riffle.companion.table.Template;
import riffle.protocol.journal.Journal;
import riffle.protocol.record.RecordId;
import riffle.protocol.station.Detection;
import riffle.protocol.station.Reading;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.trap.Catch;
import riffle.protocol.trap.Conditions;
import riffle.protocol.trap.Fish;
import riffle.protocol.trap.Habitat;
import riffle.protocol.trap.HatcheryRelease;
import riffle.protocol.trap.LifeStage;
import riffle.protocol.trap.Release;
import riffle.protocol.trap.Site;
import riffle.protocol.trap.Stall;
import riffle.protocol.trap.Study;
import riffle.protocol.trap.Trap;
import riffle.protocol.trap.Visit;
import riffle.protocol.trap.VisitEnd;
import riffle.testing.CommandOutcome;

/** What goes out, and that it comes back in. */
class ExportTest {
    private static final List<String> TABLES = List.of(
            "sites",
            "visits",
            "catch",
            "releases",
            "hatchery-releases",
            "stalls",
            "detections",
            "readings",
            "receiver-events");
    private static final Set<String> NAMES_OF_RECORDS =
            Set.of("id", "visit_id", "site_id", "trap_id", "corrected", "file");

    private Path folder;
    private Path data;

    @BeforeEach
    void enterOneOfEverything(@TempDir Path temporary) throws IOException {
        folder = temporary;
        data = folder.resolve("data");
        Instant may = Instant.parse("2026-05-02T12:10:11Z");
        try (Journal journal = Journal.open(data, "trap", InstantSource.fixed(may.plusMillis(86_400_123)))) {
            journal.write("AB", null, pen -> {
                RecordId study = pen.add(new Study("=1+1", "Credit, \"quoted\""));
                RecordId main = pen.add(site(study, "Mainstem", null));
                RecordId side = pen.add(site(study, "@Côté", main));
                pen.add(site(study, "No trap yet", side));
                RecordId cone = pen.add(new Trap(main, "Cone", Trap.Gear.SCREW_TRAP));
                RecordId fence = pen.add(new Trap(side, "Fence", Trap.Gear.FENCE));
                RecordId visit = pen.add(new Visit(
                        cone,
                        may,
                        may.minusSeconds(80_000),
                        Visit.Status.IMPAIRED,
                        "-log",
                        5.5,
                        7000,
                        true,
                        new Conditions(-0.5, 12.125, 1.2, 3.4, 20.0),
                        "AB",
                        "'=kept"));
                pen.add(new VisitEnd(visit, may.plusSeconds(3600), false, false, 6.0, "+reset"));
                Fish marked = new Fish("coho", LifeStage.SMOLT, Fish.Origin.HATCHERY, true, "fall", "anal");
                pen.add(Catch.of(visit, marked, 3)
                        .dead(1)
                        .forkLengthMm(98.5)
                        .weightG(9.125)
                        .note("=HYPERLINK(\"x\")")
                        .build());
                pen.add(Catch.of(visit, Fish.of("coho", LifeStage.SMOLT, null), 1250)
                        .plusCount(true)
                        .build());
                RecordId second = pen.add(Visit.undescribed(fence));
                pen.add(Catch.tally(second, Fish.of("chum", null, null)));
                pen.add(Catch.tally(second, Fish.of("chum", null, null)));
                pen.add(Catch.of(second, Fish.of("steelhead", LifeStage.ADULT, null), 0)
                        .upstream(true)
                        .build());
                pen.add(Visit.undescribed(cone));
                pen.add(new Stall(cone, 180, 600L));
                pen.add(new HatcheryRelease(
                        main,
                        "Pond",
                        LocalDate.parse("2026-05-01"),
                        LocalDate.parse("2026-05-04"),
                        "coho",
                        50_000,
                        12_500,
                        9000,
                        41.5,
                        "Volitional"));
                return pen.add(new Release(
                        side,
                        main,
                        may.minusSeconds(90_000),
                        marked,
                        500,
                        Release.Source.UPSTREAM,
                        100,
                        2,
                        true,
                        "Dusk",
                        new Conditions(9.0, 3.0, null, null, null),
                        List.of(98.0, 101.5)));
            });
            journal.log(
                    "simulated",
                    List.of(
                            new Reading("water", Reading.Quantity.WATER_CELSIUS, -0.062),
                            new Detection(
                                    "bridge",
                                    null,
                                    "01-02",
                                    "3DD.003BC0FFEE",
                                    LocalDateTime.parse("2026-05-02T07:00:00.250"),
                                    ZoneId.of("America/Vancouver"),
                                    true,
                                    12L,
                                    -66.5,
                                    "Checksum"),
                            ReceiverEvent.unparsed("bridge", "no\u0001ise\\", "not a message"),
                            new ReceiverEvent("bridge", ReceiverEvent.EventType.CLOCK, may, null, null, 8L)));
        }
        load("""
                Date and Time (UTC),Receiver,Transmitter,Sensor Value,Sensor Unit,Station Name,Latitude,Longitude
                2024-05-01 00:00:00,VR2W-100001,A69-1601-1,,,Upper,49.5,-123.25
                2024-05-02 00:00:00,VR2W-100002,A69-1601-1,,,Left,,
                2024-05-03 00:00:00,VR2W-100004,A69-1601-1,,,Mouth,,
                2024-05-01 06:00:00,VR2W-100001,A69-9002-2,7,ADC,Upper,49.5,-123.25
                2024-05-02 06:00:00,VR2W-100003,A69-9002-2,,,Right,,
                2024-05-01 07:00:00,VR2W-100001,A69-1601-3,,,Upper,49.5,-123.25
                2024-05-04 07:00:00,VR2W-100004,A69-1601-3,,,Mouth,,
                """);
        load(" ID,PARAM,Date,Flow,SYM\n08GA043,1,1968/01/01,4.64,B\n");
        load("Date and Time (UTC),Receiver,Description,Data,Units\n2024-05-01 00:00:00,VR2W-100001,Battery,3.5,V\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tables", "everything.xlsx"})
    void everyTableImportsBackWithoutLossAndAddsNothingWhereItCameFrom(String name) {
        Path out = folder.resolve(name);
        Path copy = folder.resolve("copy");
        assertThat(riffle("export", "all", "--data", data, "--out", out).status())
                .isZero();
        CommandOutcome imported = riffle("import", out, "--data", copy);

        assertThat(imported.status()).as(imported.err()).isZero();
        for (String table : TABLES) {
            assertThat(contents(table, copy))
                    .as(table)
                    .isNotEmpty()
                    .containsExactlyInAnyOrderElementsOf(contents(table, data));
        }
        int records = export("records", data).size();
        assertThat(riffle("import", out, "--data", data).status()).isZero();
        assertThat(export("records", data)).hasSize(records);
    }

    @Test
    void aTimeOfSettingThatOnlyFollowsFromTheVisitBeforeIsNoNews() throws IOException {
        load(
                "site,date,time,species,count,zone\nWeir,2024-05-01,08:00,coho,10,UTC\nWeir,2024-05-02,08:00,coho,20,UTC\n");
        Path visits = Files.writeString(
                folder.resolve("visits.csv"),
                riffle("export", "visits", "--data", data).out());

        assertThat(export("visits", data))
                .anyMatch(row -> row.get("fishing_since").startsWith("2024-05-01T08:00"));
        assertThat(riffle("import", visits, "--data", data).out()).contains("Nothing new");
    }

    @Test
    void theCatchAloneIsEnoughToComeBack() throws IOException {
        Path copy = folder.resolve("copy");
        riffle(
                "import",
                Files.writeString(
                        folder.resolve("catch.csv"),
                        riffle("export", "catch", "--data", data).out()),
                "--data",
                copy);

        assertThat(export("catch", copy))
                .extracting(row -> row.get("visit_start") + " " + row.get("count"))
                .containsExactlyInAnyOrderElementsOf(export("catch", data).stream()
                        .map(row -> row.get("visit_start") + " " + row.get("count"))
                        .toList());
    }

    @Test
    void noSpreadsheetRunsAUsersText() throws IOException {
        Path workbook = folder.resolve("catch.xlsx");
        riffle("export", "catch", "--data", data, "--out", workbook);

        assertThat(export("catch", data)).extracting(row -> row.get("note")).contains("'=HYPERLINK(\"x\")");
        try (ZipFile zip = new ZipFile(workbook.toFile())) {
            assertThat(new String(
                            zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml"))
                                    .readAllBytes(),
                            UTF_8))
                    .contains("<t>=HYPERLINK(")
                    .doesNotContain("<f>");
        }
    }

    @ParameterizedTest
    @EnumSource(value = Template.class, names = "STRATA|ADULT_.*", mode = EnumSource.Mode.MATCH_NONE)
    void aTemplateNeedsNoMapping(Template template) throws IOException {
        Path file = folder.resolve("blank.xlsx");
        riffle("template", template, "--out", file);
        JsonNode found = riffle("inspect", file, "--json").json();

        assertThat(found.get("format").asText()).startsWith("riffle-");
        assertThat(found.get("questions")).isEmpty();
        riffle("template", template, "--out", file).assertRefused("may have been filled in");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "surveys | 2026-04-01,5,20,3",
                "counts | 2026-04-01,Canyon,coho,3",
                "angling | 2026-04-01,,,,,1,0",
                "tags | 15,2026-04-01,wild",
                "ages | 2026-04-01,,wild,2.2"
            })
    void anAdultTemplateFilledInLoadsWithNoColumnPassedOver(String table, String row) throws IOException {
        Path file = Files.writeString(
                folder.resolve("adult-" + table + ".csv"),
                riffle("template", "adult-" + table).out() + row + "\n");
        CommandOutcome loaded = riffle(
                "study", "load", file, "--data", folder.resolve("adults"), "--study", "Adults", "--species", "coho");

        assertThat(loaded.succeeded()).contains("1 row added");
        assertThat(loaded.err()).isEmpty();
    }

    @Test
    void theStrataTemplateFilledInGivesAnEstimate() throws IOException {
        Path file = Files.writeString(
                folder.resolve("strata.csv"), riffle("template", "strata").out() + "1,,,,99,49,9,,\n");

        assertThat(riffle("estimate", "stratified", file, "--json")
                        .json()
                        .at("/estimates/total/value")
                        .asDouble())
                .isEqualTo(50 * 100 / 10 - 1);
    }

    @Test
    void markGetsAHistoryForEachTag() {
        assertThat(riffle("export", "mark", "--data", data, "--stations", "Upper,Left+Right,Mouth")
                        .out())
                .isEqualTo("""
                /* 3 occasions: Upper, Left+Right, Mouth */
                /* A69-1601-1 */ 111 1;
                /* A69-1601-3 */ 101 1;
                /* A69-9002-2 */ 110 1;
                """);
        assertThat(riffle("export", "mark", "--data", data).err()).contains("Upper, Left, Right, Mouth. Check it");
        riffle("export", "mark", "--data", data, "--stations", "Upper,Sea")
                .assertRefused("No tag was heard at \"Sea\"");
    }

    @Test
    void actelGetsItsFourTables() throws IOException {
        Path out = folder.resolve("actel");
        riffle("export", "actel", "--data", data, "--out", out);

        assertThat(Files.readAllLines(out.resolve("detections.csv")))
                .hasSize(8)
                .startsWith(
                        "Timestamp,Receiver,CodeSpace,Signal,Sensor.Value,Sensor.Unit",
                        "2024-05-01 00:00:00,100001,A69-1601,1,,",
                        "2024-05-01 06:00:00,100001,A69-9002,2,7,ADC");
        assertThat(Files.readAllLines(out.resolve("deployments.csv")))
                .hasSize(5)
                .contains("100001,Upper,2024-04-30 23:59:59,2024-05-01 07:00:01");
        assertThat(Files.readAllLines(out.resolve("spatial.csv"))).contains("Upper,49.5,-123.25,A4,River,Hydrophone");
        assertThat(Files.readAllLines(out.resolve("biometrics.csv"))).hasSize(4);
    }

    @Test
    void btspasGetsWeeksWithRecapturesUnderTheirReleaseAndNaWhereNothingWasFished() throws IOException {
        load("""
                site,date,species,count,released,recaptured,zone
                Weir,2024-05-01,coho,10,,,UTC
                Weir,2024-05-07,coho,20,100,,UTC
                Weir,2024-05-08,coho,30,,9,UTC
                Weir,2024-05-22,coho,40,50,4,UTC
                """);

        assertThat(riffle("export", "btspas", "--data", data, "--site", "Weir")
                        .out()
                        .lines())
                .containsExactly(
                        "time,n1,m2,u2,sampfrac,start",
                        "1,100,9,30,1,2024-05-01",
                        "2,0,0,30,0.18320610687,2024-05-08",
                        "3,0,0,NA,0,2024-05-15",
                        "4,50,4,40,0.923076923077,2024-05-22");
    }

    @Test
    void theExportPageGivesOtherProgramsWhatTheCommandDoes() throws Exception {
        load(
                "site,date,species,count,released,recaptured,zone\nWeir,2024-05-07,coho,20,100,,UTC\nWeir,2024-05-08,coho,30,,9,UTC\n");
        InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        try (Companion companion = Companion.withEmbeddedBroker(data, any, any)) {
            Crew office = new Crew(companion.port());
            String link = office.read("/export")
                    .replaceFirst("(?s).*href=\"([^\"]*)\">Weir, 2024: coho.*", "$1")
                    .replace("&amp;", "&");

            assertThat(office.read(link))
                    .isEqualTo(riffle("export", "btspas", "--data", data, "--site", "Weir")
                            .out());
            assertThat(office.read("/export/for/mark"))
                    .isEqualTo(riffle("export", "mark", "--data", data).out());
            riffle("export", "actel", "--data", data, "--out", folder.resolve("actel"));
            Path zip = HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(URI.create(office.url("/export/for/actel")))
                                    .build(),
                            HttpResponse.BodyHandlers.ofFile(folder.resolve("actel.zip")))
                    .body();
            try (ZipFile tables = new ZipFile(zip.toFile())) {
                assertThat(tables.size()).isEqualTo(4);
                for (var table : Collections.list(tables.entries())) {
                    assertThat(tables.getInputStream(table))
                            .hasBinaryContent(
                                    Files.readAllBytes(folder.resolve("actel").resolve(table.getName())));
                }
            }
        }
    }

    @Test
    void aRefusedImportMakesNoFolderAndSaysWhatToGive() throws IOException {
        Path table = Files.writeString(folder.resolve("sheet.csv"), "Day,No. fish\n2024-05-01,5\n");

        riffle("import", table, "--data", folder.resolve("new"))
                .assertRefused("--accept-columns", "No. fish = count", "--site", "Nothing was imported");
        riffle("import", table, "--data", folder.resolve("new"), "--zone", "Pacific")
                .assertRefused("--zone cannot be \"Pacific\"");
        riffle("import", table, "--data", folder.resolve("new"), "--column", "Fish=count")
                .assertRefused("--column names \"Fish\"");
        assertThat(folder.resolve("new")).doesNotExist();
    }

    private void load(String text) throws IOException {
        CommandOutcome outcome = riffle(
                "import", Files.writeString(Files.createTempFile(folder, "made-up", ".csv"), text), "--data", data);
        assertThat(outcome.status()).as(outcome.err()).isZero();
    }

    private static Site site(RecordId study, String name, RecordId flowsTo) {
        return new Site(
                study,
                name,
                ZoneId.of("America/Vancouver"),
                6,
                10,
                49.3,
                -124.3,
                flowsTo != null,
                flowsTo,
                List.of("coho", "chum"),
                LifeStage.SMOLT,
                15,
                true,
                new Habitat(4.1, 42_000.0));
    }

    private static List<Map<String, String>> contents(String table, Path from) {
        return export(table, from).stream()
                .<Map<String, String>>map(row -> row.entrySet().stream()
                        .filter(cell -> !NAMES_OF_RECORDS.contains(cell.getKey()))
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)))
                .toList();
    }
}
