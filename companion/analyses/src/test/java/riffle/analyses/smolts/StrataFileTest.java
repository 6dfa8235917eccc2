package riffle.analyses.smolts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.estimates.trap.Stratum;
import riffle.protocol.record.BadInputException;
import riffle.protocol.trap.Release;

class StrataFileTest {
    private static final String CLEAN =
            "stratum,start,released,catch,recaptured\n1,2010-05-11,1000,2655,185\n2,2010-05-18,1000,1473,113\n";

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    static Stream<String> savedDifferently() {
        return Stream.of(
                CLEAN,
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace(',', '\t').replace("2655", "2,655").replace("1000", "1,000"),
                "sep=;\n"
                        + CLEAN.replace(',', ';')
                                .replace("2655", "2.655")
                                .replace("1000", "1.000")
                                .replace("185", "185,0"),
                CLEAN.replace("2655", "\"2,655\"").replace("1473", "1\u00a0473").replace("185", " 185.0 "),
                "Coho, 2010\n\n,,\n" + CLEAN.replace("released,catch", " Marks Released (M) ,CATCH")
                        + ",,,,\nTotal,,2000,4128,298\nSource: field sheets\n",
                CLEAN + ",,2000,4128,298\n",
                CLEAN + "1-2,,2000,4128,298\n",
                CLEAN + "2010 total,,2000,4129,298\n",
                CLEAN.replace("2010-05-11", "11-May-10").replace("2010-05-18", "18-May-10"),
                CLEAN.replace("2010-05-11", "5/11/2010").replace("2010-05-18", "5/18/2010"),
                "Stratum,First day,recaptures,unmarked,released\n1,2010-05-11,185,2470,1000\n2,2010-05-18,113,1360,1000");
    }

    @ParameterizedTest
    @MethodSource("savedDifferently")
    void aFileAsPeopleSaveItReadsLikeACleanOne(String text) throws IOException {
        assertIsTheCleanTable(read(text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void otherEncodingsKeepTheirAccents(String encoding) throws IOException {
        assertThat(read("période,released,catch,recaptured\nété,100,50,10\n".getBytes(Charset.forName(encoding))))
                .extracting(Stratum::label, Stratum::caught)
                .containsExactly(tuple("été", 50L));
    }

    @Test
    void anExcelWorkbookIsFoundByItsContent() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
            workbook.newWorksheet("Notes").value(0, 0, "Read me");
            Worksheet sheet = workbook.newWorksheet("Strata");
            List<String[]> rows = CLEAN.lines().map(line -> line.split(",", -1)).toList();
            for (int r = 0; r < rows.size(); r++) {
                for (int c = 0; c < 5; c++) {
                    String cell = rows.get(r)[c];
                    if (r == 0) {
                        sheet.value(2, c + 1, cell);
                    } else if (c == 1) {
                        sheet.value(r + 2, c + 1, LocalDate.parse(cell));
                    } else {
                        sheet.value(r + 2, c + 1, Double.valueOf(cell));
                    }
                }
            }
        }
        List<Stratum> strata = read(bytes.toByteArray());
        assertIsTheCleanTable(strata);
        assertThat(strata.get(0).where()).contains("sheet Strata, row 4");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "113|-113|row 3: recaptured is \"-113\", and a count cannot be negative",
                "113|NA|row 3: recaptured is missing",
                "113|11.5|row 3: recaptured is \"11.5\", which is not a whole number",
                ",1473,113|,14|row 3: recaptured is missing",
                "1473|100|row 3: there are more recaptures (113) than fish caught (100)",
                "1473|1,473|row 3: it has more cells than the header",
                "1473|1.473|row 3: catch is \"1.473\", where \".\" could mark thousands or decimals",
                "1473|99999999999|row 3: catch is \"99999999999\", which is over",
                "185|\"185|row 2: it has a double quote that is not closed",
                "2,2010-05-18|#REF!,2010-05-18|row 3: it begins with \"#REF!\" and holds numbers",
                "2,2010-05-18|1,2010-05-18|row 3: it repeats row 2 or its label",
                "2,2010-05-18|,|row 3: it has no label",
                "1,2010-05-11,1000,2655,185|May 11 to 17,,,,|row 2: released is missing",
                "2,2010-05-18,1000,1473,113|May 18 to 22,,1000 fish,1473 fish,113 fish|row 3: released is \"1000 fish\"",
                "recaptured|seen|row 1: there is no column called recaptured",
                "start|caught|row 1: columns \"caught\" and \"catch\" both mean catch",
                "2,2010-05-18,1000,1473,113|1,2010-05-11,1000,2655,185|row 3: it repeats row 2",
            })
    void aMistakeIsNamedWithItsFileAndRow(String clean, String wrong, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(clean, wrong).getBytes(UTF_8)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("strata.csv, " + message);
    }

    @Test
    void datesThatCouldBeReadTwoWaysAreLeftOutAndSaidSo() throws IOException {
        List<Stratum> strata = read(CLEAN.replace("2010-05-11", "1/5/2010")
                .replace("2010-05-18", "8/5/2010")
                .getBytes(UTF_8));
        assertThat(strata).extracting(Stratum::start).containsOnlyNulls();
        assertThat(notes).singleElement().asString().contains("dates are left out");
    }

    @Test
    void aHoldingTestReducesTheMarks() throws IOException {
        assertThat(read("released,unmarked,recaptured,held,held_died\n500,90,10,100,2\n".getBytes(UTF_8)))
                .extracting(Stratum::released, Stratum::marks)
                .containsExactly(tuple(500L, 490L));
    }

    @Property(tries = 300, seed = "5")
    void noDamageToAFileCausesAnythingButAMessage(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = CLEAN.getBytes(UTF_8);
        byte[] noise = ",;\"\n\t.-e09 \0é".getBytes(UTF_8);
        for (int i = random.nextInt(4); i >= 0; i--) {
            bytes[random.nextInt(bytes.length)] = noise[random.nextInt(noise.length)];
        }
        Path file = Files.write(Files.createTempFile("strata", ".csv"), bytes);
        try {
            assertThat(StrataFile.read(file, Release.Source.UPSTREAM, note -> {}))
                    .hasSizeBetween(1, 2);
        } catch (BadInputException e) {
            assertThat(e).hasMessageContaining(file.toString());
        } finally {
            Files.delete(file);
        }
    }

    private static void assertIsTheCleanTable(List<Stratum> strata) {
        assertThat(strata)
                .extracting(Stratum::label, Stratum::start, Stratum::marks, Stratum::caught, Stratum::recaptured)
                .containsExactly(
                        tuple("1", LocalDate.of(2010, 5, 11), 1000L, 2655L, 185L),
                        tuple("2", LocalDate.of(2010, 5, 18), 1000L, 1473L, 113L));
    }

    private List<Stratum> read(byte[] bytes) throws IOException {
        return StrataFile.read(Files.write(folder.resolve("strata.csv"), bytes), Release.Source.UPSTREAM, notes::add);
    }
}
