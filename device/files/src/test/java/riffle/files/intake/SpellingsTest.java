package riffle.files.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import riffle.files.table.InputFile;
import riffle.protocol.journal.Records;
import riffle.protocol.record.BadInputException;

/** One table, saved in the ways that people save it, and files that are no table at all. */
class SpellingsTest extends InOffice {
    private static final String CLEAN = """
            site,date,time,species,count,flow_cms,note
            Rivière,2024-05-13,08:30,coho,1250,1100.5,
            Rivière,2024-05-14,16:05,coho,7,13.125,ice
            """;

    static Stream<byte[]> saved() {
        Stream<String> texts = Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.strip(),
                CLEAN + "\u001a",
                CLEAN.replace(',', '\t').replace("1250", "1,250").replace("1100.5", "1,100.5"),
                CLEAN.replace(',', ';'),
                "sep=;\n"
                        + CLEAN.replace(',', ';')
                                .replace("1100.5", "1.100,5")
                                .replace("13.125", "13,125")
                                .replace("1250", "1.250"),
                CLEAN.replace("1250", "\"1,250\"")
                        .replace("1100.5", "1\u00a0100.5")
                        .replace("ice", "\"ice\n\""),
                CLEAN.replace("site,date,time,species,count,flow_cms", " Site , DATE,Time,Species,Count,Flow (cms)"),
                "Coho at the weir, 2024\n\n,,\n" + CLEAN + ",,,,,,\nTotal,,,,1257,,\nSource: field sheets\n",
                CLEAN.replace("note\n", "note\n,,,,fish,m³/s,\n"),
                CLEAN.replace("1100.5,", "1100.5,NA"),
                CLEAN.replace("1100.5,", "1100.5"),
                CLEAN.replace("2024-05-13", "5/13/2024")
                        .replace("2024-05-14", "5/14/24")
                        .replace("08:30", "8:30 AM")
                        .replace("16:05", "4:05:00 p.m."),
                CLEAN.replace("2024-05-13", "13.05.2024")
                        .replace("2024-05-14", "14.05.2024")
                        .replace("08:30", "830")
                        .replace("16:05", "16h05"),
                CLEAN.replace("2024-05-13", "13-May-24").replace("2024-05-14", "\"Tuesday, May 14th, 2024\""),
                CLEAN.replace("2024-05-13", "45425")
                        .replace("2024-05-14", "20240514")
                        .replace("08:30", "1899-12-30 08:30:00"));
        return Stream.concat(
                texts.map(text -> text.getBytes(UTF_8)),
                Stream.of("UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252")
                        .map(name -> CLEAN.getBytes(Charset.forName(name))));
    }

    @ParameterizedTest
    @MethodSource("saved")
    void readsLikeTheCleanOne(byte[] bytes) {
        assertIsTheCleanTable(office.load(List.of(office.file(bytes)), "zone=UTC"));
    }

    @Test
    void aWorkbookWithRealDatesAndTimesAndASheetOfNotes() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Read me").value(0, 0, "Counts by the weir crew");
            Worksheet sheet = workbook.newWorksheet("Catch");
            List<String[]> rows = CLEAN.lines().map(line -> line.split(",", -1)).toList();
            for (int r = 0; r < rows.size(); r++) {
                for (int c = 0; c < 7; c++) {
                    String cell = rows.get(r)[c];
                    if (r > 0 && c == 1) {
                        sheet.value(r, c, LocalDate.parse(cell));
                        sheet.style(r, c).format("d-mmm").set();
                    } else if (r > 0 && c == 2) {
                        sheet.value(r, c, LocalTime.parse(cell).toSecondOfDay() / 86_400.0);
                        sheet.style(r, c).format("h:mm").set();
                    } else if (cell.matches("[\\d.]+")) {
                        sheet.value(r, c, Double.valueOf(cell));
                    } else {
                        sheet.value(r, c, cell);
                    }
                }
            }
        }
        Loading loading = office.load(List.of(office.file(bytes.toByteArray())), "zone=UTC");

        assertIsTheCleanTable(loading);
        assertThat(loading.skipped()).singleElement().asString().contains("sheet Read me");
    }

    @Test
    void anotherCodePageIsSaidToBeAGuessAndCanBeGiven() {
        Path file = office.file(CLEAN.replace("Rivière", "Кола").getBytes(Charset.forName("windows-1251")));

        assertThat(office.intake(List.of(file)).inspection().reports().get(0).notes())
                .anyMatch(note -> note.contains("--encoding"));
        office.load(List.of(file), "zone=UTC", "encoding=windows-1251");
        assertThat(office.journal.read(Records::layout).sites().get(0).body().name())
                .isEqualTo("Кола");
    }

    @Test
    void aNumberThatCouldBeReadTwoWaysIsAsked() {
        String file = "site\tdate\tstatus\tflow_cms\nWeir\t2024-05-13\tworking\t1,250\n";

        assertThat(Office.asked(office.load(file, "zone=UTC")))
                .singleElement()
                .asString()
                .contains("\"1,250\"", "--decimal comma");
        office.load(file, "zone=UTC", "decimal=comma");
        assertThat(office.visits().get(0).visit().body().conditions().flowCms()).isEqualTo(1.25);
    }

    @Test
    void datesInTwoOrdersAreAsked() {
        assertThat(Office.asked(
                        office.load("date,count\n13/05/2024,1\n05/14/2024,2\n", "site=W", "species=coho", "zone=UTC")))
                .singleElement()
                .asString()
                .contains("--date-order");
    }

    @Test
    void aLoggersHeadingsHoldCommasWhateverSeparatesThem() {
        office.load("Date Time, GMT-04:00;Water Temp, °C (LGR S/N: 7)\n24/05/2018 15:01:00;16,463\n");

        assertThat(office.readings()).containsExactly("HOBO 7 water_celsius 2018-05-24T19:01:00Z 16.463");
    }

    @Test
    void aStrayQuoteCostsOneRow() {
        Report report = office.inspect(pings(0, 100).replaceFirst("Bridge", "\"Bridge"));

        assertThat(report.contents().records()).isEqualTo(99);
        assertThat(report.problems())
                .singleElement()
                .satisfies(problem -> assertThat(problem.cause()).contains("double quote"));
    }

    @Test
    void filesBeyondTheLimitsAreRefused() throws IOException {
        Path huge = folder.resolve("huge.csv");
        try (var sparse = Files.newByteChannel(
                huge, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE)) {
            sparse.position(InputFile.LARGEST).write(ByteBuffer.allocate(1));
        }
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
            zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write(new byte[2_000_000]);
        }

        assertRefused(huge, "huge.csv is over 2 GB");
        assertRefused(office.file(pings(0, 2) + "x".repeat(1_000_001) + "\n"), "line 4 is over a million characters");
        assertRefused(office.file(bomb.toByteArray()), "unpacks to over 1 GB, or holds more text than");
    }

    @Test
    void whatIsNoTableIsRefusedWithTheReason() {
        assertRefused(office.file(""), "is empty");
        assertRefused(
                office.file(new byte[] {1, 2, 0, 0, 0, 3, 4, 5, 0, 0, 6}), "export it as CSV with the maker's program");
        assertRefused(office.file(HexFormat.of().parseHex("d0cf11e0a1b11ae1")), "Save it as .xlsx");
        assertRefused(
                office.file(HexFormat.of().parseHex("504b030400000000")), "not an Excel workbook that can be read");
        assertRefused(
                office.file("Dear all, the trap is out.\nSee you, Monday\n"), "is not a format that Riffle knows");
        assertRefused(folder.resolve("absent.csv"), "absent.csv does not exist");
    }

    @Test
    void noDamageToAFileCausesAnythingButAMessage() {
        Random random = new Random(4);
        byte[] noise = ",;\"\n\t.-:/e09 \0é#".getBytes(UTF_8);
        List<String> files = List.of(
                CLEAN,
                pings(0, 2),
                "\"Date Time, GMT-08:00\",\"Temp, °F (LGR S/N: 7)\"\n01/13/17 01:00:00 AM,31.440\n",
                "agency_cd\tsite_no\tdatetime\ttz_cd\t1_00060\t1_00060_cd\nUSGS\t01000001\t2024-11-03 01:30\tPDT\t8\tP\n",
                "Tag Code,Event Type Name,Event Date Time Value\n3D9.1BF1D4D9F4,Mark,3/3/2010 12:00:00 PM\n",
                "SRX600 Information:\nchanged: 01/24/19  16:16:59\n 63 149.630 Enabled\nDate Time Channel Tag ID Antenna Power\n01/24/19  16:17:02  63  186  AH0  208\n",
                "DTY\tARR\tTAG\tANT\nS\t2021-08-01 13:52:02.500\t900_226000584318\tA1\nE\t2021-08-01 13:14:08.656\tG\tStarted\n");
        int read = 0;
        for (int trial = 0; trial < 700; trial++) {
            byte[] bytes = files.get(trial % files.size()).getBytes(UTF_8);
            for (int i = random.nextInt(3); i >= 0; i--) {
                bytes[random.nextInt(bytes.length)] = noise[random.nextInt(noise.length)];
            }
            Path file = office.file(bytes);
            try {
                read += office.intake(List.of(file), "zone=UTC", "accept")
                        .preview(office.journal)
                        .reports()
                        .size();
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining(file.getFileName().toString());
            }
        }
        assertThat(read).isGreaterThan(350);
    }

    private void assertRefused(Path file, String message) {
        assertThatThrownBy(() -> office.load(List.of(file)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private void assertIsTheCleanTable(Loading loading) {
        assertThat(Office.asked(loading)).isEmpty();
        assertThat(loading.reports().get(0).problems()).isEmpty();
        assertThat(office.catches()).containsExactly("2024-05-13T08:30:00Z coho 1250", "2024-05-14T16:05:00Z coho 7");
        assertThat(office.visits())
                .extracting(visit -> visit.visit().body().conditions().flowCms())
                .containsExactly(1100.5, 13.125);
        assertThat(office.journal.read(Records::layout).sites())
                .extracting(site -> site.body().name())
                .containsExactly("Rivière");
    }
}
