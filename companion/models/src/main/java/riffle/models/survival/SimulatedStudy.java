package riffle.models.survival;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import riffle.estimates.result.Table;
import riffle.estimates.telemetry.ClockCheck;
import riffle.estimates.telemetry.Course;
import riffle.estimates.telemetry.Deployment;
import riffle.estimates.telemetry.ReleaseSite;
import riffle.estimates.telemetry.TaggedFish;
import riffle.estimates.telemetry.TaggedFish.Rearing;
import riffle.estimates.telemetry.TelemetryStudy;
import riffle.models.likelihood.Logit;
import riffle.models.residual.TestPass;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.station.Detection;

/**
 * Tagged smolts sent down the {@link SimulatedRiver}, as receivers would log them: with false and doubled detections, a
 * drifting clock, a tag that comes to rest by a receiver, residuals, and test-tag passes.
 */
public final class SimulatedStudy {
    public static final int USUAL_FISH = 198;

    static final String LENGTH = "fork_length_mm";
    private static final int MOST_FISH = 10_000;
    private static final String CODE_SPACE = "A69-1303-";
    private static final List<String> TEST_TAGS = List.of(CODE_SPACE + "901", CODE_SPACE + "902");
    private static final double DELAY_SECONDS = 60;
    private static final double WILD_RESIDUALS = 0.02;
    private static final double HATCHERY_RESIDUALS = 0.09;
    private static final double WILD_SOUTHWARD = 0.25;
    private static final Instant CLOSED = SimulatedRiver.OPENED.plus(Duration.ofDays(SimulatedRiver.DAYS));

    /** The mooring whose receiver gains two minutes over the season. */
    private static final int DRIFTING = 5;

    private static final Duration DRIFT = Duration.ofMinutes(2);

    private record Batch(
            String group,
            Rearing rearing,
            String stock,
            String site,
            int dayOfMay,
            int fish,
            double length,
            double sd,
            double k) {}

    private static final List<Batch> BATCHES = List.of(
            new Batch("W_RG1", Rearing.WILD, "W", "Lower", 6, 72, 177.6, 12.7, 1.00),
            new Batch("W_RG2", Rearing.WILD, "W", "Lower", 12, 28, 178.8, 9.5, 1.03),
            new Batch("TCH", Rearing.HATCHERY, "TCH", "Middle", 5, 40, 176.7, 8.7, 1.08),
            new Batch("FVTH_RG1", Rearing.HATCHERY, "FVTH", "Upper", 8, 40, 183.7, 13.6, 1.18),
            new Batch("FVTH_RG2", Rearing.HATCHERY, "FVTH", "Lower", 22, 18, 188.4, 10.0, 1.18));

    /** {@code station} is empty for a rate. */
    record Truth(String quantity, String group, String station, double value) {}

    final TelemetryStudy study;
    final Surveys surveys;
    final List<Detection> detections = new ArrayList<>();
    final List<Truth> truth = new ArrayList<>();
    private final UniformRandomProvider random;
    private final DoubleSupplier normal;
    private final SimulatedRiver river;
    private final Course course = new Course(SimulatedRiver.moorings(), SimulatedRiver.SITES, Map.of());
    private boolean oneAtRest;

    /** The groups keep their shares of about this many fish. */
    public SimulatedStudy(int size, long seed) {
        if (size < 50 || size > MOST_FISH) {
            throw new BadInputException("A simulated study has from 50 to 10,000 fish.");
        }
        random = RandomSource.XO_SHI_RO_256_PP.create(seed);
        normal = ZigguratSampler.NormalizedGaussian.of(random)::sample;
        river = new SimulatedRiver(normal);
        List<TaggedFish> fish = new ArrayList<>();
        for (Batch batch : BATCHES) {
            for (long i = Math.round((double) batch.fish * size / USUAL_FISH); i > 0; i--) {
                fish.add(tagged(batch, CODE_SPACE + (1001 + fish.size())));
            }
        }
        fish.forEach(this::migrate);
        List<TestPass> passes = passes();
        addNoise(fish);
        detections.sort(Comparator.comparing(Detection::time));
        study = new TelemetryStudy(
                course,
                fish,
                IntStream.range(0, course.moorings().size())
                        .mapToObj(m -> new Deployment(
                                receiver(m), course.moorings().get(m).name(), SimulatedRiver.OPENED, CLOSED))
                        .toList(),
                List.of(),
                List.of(
                        new ClockCheck(receiver(DRIFTING), SimulatedRiver.OPENED, SimulatedRiver.OPENED, true),
                        new ClockCheck(receiver(DRIFTING), CLOSED.plus(DRIFT), CLOSED, false)),
                List.of(),
                TEST_TAGS);
        surveys = new Surveys(river.gauges(), List.of(), passes, List.of(), List.of());
        addTruth();
    }

