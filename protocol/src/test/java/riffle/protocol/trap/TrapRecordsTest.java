package riffle.protocol.trap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import riffle.protocol.Samples;
import riffle.protocol.record.RecordId;

class TrapRecordsTest {
    private static final RecordId ID = new RecordId("0123456789abcdef", 1);

    @ParameterizedTest
    @CsvSource({
        "2026-05-02T06:59:00Z, 0, 2026-05-01",
        "2026-05-02T07:00:00Z, 0, 2026-05-02",
        "2026-05-02T12:59:00Z, 6, 2026-05-01",
        // 06:00 on the morning the clocks go forward is only five hours after midnight.
        "2024-03-10T13:00:00Z, 6, 2024-03-10",
    })
    void aTrapDayBeginsAtTheSitesHourInItsZone(Instant time, int hour, LocalDate day) {
        assertThat(Samples.site(ID, hour, 1).trapDay(time)).isEqualTo(day);
    }

    @ParameterizedTest
    @CsvSource({"2025-12-31, 1, 2025", "2025-09-30, 10, 2025", "2025-10-01, 10, 2026", "2026-06-01, 10, 2026"})
    void aSeasonTakesTheYearInWhichItEnds(LocalDate day, int startMonth, int season) {
        assertThat(Samples.site(ID, 0, startMonth).season(day)).isEqualTo(season);
    }

    @Test
    void spellingsOfASpeciesAndMarkAreOneFish() {
        assertThat(Fish.of(" Coho  Salmon", null, "Upper\u00a0Caudal "))
                .isEqualTo(Fish.of("coho", null, "upper caudal"));
        assertThat(Fish.of("coho", null, "None").mark()).isNull();
        assertThat(Fish.of("Atlantic salmon", null, null).species()).isEqualTo("atlantic salmon");
    }

    @Test
    void impossibleValuesAreRefusedWithTheirCause() {
        Fish marked = Fish.of("coho", null, "anal");
        assertThatThrownBy(() -> Samples.coho(ID, -4))
                .hasMessageContaining("cannot be negative")
                .hasMessageContaining("undo");
        assertThatThrownBy(() -> Catch.of(ID, marked, 2).dead(3).build())
                .hasMessageContaining("3 dead in a count of 2");
        assertThatThrownBy(() -> Catch.of(ID, marked, 2)
                        .plusCount(true)
                        .forkLengthMm(90.0)
                        .build())
                .hasMessageContaining("plus count");
        assertThatThrownBy(() -> new Conditions(52.0, null, null, null, null)).hasMessageContaining("°C");
        assertThatThrownBy(() -> new Conditions(Double.NaN, null, null, null, null))
                .hasMessageContaining("temperature");
        assertThatThrownBy(() -> new Release(ID, null, null, Samples.COHO, 5, Release.Source.TRAP, 0, 0, false, null))
                .hasMessageContaining("mark is needed");
        assertThatThrownBy(() -> new Release(ID, null, null, marked, 5, Release.Source.TRAP, 0, 1, false, null))
                .hasMessageContaining("how many were held");
    }
}
