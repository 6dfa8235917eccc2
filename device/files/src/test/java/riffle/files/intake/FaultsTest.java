package riffle.files.intake;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.files.table.Findings;

/** The faults that users of receivers and loggers report, as they show in files. */
class FaultsTest extends InOffice {
    private static final String HOBO = "\"Date Time, GMT-08:00\",\"Water Temp, °C (LGR S/N: 7)\"\n";

    @Test
    void aReceiverKeptInLocalTime() {
        Loading events = office.load(
                "Date and Time (UTC),Receiver,Description,Data,Units\n2024-05-01 10:00:00,VR2W-123456,PC Time,2024-05-01 10:00:05 UTC-07:00,\n");
        office.load(pings(0, 1), "clock-zone=-07:00");

        assertThat(Office.warnings(events)).contains("7.00 hours behind", "--clock-zone");
        assertThat(office.heard()).containsExactly("A69-1601-77 2024-05-01T07:00:00Z");
    }

    @Test
    void aFileWithNoZoneStoresNothingUntilOneIsGivenAndAZoneDoesNotMoveAFileThatStatesOne() {
        Path biomark = office.file("TAG: 01 06/05/2019 11:06:35.750 3DD.003BC0FFEE\n");
        Path vue = office.file(pings(0, 1));

        assertThat(Office.asked(office.load(List.of(vue, biomark))))
                .singleElement()
                .asString()
                .contains("--zone");
        assertThat(office.records()).isZero();
        office.load(List.of(vue, biomark), "zone=America/Vancouver");
        assertThat(office.heard())
                .containsExactly("A69-1601-77 2024-05-01T00:00:00Z", "3DD.003BC0FFEE 2019-06-05T18:06:35.750Z");
    }

    @Test
    void oneMemoryDownloadedUnderTwoZones() {
        assertThat(Office.warnings(office.load(pings(0, 300)))).isEmpty();
        assertThat(Office.warnings(office.load(pings(300, 600)))).isEmpty();
        assertThat(Office.warnings(office.load(VUE + pings(0, 600, Duration.ofHours(-7)))))
                .contains("shifted copy", "exactly 7 hours");
    }

    @Test
    void bothCopiesInOneExport() {
        assertThat(Office.warnings(office.load(pings(0, 300) + pings(0, 300, Duration.ofHours(1)))))
                .contains("exactly 1 hour away");
    }

