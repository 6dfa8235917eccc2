package riffle.models.escapement;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ListSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import riffle.estimates.adult.AdultRecords;
import riffle.estimates.adult.Stock;
import riffle.estimates.result.Table;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.tagging.AdultRow;
import riffle.protocol.tagging.AdultTable;

/** A made-up study like the Cheakamus River's, built fish by fish. It shares no code with the model that is fitted to it. */
public final class SimulatedAdults {
    /**
     * The study to make.
     *
     * @param untagged how many of the years have no tags: every other one, counting back from the last but one, and then the earliest
     * @param hatchery how many of the last years have hatchery fish
     * @param rough whether it breaks the model's assumptions as a real river would
     * @param radio whether to give raw detections in place of entries, departures and tags present
     */
    public record Design(int years, int untagged, int hatchery, int tags, boolean rough, boolean radio) {
        public Design {
            if (years < 1
                    || years > 50
                    || untagged < 0
                    || untagged >= years
                    || hatchery < 0
                    || hatchery > years
                    || tags < 5
                    || tags > 200) {
                throw new BadInputException(
                        "Simulate 1 to 50 years, of which at least one has tags and no more than all have hatchery fish, with 5 to 200 tags a year.");
            }
        }

        boolean tagged(int year) {
            return IntStream.range(0, years)
                    .boxed()
                    .sorted(Comparator.comparing((Integer back) -> back % 2 == 0)
                            .thenComparing(back -> back % 2 == 0 ? -back : back))
                    .limit(untagged)
                    .noneMatch(back -> back == years - 1 - year);
        }
    }

    public record TrueRun(int year, int wild, int hatchery, boolean tagged) {}

    private record Adult(Stock stock, int arrives, int leaves) {
        boolean presentOn(int day) {
            return arrives <= day && day < leaves;
        }
    }

    /** {@code day} is that of its tagging. */
    private record Tag(int code, Adult fish, int day) {
        boolean presentOn(int survey) {
            return day < survey && fish.presentOn(survey);
        }
    }

    private record Ping(LocalDateTime time, String antenna, int tag, long signal) {}

    private static final int LAST_YEAR = 2025;
    private static final int DAYS = 181;
    private static final int[] SURVEY_DAYS = {48, 64, 71, 78, 85, 92, 98, 105, 108, 113, 116, 120, 126, 135};
    private static final int LAST_ANGLING = 150;
    /** In a rough study, as in 2009. */
    private static final int LAST_TAGGING = 126;

    private static final double LANDED = 0.15;

    private final Design design;
    private final UniformRandomProvider random;
    private final ContinuousSampler normal;
    private final List<AdultRow> rows = new ArrayList<>();
    private final List<Ping> pings = new ArrayList<>();
    private final List<TrueRun> truth = new ArrayList<>();

    public SimulatedAdults(Design design, long seed) {
        this.design = design;
        random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        normal = ZigguratSampler.NormalizedGaussian.of(random);
        for (int i = 0; i < design.years; i++) {
            year(LAST_YEAR - design.years + 1 + i, design.tagged(i), i >= design.years - design.hatchery);
        }
        if (design.radio) {
            add(AdultTable.ANTENNAS, "bridge", "1", "lower", "upstream");
            add(AdultTable.ANTENNAS, "bridge", "2", "lower", "downstream");
        }
    }

    public List<AdultRow> rows() {
        return List.copyOf(rows);
    }

    public List<TrueRun> truth() {
        return List.copyOf(truth);
    }

    /** The study's tables, any detections, and the truth. */
    public List<Table> tables() {
        List<Table> tables = new ArrayList<>(AdultRecords.tables(rows));
        if (design.radio) {
            tables.add(new Table.Builder<>(pings.stream()
                            .sorted(Comparator.comparing(Ping::time))
                            .toList())
                    .text("receiver", "", ping -> "bridge")
                    .text("antenna", "", Ping::antenna)
                    .text("tag", "", ping -> "149.320-" + ping.tag)
                    .text("time", "", ping -> ping.time.atOffset(ZoneOffset.UTC))
                    .count("signal_db", "", Ping::signal)
                    .build("detections", ""));
        }
        tables.add(new Table.Builder<>(truth)
                .text("year", "", TrueRun::year)
                .count("wild", "", TrueRun::wild)
                .count("hatchery", "", TrueRun::hatchery)
                .count("total", "", run -> run.wild + run.hatchery)
                .text("tagged", "", run -> run.tagged ? "yes" : "no")
                .build("truth", ""));
        return tables;
    }

    private void year(int year, boolean tagged, boolean hatchery) {
        double longest = 80 * differing(0.1);
        List<Adult> wild = stock(Stock.WILD, 300, 88, 6, longest);
        List<Adult> reared = hatchery ? stock(Stock.HATCHERY, 170, 115, 16, longest) : List.of();
        List<Adult> all = new ArrayList<>(wild);
        all.addAll(reared);
        ListSampler.shuffle(random, all);
        List<Tag> tags = tagged ? tags(year, all) : List.of();
        surveys(year, all, tags);
        if (hatchery) {
            angling(year, all);
        }
        truth.add(new TrueRun(year, wild.size(), reared.size(), tagged));
    }

