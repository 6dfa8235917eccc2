package riffle.files.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import riffle.files.table.Findings;
import riffle.protocol.imported.Detail;
import riffle.protocol.station.Detection;

/** The formats and variants of which there is no real sample. The real ones are tested against their counts in deploy. */
class FormatsTest extends InOffice {
    @Test
    void fathomsDetectionsAreFoundAmongItsOtherRecordsAndMatchVuesOfTheSamePing() {
        Loading fathom = office.load("""
                \uFEFFVEMCO DATA LOG,2.0.0,vdat-9.3.0
                RECORD TYPE,FIELD,FIELD,FIELD,FIELD,FIELD,FIELD,FIELD,FIELD
                TEMP_DESC,Device Time (UTC),Time,Model,Serial Number,Ambient (deg C)
                DET_DESC,Device Time (UTC),Time,Model,Serial Number,Full ID,Raw Data,Signal Strength (dB),Station Name
                TEMP,2024-05-01 00:00:00,,VR2Tx,480001,9.5
                DET,2024-05-01 06:00:01.250731,2024-04-30 23:00:03.1,VR2Tx,480001,A69-9006-12,41,71.5,Mouth
                DET,2024-05-01 06:02:00.000100,,VR2Tx,480001,A69-9006-12,,,Mouth
                DET,2024-05-01 06:04:00.5,,VR2Tx,480001,A69-9006-1""");

        assertThat(fathom.reports().get(0).format()).isEqualTo("fathom");
        assertThat(fathom.reports().get(0).problems())
                .extracting(Findings.Problem::line)
                .containsExactly(8L);
        assertThat(office.detections().get(0).body())
                .isEqualTo(new Detection(
                        "VR2Tx-480001",
                        "480001",
                        null,
                        "A69-9006-12",
                        LocalDateTime.parse("2024-05-01T06:00:01.250"),
                        ZoneOffset.UTC,
                        false,
                        41L,
                        71.5,
                        null));

        Loading vue = office.load(
                VUE + "2024-05-01 06:00:01,VR2Tx-480001,A69-9006-12\n2024-05-01 07:00:00,VR2Tx-480001,A69-9006-12\n");

        assertThat(vue.effects().get(0).held()).isEqualTo(1);
        assertThat(office.heard()).hasSize(3);
    }

    @Test
    void vuesFirstLayoutHasNoZone() {
        String file = """
                Date/Time,Code Space,ID,Sensor 1,Units 1,Sensor 2,Units 2,Transmitter Name,Transmitter S/N,Receiver Name,Receiver S/N,Station Name,Station Latitude,Station Longitude
                2008-05-01 06:00:01,A69-1303,4021,2.5,m,,,,,VR2 5001,5001,Mouth,49.7,-123.2
                """;

        assertThat(Office.asked(office.load(file))).singleElement().asString().contains("--zone");
        office.load(file, "zone=UTC");
        assertThat(office.detections()).singleElement().satisfies(made -> {
            assertThat(made.body().tag()).isEqualTo("A69-1303-4021");
            assertThat(made.detail()).isEqualTo(Detail.at("Mouth", 49.7, -123.2).noted("sensor 2.5 m"));
        });
    }

    @Test
    void anSrx400CountsDaysFrom1899AndMixesInItsBattery() {
        office.load("""
                Environment history:
                changed: 43591 08:00:00
                Site number 3
                Active scan_table:
                CHANNEL  FREQUENCY
                   7      150.120 MHz
                Code_log data:
                    Start                                     Stop
                 Date   Time   Channel Code Antenna Power  Data  Events  Date   Time
                43591 09:10:11    7     21     1      90    N.A.      1      43591 09:10:11
                43591 10:00:00          Battery OK
                """, "zone=-07:00");

        assertThat(office.heard()).containsExactly("150.120-21 2019-05-06T16:10:11Z");
    }

    @Test
    void aLotekTagTakesTheFrequencyInForceAlsoAfterASpreadsheet() {
        String settings =
                "SRX800 / 800D Information:\nchanged: %s\nReceiver S/N:\t42\nCHANNEL\tFREQUENCY\tSTATUS\n10\t%s\tEnabled\n";
        office.load(
                settings.formatted("1/2/2019\t8:00:00", "148.1") + settings.formatted("1/5/2019\t8:00:00", "149.34")
                        + """
                ***** Data Segment *****
                ID + Sensor:
                Date\tTime\tChannel\tTag ID\tAntenna\tPower\tData
                1/6/2019\t9:00:00\t10\t96\tA0\t66\t4
                1/3/2019\t9:00:00\t10\t96\tA0\t66\t4
                1/3/2019\t9:00:00\t10\t96\tA0\t70\t4
                End of Data
                """,
                "zone=UTC");

        assertThat(office.heard())
                .containsExactly(
                        "148.100-96 2019-01-03T09:00:00Z",
                        "148.100-96 2019-01-03T09:00:00Z",
                        "149.340-96 2019-01-06T09:00:00Z");
        assertThat(office.detections().get(0).body().serial()).isEqualTo("000042");
    }