    @Test
    void aTagThatPingsOnTheMinuteIsNoCopyOfItself() {
        String rows = IntStream.range(0, 1200)
                .mapToObj(minute ->
                        LocalDateTime.parse("2024-05-01T00:00:01").plusMinutes(minute) + ",VR2W-123456,A69-1601-77\n")
                .collect(Collectors.joining());

        assertThat(Office.warnings(office.load(VUE + rows))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1980, 'decades ago, in 1980'", "2061, 'in the future, in 2061'"})
    void aClockDecadesOffIsImportedAndMarked(String year, String warning) {
        Loading loading = office.load(pings(0, 5).replace("2024", year));

        assertThat(Office.warnings(loading)).contains("5 rows, the first on line 2: dated " + warning);
        assertThat(office.detections()).hasSize(5).allMatch(made -> made.body().doubt() != null);
    }

    @Test
    void datesOutsideTheDeployment() {
        Loading loading = office.load(pings(0, 2) + pings(0, 2, Duration.ofDays(40)), "deployed=2024-04-20/2024-05-31");

        assertThat(Office.warnings(loading)).contains("2 rows, the first on line 4: dated outside the deployment");
        assertThat(office.detections())
                .extracting(made -> made.body().doubt())
                .containsExactly(null, null, "outside the deployment", "outside the deployment");
    }

    @Test
    void aReleaseTimedInAnotherZoneThanItsRecaptures() {
        Loading loading = office.load(
                List.of(
                        office.file(
                                "site,date,time,species,release_id,released\nWeir,2024-05-01,2024-05-01T18:00:00-07:00,coho,4,100\n"),
                        office.file(
                                "site,date,time,species,release_id,count\nWeir,2024-05-01,2024-05-01T20:00:00Z,coho,4,9\n")),
                "zone=-07:00");

        assertThat(Office.warnings(loading)).contains("recaptured before it was made");
    }

    @Test
    void aMissingSerialNumberOrBlanksAfterIt() {
        Loading loading = office.load(
                VUE
                        + "2024-05-01 00:00:00,VR2W-123456  ,A69-1601-77\n2024-05-01 00:05:00,,A69-1601-77\n2024-05-01 00:09:00,VR2W-,A69-1601-77\n");

        assertThat(office.detections()).extracting(made -> made.body().serial()).containsExactly("123456", null, null);
        assertThat(Office.warnings(loading)).contains("--receiver");
    }

    @Test
    void aDownloadCorruptAtItsEndIsCompletedByTheNext() {
        String whole = pings(0, 10);
        byte[] corrupt = (whole.substring(0, whole.length() - 90) + "\0\0\u00ff\u00fe\n\u0001\u0002")
                .getBytes(StandardCharsets.ISO_8859_1);
        Loading first = office.load(List.of(office.file(corrupt)));

        assertThat(first.reports().get(0).problems())
                .extracting(Findings.Problem::line)
                .contains(10L);
        assertThat(office.heard()).hasSize(8);
        assertThat(office.load(whole).effects().get(0).total()).isEqualTo(2);
        assertThat(office.heard()).hasSize(10).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date and Time (UTC),Receiver,Transmitter,Sensor Value,Sensor Unit\n2024-05-01 00:00:00,VR2W-123456,A69-9002-4043,,\n2024-05-01 00:01:07,VR2W-123456,A69-9002-4043,,\n",
                "Date and Time (UTC),Receiver,Transmitter,Sensor Value\n2024-05-01 00:00:00,VR2W-123456,A69-9001-30444\n2024-05-01 00:01:07,VR2W-123456,A69-9001-30444\n",
                "TAG: 01 06/05/2019 11:06:35.750 989.001002504174\r\nTAG: 01 06/05/2019 11:06:36.750 989.001002504174\r\n",
                "D 2018-11-28 11:47:43.13 00:00:00.80 HW 0000_0000000000001283    9   496\nD 2018-11-28 11:48:43.13 00:00:00.80 HW 0000_0000000000001283    9   496\n",
                "SRX600 Information:\nchanged: 01/24/19  16:16:59\n 63 149.630 Enabled\n** Data Segment **\n01/24/19  16:17:02  63  186  AH0  208\n01/24/19  16:17:09  63  186  AH0  208\n"
            })
    void whereverAFileIsCutNoWrongTagComesOfIt(String text) {
        for (int length = text.lastIndexOf('\n', text.length() - 2) + 1; length < text.length(); length++) {
            Report report = office.inspect(text.substring(0, length));

            assertThat(report.contents().distinctTags())
                    .as(text.substring(0, length))
                    .isEqualTo(1);
        }
    }

    @Test
    void aNewTagAtTheVeryEndMayBeCut() {
        assertThat(office.inspect(VUE + "2024-05-01 00:00:00,VR2W-123456,A69-9001-30")
                        .warnings())
                .anyMatch(warning -> warning.contains("may be cut short"));
    }

    @Test
    void aReadingCutInItsDigitsIsLeftOut() {
        Report report = office.inspect(HOBO + "05/24/18 15:00:00,16.463\n05/24/18 16:00:00,1");

        assertThat(report.contents().records()).isEqualTo(1);
        assertThat(report.problems()).extracting(Findings.Problem::line).containsExactly(3L);
    }

    @Test
    void secondsLostToASpreadsheetAreWarnedOfAndNoRowIsLost() {
        String file = VUE + "5/21/2024 9:54,VR2W-123456,A69-1601-77\n5/21/2024 9:54,VR2W-123456,A69-1601-77\n";

        assertThat(Office.warnings(office.load(file))).contains("2 rows, the first on line 2: the time has no seconds");
        assertThat(office.load(file).effects().get(0).total()).isZero();
        assertThat(office.heard()).hasSize(2);
    }

    @Test
    void headingsInAnotherCaseAndOrderWithANewColumn() {
        office.load(
                "RECEIVER,quality,TRANSMITTER,date_and_time_utc\nVR2W-123456,0.9,A69-1601-77,2024-05-01 00:00:00\n");

        assertThat(office.heard()).containsExactly("A69-1601-77 2024-05-01T00:00:00Z");
    }

    @Test
    void falseCodesAreNamedAndKept() {
        Loading loading = office.load(pings(0, 5) + "2024-05-02 00:00:00,VR2W-123456,A69-1601-78\n");

        assertThat(Office.warnings(loading))
                .contains("heard only once", "A69-1601-78")
                .doesNotContain("A69-1601-77");
        assertThat(office.heard()).hasSize(6);
    }

    @Test
    void gaugesThatKeepStandardTimeBesideThoseThatChange() {
        office.load("""
                agency_cd\tsite_no\tdatetime\ttz_cd\t1_00010\t1_00010_cd
                USGS\t01000001\t2024-11-03 01:30\tPDT\t8\tP
                USGS\t01000001\t2024-11-03 01:30\tPST\t7\tP
                USGS\t01000002\t2024-07-01 01:30\tPST\t6\tP
                """, "zone=America/Los_Angeles");
        office.load(" ID,PARAM,Date,Flow,SYM\n08GA043,1,2024/07/01,5,\n", "zone=America/Los_Angeles");

        assertThat(office.readings())
                .containsExactly(
                        "USGS 01000001 water_celsius 2024-11-03T08:30:00Z 8.000",
                        "USGS 01000001 water_celsius 2024-11-03T09:30:00Z 7.000",
                        "USGS 01000002 water_celsius 2024-07-01T09:30:00Z 6.000",
                        "WSC 08GA043 flow_cms 2024-07-01T00:00:00Z 5.000");
    }

    @Test
    void anUnpluggedProbeIsNotZeroDegrees() {
        Loading loading = office.load(HOBO
                + "05/24/18 15:00:00,11.5\n05/24/18 16:00:00, \n05/24/18 17:00:00,-888.88\n05/24/18 18:00:00,0.0\n");

        assertThat(office.readings()).hasSize(2);
        assertThat(loading.reports().get(0).problems())
                .extracting(Findings.Problem::line)
                .containsExactly(4L);
        assertThat(Office.warnings(loading)).contains("Line 5: the temperature jumps to exactly 0");
    }

    @Test
    void aLoggersUnitThatCannotBeRightIsAsked() {
        String file = HOBO + "05/24/18 15:00:00,50.0\n";

        assertThat(Office.asked(office.load(file))).singleElement().asString().contains("--temperature-unit F");
        office.load(file, "temperature-unit=F");
        assertThat(office.readings()).singleElement().asString().endsWith(" 10.000");
    }
}
