package riffle.instruments.receiver;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import riffle.protocol.station.Detection;
import riffle.protocol.station.ReceiverEvent;
import riffle.protocol.station.ReceiverEvent.EventType;

class ThelmaTest {
    private static final Instant ON_THE_TEN = Instant.ofEpochSecond(1_589_557_200);
    private static final String UNSET = "$1000042,0000002185,897,R64K,1023,,24,69,9\r";
    private static final String SET = "$1000042,1589557202,615,S64K,1285,0,24,69,11\r";

    private final Wire wire = new Wire(ReceiverSetup.Kind.THELMA, null);

    @Test
    void aFrequencyOtherThan69IsPartOfTheCode() {
        wire.hear("$1000042,1589557202,615,R64K,77,,24,69,1\r$1000042,1589557202,615,R64K,77,,24,71,2\r");
        assertThat(wire.detections())
                .extracting(Detection::tag, Detection::kilohertz)
                .containsExactly(tuple("R64K-77", 69), tuple("R64K-71kHz-77", 71));
    }

    @Test
    void anUnsetClockIsSetOnAWholeTenSecondsAndBetweenLines() {
        wire.hear(UNSET + "$10000");
        assertThat(wire.conversation.clockFault().orElseThrow()).contains("it is not set");
        assertThat(command(ON_THE_TEN)).isEmpty();
        wire.hear("42,0000002400,TBR Sensor,297,15,29,69,6\r");
        assertThat(command(ON_THE_TEN.plusSeconds(4))).isEmpty();
        assertThat(command(ON_THE_TEN.plusMillis(90))).contains("(+)1589557204");

        wire.hear("(+)1589557204ack01\rack02\r" + SET);
        assertThat(wire.conversation.clockFault()).isEmpty();
        assertThat(wire.events(EventType.UNPARSED)).isEmpty();
        assertThat(wire.events(EventType.MESSAGE))
                .extracting(ReceiverEvent::note)
                .containsExactly("It has taken the station's time");
    }

    @Test
    void aClockThatIsSetOrHasNotBeenSeenIsLeftAlone() {
        assertThat(command(ON_THE_TEN)).isEmpty();
        wire.hear(UNSET + SET);
        assertThat(command(ON_THE_TEN.plusSeconds(86_400))).isEmpty();
    }

    @Test
    void aReceiverThatIgnoresTheCommandIsTriedOnceAMinuteAndLosesNoLine() {
        wire.hear(UNSET);
        wire.hear(command(ON_THE_TEN).orElseThrow() + UNSET);
        assertThat(command(ON_THE_TEN.plusSeconds(10))).isEmpty();
        wire.nowMs += 60_000;
        assertThat(command(ON_THE_TEN.plusSeconds(60))).contains("(+)1589557261");
        assertThat(wire.detections()).hasSize(2);
        assertThat(wire.conversation.clockFault()).isPresent();
    }

    @Test
    void aBiomarkThatHasLostItsClockIsReportedAndNotSet() {
        Wire biomark =
                new Wire(ReceiverSetup.Kind.BIOMARK, null).hear("TAG: 01 01/01/2012 00:05:00.000 3DD.003BC0FFEE\r\n");
        assertThat(biomark.conversation.clockFault().orElseThrow()).contains("its maker's software");
        assertThat(biomark.conversation.setClock(ON_THE_TEN, 0)).isEmpty();
    }

    private Optional<String> command(Instant time) {
        return wire.conversation.setClock(time, wire.nowMs).map(bytes -> new String(bytes, US_ASCII));
    }
}