    @Test
    void oregonReadersWithSeveralAntennasAndTouchingHeadings() {
        office.load(
                "Reader: Mill  Site: M1\nD 2015-12-05 02:22:25.54 00:00:01.62 HA      900_226000584318 A2    9     .\n",
                "zone=UTC");
        office.load("""
                DTY          ARR           TRF TCHTTY            TAG         ANT   TSS      SCD
                S  2021-07-31 05:37:21.000 G   HDX A        900_226000584318 A3  568 /   589 M2
                I  2021-07-31 05:37:21.000 G   HDX A        900_226000584318 A3  568 /   589 M2
                """, "zone=UTC");

        assertThat(office.detections())
                .extracting(
                        made -> made.body().receiver(),
                        made -> made.body().antenna(),
                        made -> made.body().tag())
                .containsExactly(tuple("M1", "A2", "384.349EAF3E7E"), tuple("M2", "A3", "384.349EAF3E7E"));
    }

    @Test
    void hexAndDecimalCodesAreOneTagAndOneRead() {
        office.load("TAG: 01 06/05/2019 11:06:35.750 3DD.003BC0FFEE\n", "zone=UTC", "receiver=weir");
        Loading decimal = office.load("*TAG: 01 06/05/2019 11:06:35.750 989.001002504174\n", "zone=UTC");

        assertThat(decimal.effects().get(0).total()).isZero();
        assertThat(decimal.reports().get(0).notes()).anyMatch(note -> note.contains("held from weir"));
        assertThat(office.heard()).containsExactly("3DD.003BC0FFEE 2019-06-05T11:06:35.750Z");
    }

    @Test
    void deviceManagersExportAsCsv() {
        office.load(
                "Scan Date,Scan Time,Reader ID,Antenna ID,HEX Tag ID,DEC Tag ID\n9/6/2021,7:46:24,1,,3D9.1C2DF852FF,985.1210303\n",
                "zone=-08:00");

        assertThat(office.heard()).containsExactly("3D9.1C2DF852FF 2021-09-06T15:46:24Z");
    }

    @Test
    void theWaterSurveysDesktopAndDatamartFiles() {
        office.load(
                " ID,PARAM,Date,Flow,SYM\n04JD005,1,1968/01/01,4.64,B\n04JD005,1,1968/01/02,,\n\nDISCLAIMER: In no event shall the Crown be liable.\n");
        office.load("""
                ID,Date,Water Level / Niveau d'eau (m),Grade,Symbol / Symbole,QA/QC,Discharge / Débit (cms),Grade,Symbol / Symbole,QA/QC
                08GA043,2024-05-01T00:05:00-08:00,1.234,,,1,38.2,,,1
                """);

        assertThat(office.readings())
                .containsExactly(
                        "WSC 04JD005 flow_cms 1968-01-01T00:00:00Z 4.640",
                        "WSC 08GA043 flow_cms 2024-05-01T08:05:00Z 38.200",
                        "WSC 08GA043 level_metres 2024-05-01T08:05:00Z 1.234");
    }

    @Test
    void eachUsgsGaugeHasItsOwnColumnsAndALaterValueRevisesAnEarlier() {
        String file = """
                # made up
                agency_cd\tsite_no\tdatetime\t14_00060_00003\t14_00060_00003_cd
                5s\t15s\t20d\t14n\t10s
                USGS\t01000001\t2024-01-01\t%s\tP
                USGS\t01000001\t2024-01-02\tIce\tP
                # another
                agency_cd\tsite_no\tdatetime\t9_00010_00001\t9_00010_00001_cd\t8_00065_00003\t8_00065_00003_cd
                5s\t15s\t20d\t14n\t10s\t14n\t10s
                USGS\t01000002\t2024-01-01\t4.5\tA\t10\tA
                """;
        office.load(file.formatted("1000"));
        Loading approved = office.load(file.formatted("2000"));

        assertThat(Office.warnings(approved)).contains("1 reading differs", "Line 5: the value is not a number");
        assertThat(office.readings())
                .containsExactly(
                        "USGS 01000001 flow_cms 2024-01-01T00:00:00Z 56.634",
                        "USGS 01000002 level_metres 2024-01-01T00:00:00Z 3.048");
        office.withdraw(approved);
        assertThat(office.readings().get(0)).endsWith("28.317");
    }

    @Test
    void aLoggersDatesTakeTheOrderThatGivesEvenStepsAndOneDayAloneIsAsked() {
        String head = "\"Date Time, GMT-08:00\",\"Temp, °F (LGR S/N: 7)\"\n";

        assertThat(Office.asked(office.load(head + "03/04/21 23:00:00,41.0\n")))
                .singleElement()
                .asString()
                .contains("--date-order dmy");
        office.load(head + "03/04/21 23:00:00,41.0\n04/04/21 00:00:00,50.0\n");
        assertThat(office.readings())
                .containsExactly(
                        "HOBO 7 water_celsius 2021-04-04T07:00:00Z 5.000",
                        "HOBO 7 water_celsius 2021-04-04T08:00:00Z 10.000");
    }

    @Test
    void aThelmaCapture() {
        office.load("$1000042,1589557202,615,S64K,1285,0,24,69,11\r$1000042,1589557600,TBR Sensor,297,15,29,69,6\r");

        assertThat(office.heard()).containsExactly("S64K-1285 2020-05-15T15:40:02.615Z");
    }

    @Test
    void aThelmaCaptureKeepsEachDetectionsFrequency() {
        office.load("$1000042,1589557202,615,R64K,77,,24,69,11\r$1000042,1589557202,615,R64K,77,,24,71,12\r");

        assertThat(office.detections())
                .extracting(made -> made.body().tag() + " " + made.body().kilohertz())
                .containsExactlyInAnyOrder("R64K-77 69", "R64K-71kHz-77 71");
    }
}
