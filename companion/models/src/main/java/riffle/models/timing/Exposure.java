package riffle.models.timing;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.DirichletSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import riffle.estimates.forecast.RunCurve;
import riffle.estimates.result.Format;
import riffle.estimates.result.ModelOption;
import riffle.estimates.result.Result;
import riffle.estimates.result.Table;
import riffle.models.sampling.Marginal;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.RunCalendar;

/**
 * The share of a season's run that is in a fishery at some time while it is open. Each draw takes a new season's curve
 * at the counting site, a speed at sea, a speed in the river and a split between routes, and carries the curve to each
 * fishery. Meeting a fishery is not being caught in it.
 */
public final class Exposure {
    /** Stands for the way round that no opening names. */
    private static final String OTHER_ROUTE = "any other";

    /** The days of passage at the counting site on which a fish meets an opening. */
    private record Span(double from, double to) {}

    private record Row(String fishery, @Nullable Opening opening, Marginal share) {}

    private final List<Opening> openings;
    private final Speeds sea;
    private final Speeds river;
    private final NavigableMap<String, Double> routes = new TreeMap<>();

    /**
     * Checks the routes.
     *
     * @param weights the Dirichlet weight of each route; with none, every split of the run is as likely as any other
     */
    public Exposure(List<Opening> openings, Speeds sea, Speeds river, Map<String, Double> weights) {
        this.openings = List.copyOf(openings);
        this.sea = sea;
        this.river = river;
        weights.forEach((route, weight) -> {
            if (!(weight >= 0.1 && weight <= 1e6)) {
                throw new BadInputException("The weight of the route \"" + route + "\" must be from 0.1 to 1,000,000.");
            }
            routes.put(Text.key(route), weight);
        });
        for (Opening opening : openings) {
            String route = opening.route();
            if (route != null && routes.putIfAbsent(Text.key(route), 1.0) == null && !weights.isEmpty()) {
                throw new BadInputException("The route \"" + route + "\" has no weight. Give " + ModelOption.ROUTE
                        + " for every route, or for none.");
            }
        }
        if (routes.size() == 1 && !weights.isEmpty()) {
            throw new BadInputException("A weight means something only beside another. Give " + ModelOption.ROUTE
                    + " for the other way too.");
        }
        if (routes.size() == 1) {
            routes.put(OTHER_ROUTE, 1.0);
        }
    }

    public void addTo(Result.Builder result, TimingFit fit) {
        RunCalendar calendar = fit.catches.calendar;
        double middle = fit.day(0.5).median();
        UniformRandomProvider random = fit.random(3);
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        DoubleUnaryOperator atSea = sea.byScore();
        DoubleUnaryOperator inRiver = river.byScore();
        double[] weights =
                routes.values().stream().mapToDouble(weight -> weight).toArray();
        IdentityHashMap<Draw, Journey> journeys = new IdentityHashMap<>();
        for (Draw draw : fit.draws) {
            journeys.put(
                    draw,
                    new Journey(
                            draw.next,
                            atSea.applyAsDouble(normal.sample()),
                            inRiver.applyAsDouble(normal.sample()),
                            weights.length == 0
                                    ? new double[] {1}
                                    : DirichletSampler.of(random, weights).sample()));
        }
        Map<Opening, Span> times = new HashMap<>();
        openings.forEach(opening -> times.put(opening, time(opening, calendar, middle)));
        Function<List<Opening>, Marginal> share = among ->
                fit.posterior.of(draw -> requireNonNull(journeys.get(draw)).meeting(among, times));
        List<Row> rows = new ArrayList<>();
        openings.forEach(opening -> rows.add(new Row(opening.fishery(), opening, share.apply(List.of(opening)))));
        openings.stream()
                .collect(Collectors.groupingBy(Opening::fishery, LinkedHashMap::new, Collectors.toList()))
                .forEach((fishery, own) -> {
                    if (own.size() > 1 && own.size() < openings.size()) {
                        rows.add(new Row(fishery + ", any opening", null, share.apply(own)));
                    }
                });
        Marginal any = share.apply(openings);
        rows.add(new Row("Any opening", null, any));
        result.add(any.estimate("exposure", "Share of a season's run that meets an opening", Format.PERCENT));
        result.add(new Table.Builder<>(rows)
                .text("fishery", "Fishery", Row::fishery)
                .date(
                        "start",
                        "From",
                        row -> row.opening == null ? null : row.opening.start().toLocalDate())
                .date(
                        "end",
                        "To",
                        row -> row.opening == null
                                ? null
                                : row.opening.end().minusNanos(1).toLocalDate())
                .optionalColumn("route", "Route", Format.TEXT, row -> row.opening == null ? null : row.opening.route())
                .percent("median", "Median", row -> row.share.median())
                .percent("mean", "Mean", row -> row.share.mean())
                .percent("lower", "2.5%", row -> row.share.lower())
                .percent("upper", "97.5%", row -> row.share.upper())
                .build("exposure", "Share of a season's run that meets each opening"));
        explain(result);
    }

