package riffle.protocol.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import riffle.protocol.Samples;
import riffle.protocol.journal.Authorship;
import riffle.protocol.journal.Replica;
import riffle.protocol.journal.StreamHeader;
import riffle.protocol.record.RecordId;

/** A station that keeps to the protocol, and whose journal has been tampered with. */
class AuthorshipTest {
    private Network network;
    private Network.Node fence;
    private Network.Node trap;
    private RecordId visit;

    @BeforeEach
    void start() throws IOException {
        network = new Network();
        fence = network.station("fence", "River");
        trap = network.station("trap", "River");
        visit = Samples.visit(fence.journal);
        Samples.count(fence.journal, visit, 70);
        network.settle();
    }

    @AfterEach
    void stop() throws IOException {
        network.close();
    }

    @Test
    void aStationCannotContinueAnothersStreamAndItsOwnRecordsStillGoThrough() throws IOException {
        plant(trap, fencesStream(), 6, lastCount().replace("70", "9000"));
        Samples.count(trap.journal, visit, 1);
        network.settle();
        assertThat(Samples.total(network.companion.journal, visit)).isEqualTo(71);
        assertThat(network.companion.refusing(trap)).isTrue();
        assertThat(network.companion.refusing(fence)).isFalse();
        assertThat(trap.journal.replica().unconfirmedBy("companion"))
                .as("not falsely confirmed")
                .isEqualTo(1);
        network.sent.clear();
        network.settle();
        assertThat(network.sent)
                .as("nor sent for ever")
                .allSatisfy(packet -> assertThat(Wire.decode(packet.payload())).isNotInstanceOf(Message.Batch.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"fence", "companion"})
    void aStationCannotBeginAStreamInAnothersName(String name) throws IOException {
        plant(trap, new StreamHeader("00000000000000ff", "boot", name, "shared"), 1, lastCount());
        network.settle();
        assertThat(Samples.total(network.companion.journal, visit)).isEqualTo(70);
    }

    @Test
    void aStationCannotJoinAnothersBootAndSoMoveItsTimes() throws IOException {
        plant(trap, new StreamHeader("00000000000000ff", fencesStream().boot(), "trap", "shared"), 1, lastCount());
        network.settle();
        assertThat(Samples.total(network.companion.journal, visit)).isEqualTo(70);
    }

    @Test
    void recordsMadeBeforeAStationHadItsNameAreItsOwnAndNoOthers() throws IOException {
        StreamHeader unnamed = new StreamHeader("00000000000000ff", "boot", "station", "shared");
        plant(trap, unnamed, 1, lastCount());
        network.settle();
        plant(fence, unnamed, 2, lastCount());
        network.settle();
        assertThat(Samples.total(network.companion.journal, visit)).isEqualTo(140);
    }

    @Test
    void aRestoredCompanionTakesBackWhatItSealedAndNothingAltered() throws IOException {
        Replica.Stretch given = trap.journal.replica().after(fencesStream(), 0, 100);
        List<String> altered = given.records().stream()
                .map(record -> record.replace("\"count\":70", "\"count\":7"))
                .toList();
        network.companion.restore();
        Replica office = network.companion.journal.replica().guardedBy(network.authorship);
        assertThat(office.take(List.of(new Replica.Stretch(given.stream(), 1, altered, given.seals())), "trap", "river")
                        .refused())
                .hasSize(1);
        assertThat(office.take(List.of(given), "stranger", "another study").refused())
                .hasSize(1);
        assertThat(office.take(List.of(given), "trap", "river")).isEqualTo(new Replica.Taken(5, Set.of()));
        assertThat(Samples.total(network.companion.journal, visit)).isEqualTo(70);
    }

    @Test
    void aCompanionThatLostItsSecretGetsItsOwnRecordsBackOnlyWhenToldToBelieve() throws IOException {
        Samples.count(network.companion.journal, visit, 5);
        network.settle();
        network.authorship = new Authorship("another", name -> true);
        network.companion.restore();
        network.settle();
        assertThat(Samples.total(network.companion.journal, visit)).isEqualTo(70);
        network.authorship = Authorship.believing("another");
        network.companion.restart();
        network.settle();
        assertThat(Samples.total(network.companion.journal, visit)).isEqualTo(75);
        assertThat(network.companion.refusing(trap)).isFalse();
    }

    @Test
    void aRecordTooLargeToPassOnIsRefusedAndALargeOneGoesAlone() throws IOException {
        plant(trap, new StreamHeader("00000000000000fe", "boot", "trap", "shared"), 1, "x".repeat(1_100_000));
        plant(trap, new StreamHeader("00000000000000ff", "boot", "trap", "shared"), 1, "€".repeat(999_000));
        Samples.count(trap.journal, visit, 1);
        network.settle();
        assertThat(Samples.total(fence.journal, visit)).isEqualTo(71);
        assertThat(fence.journal.replica().held(List.of("00000000000000fe", "00000000000000ff")))
                .isEqualTo(Map.of("00000000000000fe", 0L, "00000000000000ff", 1L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"+999999999-01-01T00:00:00\"", "\"never\"", "null", "[[[[1]]]]"})
    void aDetectionThatCannotBeReadHoldsUpNothing(String time) throws IOException {
        String detection =
                "{\"kind\":\"detection\",\"version\":1,\"time\":\"2026-05-02T15:00:00Z\",\"uptime_ms\":1,\"clock\":\"gps\","
                        + "\"body\":{\"receiver\":\"r\",\"time\":%s,\"zone\":\"Z\",\"tag\":\"A69-1601-1\",\"test\":false}}";
        StreamHeader bulk = new StreamHeader("00000000000000ff", "boot", "trap", "bulk");
        plant(trap, bulk, 1, detection.formatted(time));
        plant(trap, bulk, 2, detection.formatted("\"2026-05-02T15:00:00\""));
        network.settle();
        long detections = network.companion.journal.read(records -> records.observations()
                .totals(records.observations().receivers().get(0))
                .detections());
        assertThat(detections).isEqualTo(1);
    }

    private StreamHeader fencesStream() {
        return fence.journal.replica().holdings().get(0).stream();
    }

    private String lastCount() {
        return fence.journal.replica().after(fencesStream(), 4, 1).records().get(0);
    }

    private static void plant(Network.Node node, StreamHeader stream, long sequence, String record) {
        assertThat(node.journal
                        .replica()
                        .accept(List.of(new Replica.Stretch(stream, sequence, List.of(record))), "", ""))
                .isEqualTo(1);
    }
}
