package riffle.models.timing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import riffle.estimates.forecast.DailyCount;

class CatchDoubtsTest {
    private static final List<DailyCount> RUN = run(1);

    @Test
    void wholeTablesRaiseNone() {
        for (long seed = 0; seed < 50; seed++) {
            assertThat(catches(run(seed).stream()).doubts()).as("seed %d", seed).isEmpty();
        }
    }

    @Test
    void zerosLeftOutAreNoticedInATableOrInOneSeason() {
        int year = RUN.get(0).date().getYear();

        assertThat(catches(RUN.stream().filter(count -> count.fish() > 0)).doubts())
                .singleElement()
                .asString()
                .contains("none of 0 in any season");
        assertThat(catches(RUN.stream()
                                .filter(count ->
                                        count.fish() > 0 || count.date().getYear() != year))
                        .doubts())
                .singleElement()
                .asString()
                .contains("none of 0 in " + year + ".");
    }

    @Test
    void aStrayDateIsNamed() {
        LocalDate stray = LocalDate.of(RUN.get(0).date().getYear(), 11, 5);

        assertThat(catches(Stream.concat(
                                RUN.stream(),
                                Stream.of(new DailyCount(stray, RUN.get(0).gear(), 30, 1))))
                        .doubts())
                .singleElement()
                .asString()
                .contains(stray.toString());
    }

    @Test
    void aLimitBeyondTheSeasonDoesNotPassForADayInIt() {
        assertThat(Stream.of(-200.0, 138.0, 504.0).map(catches(RUN.stream())::shown))
                .containsExactly("14 Jun of an earlier season", "18 May", "18 May of a later season");
    }

    private static List<DailyCount> run(long seed) {
        return new SimulatedRun(new SimulatedRun.Design(8, 130, 10, 14, 2000, List.of(0.04), 3), seed).counts;
    }

    private static Catches catches(Stream<DailyCount> counts) {
        return new Catches(counts.toList(), SeasonStart.given(1, List.of()), Map.of());
    }
}