    /** When it is open, as days of the year of whichever season's run is nearest. */
    private static Span time(Opening opening, RunCalendar calendar, double middle) {
        LocalDate date = opening.start().toLocalDate();
        double length = Duration.between(opening.start(), opening.end()).toSeconds() / 86_400.0;
        int season = calendar.season(date);
        double from = IntStream.rangeClosed(season - 1, season + 1)
                .mapToObj(each -> ChronoUnit.DAYS.between(calendar.date(each, 0), date)
                        - 0.5
                        + opening.start().toLocalTime().toSecondOfDay() / 86_400.0)
                .min(Comparator.comparingDouble(day -> Math.abs(day + length / 2 - middle)))
                .orElseThrow();
        return new Span(from, from + length);
    }

    private void explain(Result.Builder result) {
        openings.forEach(result::input);
        result.setting("sea_speeds", sea.observed().toString());
        result.setting("river_speeds", river.observed().toString());
        result.explain(
                "Exposure is the share of a season's run that is in a fishery at some time while it is open, and not the share caught. Each draw takes a new season's timing, a speed at sea of "
                        + sea.shown() + " and one in the river of " + river.shown()
                        + ". In a draw all fish swim at those speeds, and none hold or turn back."
                        + (routes.isEmpty()
                                ? ""
                                : " The split between routes is Dirichlet, with weights " + routes
                                        + ". Weights of 1 say that nothing is known of it."));
        if (!routes.isEmpty()) {
            result.setting("routes", routes.toString());
        }
        boolean seaUsed = sea.equals(Speeds.SEA) && openings.stream().anyMatch(opening -> opening.seaKm() > 0);
        boolean riverUsed = river.equals(Speeds.RIVER)
                && openings.stream()
                        .anyMatch(opening -> opening.riverKm() + opening.upstreamKm() > 0
                                || (opening.seaKm() == 0 && opening.lengthKm() > 0));
        if (seaUsed || riverUsed) {
            result.warn(
                    "Exposure uses the speeds of adult steelhead from Table 1 of Jenewein et al. (2024). For other fish, give "
                            + ModelOption.SEA_SPEEDS + " and " + ModelOption.RIVER_SPEEDS + ".");
        }
    }

    /** One draw of a season. */
    private final class Journey {
        private final RunCurve curve;
        private final double atSea;
        private final double inRiver;
        private final double[] split;

        Journey(RunCurve curve, double atSea, double inRiver, double[] split) {
            this.curve = curve;
            this.atSea = atSea;
            this.inRiver = inRiver;
            this.split = split;
        }

        /** A fish that meets several counts once. */
        double meeting(List<Opening> among, Map<Opening, Span> times) {
            double share = 0;
            int index = 0;
            for (String route : routes.isEmpty() ? Set.of(OTHER_ROUTE) : routes.keySet()) {
                List<Span> spans = among.stream()
                        .filter(opening -> opening.route() == null
                                || Text.key(opening.route()).equals(route))
                        .map(opening -> carried(opening, requireNonNull(times.get(opening))))
                        .sorted(Comparator.comparingDouble(Span::from))
                        .toList();
                double counted = Double.NEGATIVE_INFINITY;
                for (Span span : spans) {
                    if (span.to > counted) {
                        share +=
                                split[index] * (curve.passedBy(span.to) - curve.passedBy(Math.max(counted, span.from)));
                        counted = span.to;
                    }
                }
                index++;
            }
            return share;
        }

        private Span carried(Opening opening, Span open) {
            double within = opening.lengthKm() / (opening.seaKm() > 0 ? atSea : inRiver);
            if (opening.upstreamKm() > 0) {
                double after = opening.upstreamKm() / inRiver;
                return new Span(open.from - after - within, open.to - after);
            }
            double before = opening.seaKm() / atSea + opening.riverKm() / inRiver;
            return new Span(open.from + before, open.to + before + within);
        }
    }
}
