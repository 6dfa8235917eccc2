package riffle.companion.table;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import riffle.estimates.result.Table;
import riffle.estimates.season.Season;
import riffle.estimates.trap.Stratum;
import riffle.models.river.Truth;
import riffle.models.season.EvenSeason;
import riffle.models.spline.SplineStratum;

/** A simulated site's strata and truth, as tables. */
public final class SimulatedTables {
    private SimulatedTables() {}

    /** A stratum for each trial, or else for each week with its share fished. */
    public static Table strata(Season season, boolean byTrial) {
        if (byTrial) {
            return new Table.Builder<>(season.strata())
                    .text("stratum", "", Stratum::label)
                    .date("start", "", Stratum::start)
                    .date("end", "", Stratum::end)
                    .count("released", "", Stratum::released)
                    .count("recaptured", "", Stratum::recaptured)
                    .count("unmarked", "", Stratum::unmarked)
                    .build("strata", "");
        }
        return new Table.Builder<>(new EvenSeason(season, 7, false).strata(List.of("log_flow")))
                .text("week", "", SplineStratum::label)
                .count("released", "", SplineStratum::released)
                .count(
                        "recaptured",
                        "",
                        week -> week.recaptured().stream()
                                .mapToLong(count -> count)
                                .sum())
                .count("unmarked", "", SplineStratum::unmarked)
                .count("clipped", "", SplineStratum::clipped)
                .decimal("sampled", "", week -> Math.round(1000 * week.sampled()) / 1000.0)
                .decimal(
                        "log_flow",
                        "",
                        week -> Math.round(
                                        1000 * requireNonNull(week.covariates().get("log_flow")))
                                / 1000.0)
                .build("strata", "");
    }

    public static List<Table> truth(List<Truth> seasons) {
        record Group(int year, Truth.Fate fate) {}
        return List.of(
                new Table.Builder<>(seasons)
                        .count("season", "", Truth::year)
                        .count("total", "", Truth::total)
                        .count("wild", "", Truth::wild)
                        .count("hatchery", "", Truth::hatchery)
                        .build("truth", ""),
                new Table.Builder<>(seasons.stream()
                                .flatMap(season -> season.days().stream())
                                .toList())
                        .date("date", "", Truth.Day::date)
                        .count("wild", "", Truth.Day::wild)
                        .count("hatchery", "", Truth.Day::hatchery)
                        .percent("night_efficiency", "", Truth.Day::efficiency)
                        .build("truth_daily", ""),
                new Table.Builder<>(seasons.stream()
                                .flatMap(season -> season.groups().stream().map(fate -> new Group(season.year(), fate)))
                                .toList())
                        .date(
                                "last_day",
                                "",
                                group -> LocalDate.of(group.year(), Month.APRIL, 1)
                                        .plusDays(group.fate().group().lastDay()))
                        .count("clipped", "", group -> group.fate().group().clipped())
                        .percent("survival", "", group -> group.fate().survival())
                        .decimal("residence_days", "", group -> group.fate().meanDays())
                        .build("truth_groups", ""));
    }
}