    /** As {@code riffle estimate survival} reads them, with the true values. */
    public List<Table> tables() {
        return SimulatedTables.of(this);
    }

    /** The detection probability at the last station, which the histories cannot tell. */
    public static double lastP() {
        return SimulatedRiver.LAST_P;
    }

    private TaggedFish tagged(Batch batch, String tag) {
        long length = Math.round(batch.length + batch.sd * normal.getAsDouble());
        double grams = (batch.k + 0.06 * normal.getAsDouble()) * Math.pow((double) length, 3) / 1e5;
        return new TaggedFish(
                tag,
                batch.group,
                batch.rearing,
                batch.site,
                LocalDate.of(2008, 5, batch.dayOfMay).atTime(19, 0).toInstant(ZoneOffset.UTC),
                DELAY_SECONDS,
                120.0,
                Map.of(
                        "stock",
                        batch.stock,
                        LENGTH,
                        String.valueOf(length),
                        "weight_g",
                        String.valueOf(Math.rint(10 * grams) / 10)));
    }

    private void migrate(TaggedFish fish) {
        boolean wild = fish.rearing() == Rearing.WILD;
        boolean southward = wild && chance(WILD_SOUTHWARD);
        ReleaseSite site = course.releaseSite(fish.releaseSite());
        int first = course.station(site.firstStation());
        int last = SimulatedRiver.PLACES.size() - 1;
        double km = requireNonNull(site.km());
        Instant time = after(fish.released(), Math.exp(0.5 * normal.getAsDouble()));
        for (int station = first; station <= last; station++) {
            SimulatedRiver.Place place = SimulatedRiver.PLACES.get(station);
            double survival = SimulatedRiver.survival(station, wild, station == first, length(fish));
            if (!chance(survival)) {
                // Residuals are among the fish that the first segment seems to kill.
                if (station == first && chance((wild ? WILD_RESIDUALS : HATCHERY_RESIDUALS) / (1 - survival))) {
                    pass(
                            fish.tag(),
                            random.nextBoolean() ? first : first - 1,
                            after(fish.released(), random.nextDouble(35, 90)));
                } else if (!oneAtRest && station > first && place.habitat().equals(SimulatedRiver.RELEASE_RIVER)) {
                    rest(fish.tag(), station - 1, time);
                }
                return;
            }
            time = after(
                    time,
                    (place.km() - km)
                            / (place.habitat().equals("sea") ? 20 : 12)
                            * Math.exp(0.25 * normal.getAsDouble()));
            km = place.km();
            if (!southward || station != last - 1) {
                pass(fish.tag(), station == last && southward ? last + 1 : station, time);
            }
        }
    }

    /** In a river, a fish that is missed sometimes leaves one ping, which is too little for min-lag. */
    private void pass(String tag, int mooring, Instant arrival) {
        int station = Math.min(mooring, SimulatedRiver.PLACES.size() - 1);
        int pings = chance(Logit.inverse(river.detectionLogit(station, arrival)))
                ? random.nextInt(2, 16)
                : !course.habitat(station).equals("sea") && chance(0.05) ? 1 : 0;
        Instant time = arrival;
        for (int i = 0; i < pings; i++) {
            log(tag, mooring, time);
            time = time.plusSeconds(Math.round(DELAY_SECONDS * random.nextDouble(0.5, 1.5)));
        }
    }

    /** Heard every 20 minutes for ten weeks, except in high water. */
    private void rest(String tag, int mooring, Instant from) {
        oneAtRest = true;
        Stream.iterate(from.plus(Duration.ofHours(1)), time -> time.plus(Duration.ofMinutes(20)))
                .limit(70 * 72)
                .filter(time -> river.level(time) < 1.6)
                .forEach(time -> log(tag, mooring, time));
    }

