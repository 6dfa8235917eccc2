package riffle.companion.table;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.Month;
import java.util.List;
import riffle.estimates.result.Format;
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
                    .column("stratum", "", Format.TEXT, Stratum::label)
                    .column("start", "", Format.DATE, Stratum::start)
                    .column("end", "", Format.DATE, Stratum::end)
                    .column("released", "", Format.COUNT, Stratum::released)
                    .column("recaptured", "", Format.COUNT, Stratum::recaptured)
                    .column("unmarked", "", Format.COUNT, Stratum::unmarked)
                    .build("strata", "");
        }
        return new Table.Builder<>(new EvenSeason(season, 7, false).strata(List.of("log_flow")))
                .column("week", "", Format.TEXT, SplineStratum::label)
                .column("released", "", Format.COUNT, SplineStratum::released)
                .column(
                        "recaptured",
                        "",
                        Format.COUNT,
                        week -> week.recaptured().stream()
                                .mapToLong(count -> count)
                                .sum())
                .column("unmarked", "", Format.COUNT, SplineStratum::unmarked)
                .column("clipped", "", Format.COUNT, SplineStratum::clipped)
                .column("sampled", "", Format.DECIMAL, week -> Math.round(1000 * week.sampled()) / 1000.0)
                .column(
                        "log_flow",
                        "",
                        Format.DECIMAL,
                        week -> Math.round(
                                        1000 * requireNonNull(week.covariates().get("log_flow")))
                                / 1000.0)
                .build("strata", "");
    }

    public static List<Table> truth(List<Truth> seasons) {
        record Group(int year, Truth.Fate fate) {}
        return List.of(
                new Table.Builder<>(seasons)
                        .column("season", "", Format.COUNT, Truth::year)
                        .column("total", "", Format.COUNT, Truth::total)
                        .column("wild", "", Format.COUNT, Truth::wild)
                        .column("hatchery", "", Format.COUNT, Truth::hatchery)
                        .build("truth", ""),
                new Table.Builder<>(seasons.stream()
                                .flatMap(season -> season.days().stream())
                                .toList())
                        .column("date", "", Format.DATE, Truth.Day::date)
                        .column("wild", "", Format.COUNT, Truth.Day::wild)
                        .column("hatchery", "", Format.COUNT, Truth.Day::hatchery)
                        .column("night_efficiency", "", Format.PERCENT, Truth.Day::efficiency)
                        .build("truth_daily", ""),
                new Table.Builder<>(seasons.stream()
                                .flatMap(season -> season.groups().stream().map(fate -> new Group(season.year(), fate)))
                                .toList())
                        .column(
                                "last_day",
                                "",
                                Format.DATE,
                                group -> LocalDate.of(group.year(), Month.APRIL, 1)
                                        .plusDays(group.fate().group().lastDay()))
                        .column(
                                "clipped",
                                "",
                                Format.COUNT,
                                group -> group.fate().group().clipped())
                        .column(
                                "survival",
                                "",
                                Format.PERCENT,
                                group -> group.fate().survival())
                        .column(
                                "residence_days",
                                "",
                                Format.DECIMAL,
                                group -> group.fate().meanDays())
                        .build("truth_groups", ""));
    }
}