    /** The size and timing differ from year to year. */
    private List<Adult> stock(Stock stock, double usual, double usualPeak, double usualTau, double longest) {
        double peak = usualPeak + 6 * normal.sample();
        double tau = 1 + (usualTau - 1) * Math.exp(0.25 * normal.sample());
        ContinuousSampler arrival = ChengBetaSampler.of(random, tau, (tau - 1) * DAYS / peak + 2 - tau);
        return Stream.generate(() -> {
                    int arrives = (int) Math.max(1, Math.min(DAYS - 1, Math.round(DAYS * arrival.sample())));
                    long leaves;
                    do {
                        leaves = Math.round(
                                arrives + longest / (1 + Math.pow(arrives / 110.0, 4)) + 11 * normal.sample());
                    } while (leaves < arrives || leaves > DAYS);
                    return new Adult(stock, arrives, (int) leaves);
                })
                .limit(Math.round(usual * Math.exp(0.4 * normal.sample())))
                .toList();
    }

    /** A third are caught below the survey area, the day before they enter, and the rest in their first days there. */
    private List<Tag> tags(int year, List<Adult> shuffled) {
        List<Tag> tags = new ArrayList<>();
        for (Adult fish : shuffled) {
            boolean below = random.nextInt(3) == 0;
            int day = below
                    ? fish.arrives - 1
                    : Math.max(fish.arrives, Math.min(fish.arrives + random.nextInt(5), fish.leaves - 1));
            if (tags.size() < design.tags && !(design.rough && day > LAST_TAGGING)) {
                Tag tag = new Tag(tags.size() + 1, fish, day);
                tags.add(tag);
                boolean heardLeaving = random.nextDouble() < 0.85;
                add(
                        AdultTable.TAGS,
                        tag.code,
                        date(year, day),
                        Text.code(fish.stock),
                        below ? "below" : "within",
                        null,
                        null,
                        null,
                        below && !design.radio ? date(year, fish.arrives) : null,
                        heardLeaving && !design.radio ? date(year, fish.leaves) : null);
                add(AdultTable.AGES, date(year, day), tag.code, Text.code(fish.stock), age(fish.stock));
                if (design.radio) {
                    if (below) {
                        pass(tag, date(year, fish.arrives).atTime(2, random.nextInt(60)), 1);
                    }
                    pass(tag, date(year, fish.leaves).atTime(8, random.nextInt(60)), -1);
                }
            }
        }
        return tags;
    }

    /** A fish swims 300 m past the station. The signal falls with distance, and an antenna hears 12 dB less behind it. */
    private void pass(Tag tag, LocalDateTime start, int heading) {
        for (int step = -15; step <= 15; step++) {
            for (int faces : new int[] {1, -1}) {
                double signal = -50
                        - 20 * Math.log10(Math.hypot(10.0 * step, 15))
                        - (step * heading * faces < 0 ? 12 : 0)
                        + 2 * normal.sample();
                if (signal > -100 && random.nextDouble() < 0.8) {
                    pings.add(new Ping(
                            start.plusSeconds(20L * (step + 15) + 5 + 5L * faces),
                            faces > 0 ? "1" : "2",
                            tag.code,
                            Math.round(signal)));
                }
            }
        }
    }

    /** The water clouds as the snow melts. */
    private void surveys(int year, List<Adult> all, List<Tag> tags) {
        double half = 0.5 * differing(0.1);
        int shift = random.nextInt(7) - 3;
        for (int usual : SURVEY_DAYS) {
            int day = usual + shift;
            double visibility = Math.round(10 * (8.5 - 0.035 * day) * Math.exp(0.15 * normal.sample())) / 10.0;
            double discharge = Math.round(10 * 17 * Math.exp(0.12 * normal.sample())) / 10.0;
            double seen = Math.min(1, differing(0.15) / (1 + Math.pow(half * discharge / visibility, 2)));
            long present = tags.stream().filter(tag -> tag.presentOn(day)).count();
            long untagged = all.stream().filter(fish -> fish.presentOn(day)).count() - present;
            add(
                    AdultTable.SURVEYS,
                    date(year, day),
                    visibility,
                    discharge,
                    some(untagged, seen),
                    some(present, seen),
                    design.radio ? null : present);
        }
    }

    /** Fish bite while they are fresh. */
    private void angling(int year, List<Adult> all) {
        for (int end = 10; end <= LAST_ANGLING; end += 10) {
            int last = end;
            ToLongFunction<Stock> landed = stock -> some(
                    all.stream()
                            .filter(fish -> fish.stock == stock && fish.arrives > last - 10 && fish.arrives <= last)
                            .count(),
                    LANDED);
            add(
                    AdultTable.ANGLING,
                    date(year, end - 9),
                    date(year, end),
                    "logbook",
                    null,
                    60,
                    landed.applyAsLong(Stock.WILD),
                    landed.applyAsLong(Stock.HATCHERY));
        }
    }

    private String age(Stock stock) {
        if (stock == Stock.HATCHERY) {
            return random.nextDouble() < 0.23 ? "1.1" : "1.2";
        }
        return (random.nextDouble() < 0.72 ? "2." : "3.")
                + (random.nextDouble() < 0.66 ? "2" : "3")
                + (random.nextDouble() < 0.16 ? "s1" : "");
    }

    /** A factor near 1 in a rough study, and 1 in any other. */
    private double differing(double logSd) {
        return design.rough ? Math.exp(logSd * normal.sample()) : 1;
    }

    private long some(long fish, double chance) {
        return LongStream.range(0, fish)
                .filter(each -> random.nextDouble() < chance)
                .count();
    }

    private static LocalDate date(int year, int day) {
        return LocalDate.ofYearDay(year, 1).plusDays(day - 1L);
    }

    /** The values are in the order of the table's columns. */
    private void add(AdultTable table, @Nullable Object... values) {
        Map<String, String> cells = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            cells.put(table.columns().get(i).key(), Objects.toString(values[i], ""));
        }
        rows.add(new AdultRow(AdultRow.NO_STUDY, table, cells));
    }
}