    /** Three passes of ten minutes at each station of the release river, on six days. The index follows the paper's second line. */
    private List<TestPass> passes() {
        List<TestPass> passes = new ArrayList<>();
        for (int station = 0; course.habitat(station).equals(SimulatedRiver.RELEASE_RIVER); station++) {
            for (int day : new int[] {35, 45, 55, 70, 85, 100}) {
                for (int i = 0; i < 3; i++) {
                    Instant start = SimulatedRiver.OPENED.plus(
                            Duration.ofDays(day).plusHours(15L + station).plusMinutes(15L * i));
                    double share = Logit.inverse(
                            (river.detectionLogit(station, start) - 5.63) / 1.57 + 0.5 * normal.getAsDouble());
                    for (int ping = 0; ping < 60; ping++) {
                        if (chance(share)) {
                            log(TEST_TAGS.get(ping % 2), station, start.plusSeconds(5 + 10L * ping));
                        }
                    }
                    passes.add(new TestPass(
                            course.stations().get(station), start, start.plusSeconds(600), TEST_TAGS, 20, null));
                }
            }
        }
        return passes;
    }

    private void addNoise(List<TaggedFish> fish) {
        for (int i = 0; i < fish.size() / 10; i++) {
            detections.add(detections.get(random.nextInt(detections.size())));
            for (String tag :
                    List.of(fish.get(random.nextInt(fish.size())).tag(), CODE_SPACE + random.nextInt(30_000, 60_000))) {
                log(
                        tag,
                        random.nextInt(course.moorings().size()),
                        after(SimulatedRiver.OPENED, random.nextDouble(28, SimulatedRiver.DAYS - 1)));
            }
        }
    }

    private void log(String tag, int mooring, Instant time) {
        double through =
                (double) Duration.between(SimulatedRiver.OPENED, time).toSeconds() / (SimulatedRiver.DAYS * 86_400.0);
        Instant read = time.plusSeconds(mooring == DRIFTING ? Math.round(through * (double) DRIFT.toSeconds()) : 0);
        detections.add(new Detection(
                receiver(mooring),
                null,
                null,
                tag,
                LocalDateTime.ofInstant(read, ZoneOffset.UTC),
                ZoneOffset.UTC,
                false,
                null,
                null,
                null));
    }

    /** Survivorship is the mean of each fish's own chance, and the residual rate the chance of staying. */
    private void addTruth() {
        Map<String, List<TaggedFish>> sets = new LinkedHashMap<>();
        for (Rearing rearing : Rearing.values()) {
            sets.put(
                    Text.code(rearing),
                    study.fish().stream()
                            .filter(fish -> fish.rearing() == rearing)
                            .toList());
            truth.add(new Truth(
                    "residual_rate",
                    Text.code(rearing),
                    "",
                    rearing == Rearing.WILD ? WILD_RESIDUALS : HATCHERY_RESIDUALS));
        }
        study.groups().forEach(group -> sets.put(group.name(), group.fish()));
        sets.forEach((name, fish) -> {
            int[] first = fish.stream()
                    .mapToInt(each -> course.station(
                            course.releaseSite(each.releaseSite()).firstStation()))
                    .toArray();
            double[] alive = fish.stream().mapToDouble(each -> 1).toArray();
            for (int station = 1; station < SimulatedRiver.PLACES.size(); station++) {
                boolean belowAll = true;
                for (int i = 0; i < alive.length; i++) {
                    belowAll &= station >= first[i];
                    alive[i] *= station < first[i]
                            ? 1
                            : SimulatedRiver.survival(
                                    station,
                                    fish.get(i).rearing() == Rearing.WILD,
                                    station == first[i],
                                    length(fish.get(i)));
                }
                if (belowAll) {
                    truth.add(new Truth("survivorship", name, course.stations().get(station), StatUtils.mean(alive)));
                }
            }
        });
    }

    private static double length(TaggedFish fish) {
        return Double.parseDouble(requireNonNull(fish.traits().get(LENGTH)));
    }

    private static String receiver(int mooring) {
        return "VR2W-" + (100_001 + mooring);
    }

    private static Instant after(Instant time, double days) {
        return time.plusSeconds(Math.round(days * 86_400));
    }

    private boolean chance(double p) {
        return random.nextDouble() < p;
    }
}
