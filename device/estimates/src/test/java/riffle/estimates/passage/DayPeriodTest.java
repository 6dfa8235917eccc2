package riffle.estimates.passage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DayPeriodTest {
    /** Civil twilight by the Astronomical Almanac's low-precision formulas for the sun, worked separately in Python. */
    @ParameterizedTest
    @CsvSource({
        "48.8, -122.6, 2003-05-15T11:51:10Z, 2003-05-16T04:23:10Z",
        "39.7, -121.75, 2026-01-10T14:57:40Z, 2026-01-11T01:31:50Z",
        "64.7, -21.0, 2025-04-20T04:30:20Z, 2025-04-20T22:18:20Z",
        "-43.5, 172.6, 2025-10-31T16:41:00Z, 2025-11-01T07:46:10Z"
    })
    void dawnFollowsMorningTwilightAndDuskEndsAtEvenings(
            double latitude, double longitude, Instant light, Instant dark) {
        List<DayPeriod.Stretch> day =
                DayPeriod.between(light.minusSeconds(3600), dark.plusSeconds(3600), latitude, longitude);

        assertThat(day)
                .extracting(DayPeriod.Stretch::period)
                .containsExactly(DayPeriod.NIGHT, DayPeriod.DAWN, DayPeriod.DAY, DayPeriod.DUSK, DayPeriod.NIGHT);
        assertThat(day.get(1).from()).isCloseTo(light, within(3, ChronoUnit.MINUTES));
        assertThat(day.get(3).to()).isCloseTo(dark, within(3, ChronoUnit.MINUTES));
        assertThat(List.of(day.get(1).hours(), day.get(3).hours())).containsOnly(2.0);
    }

    @ParameterizedTest
    @CsvSource({"48.8, -122.6", "69.6, 19.0", "78, 179.9", "-54, -68"})
    void aYearIsFilledWithNoGapOrOverlapEvenUnderTheMidnightSun(double latitude, double longitude) {
        Instant from = Instant.parse("2025-01-01T00:00:00Z");
        Instant reached = from;
        for (DayPeriod.Stretch stretch :
                DayPeriod.between(from, from.plus(Duration.ofDays(365)), latitude, longitude)) {
            assertThat(stretch.from()).isEqualTo(reached);
            reached = stretch.to();
        }
        assertThat(reached).isEqualTo(from.plus(Duration.ofDays(365)));
    }
}
