package riffle.estimates.passage;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import riffle.estimates.result.Format;
import riffle.estimates.result.Result;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;
import riffle.protocol.trap.HatcheryRelease;

/** Every estimate from catch per hour that a season's records allow, and what each of the others would need. */
public final class Nooksack {
    public static final String MODEL = "nooksack";

    /** The best for residence come first: those whose efficiency does not rest on the clips. */
    private static final List<Method> FOR_RESIDENCE = List.of(
            Method.SECCHI_EFFICIENCY,
            Method.COVARIATE_EFFICIENCY,
            Method.YEAR_EFFICIENCY,
            Method.LONG_RUN_EFFICIENCY,
            Method.CLIP_RATIO);

    private final TrapYear year;
    private final List<TrapYear> years;
    private final PassageSettings settings;
    private final Map<Method, DailyPassage> passages = new EnumMap<>(Method.class);
    private final Map<Method, String> lacking = new EnumMap<>(Method.class);
    private @Nullable PeriodCatch periods;

    /** {@code years} are all the site's seasons of this run, this one among them. */
    public Nooksack(TrapYear year, List<TrapYear> years, PassageSettings settings) {
        this(year, years, settings, EnumSet.allOf(Method.class));
    }

    /** Only these methods are tried. */
    public Nooksack(TrapYear year, List<TrapYear> years, PassageSettings settings, Set<Method> methods) {
        this.year = year;
        this.years = years;
        this.settings = settings;
        for (Method method : methods) {
            try {
                passages.put(method, estimate(method));
            } catch (MissingInputException e) {
                lacking.put(method, String.valueOf(e.getMessage()));
            }
        }
    }

    public List<DailyPassage> passages() {
        return List.copyOf(passages.values());
    }

    Optional<DailyPassage> passage(Method method) {
        return Optional.ofNullable(passages.get(method));
    }

    /** What each method that could not be used would need. */
    public Map<Method, String> lacking() {
        return new EnumMap<>(lacking);
    }

    /** The hatchery fish let go above the trap by its last day. */
    public long hatcheryReleased() {
        return year.timed()
                ? year.hatcheryLetGo().stream()
                        .mapToLong(HatcheryRelease::released)
                        .sum()
                : 0;
    }

    /** Adds effort, daily passage, the hatchery fish's fate, and the methods in words. {@code leading} is drawn first. */
    public void addDetailTo(Result.Builder result, @Nullable Method leading) {
        settings.addTo(result);
        years.forEach(each -> result.input(
                each.sets,
                each.trials,
                each.hatchery.stream()
                        .map(group -> List.of(group.start(), group.end(), group.released(), group.clipped()))
                        .toList()));
        if (!year.timed()) {
            return;
        }
        EffortDisplay display = new EffortDisplay(year);
        List<DailyPassage> drawn = passages().stream()
                .sorted(Comparator.comparing(passage -> passage.method() != leading))
                .toList();
        result.add(display.caught());
        result.add(display.hours());
        if (!drawn.isEmpty()) {
            result.add(display.efficiency(drawn));
            result.add(display.cumulative(drawn));
            explain(result);
        }
        drawn.forEach(passage -> passage.charts.forEach(result::add));
        periods().map(EffortDisplay::periods).ifPresent(result::add);
        result.add(display.table(passages(), addFates(result, display)));
    }

    /** Returns each day's hatchery passage, if it can be told. */
    private Optional<double[]> addFates(Result.Builder result, EffortDisplay display) {
        if (year.clipsReleased() == 0 || year.clipsCaught() == 0) {
            return Optional.empty();
        }
        if (year.clipsUnseen().isPresent()) {
            result.warn("Residence time and the wild share are not given, since "
                    + year.clipsUnseen().get() + ".");
            return Optional.empty();
        }
        return forResidence()
                .flatMap(passage -> new HatcheryFates(year, settings).addTo(result, display, passage, settings.seed()));
    }

    private DailyPassage estimate(Method method) throws MissingInputException {
        if (!year.timed() || year.effort().expanded.total() <= 0) {
            throw new MissingInputException(
                    year.caught() == 0 ? "some unmarked fish in the catch" : "a catch with its hours of fishing");
        }
        return switch (method) {
            case CLIP_RATIO -> ClipRatio.of(year);
            case YEAR_EFFICIENCY -> YearEfficiency.of(year, settings.window()).passage(settings.seed());
            case LONG_RUN_EFFICIENCY -> LongRunEfficiency.of(year, years, settings);
            case SECCHI_EFFICIENCY -> SecchiEfficiency.of(year, this::periods, settings);
            case COVARIATE_EFFICIENCY -> CovariateEfficiency.of(year, years, settings);
        };
    }

    private Optional<PeriodCatch> periods() {
        if (periods == null && year.site.latitude() != null && year.site.longitude() != null) {
            periods = new PeriodCatch(year.effort(), year.site.latitude(), year.site.longitude());
        }
        return Optional.ofNullable(periods);
    }

    private Optional<DailyPassage> forResidence() {
        Method chosen = settings.residenceFrom();
        if (chosen != null) {
            return Optional.of(passage(chosen)
                    .orElseThrow(() -> new BadInputException("Residence cannot be taken from " + Text.code(chosen)
                            + ", which needs " + lacking.get(chosen) + ".")));
        }
        return Stream.concat(
                        YearEfficiency.ofTrials(year).map(level -> level.passage(settings.seed())).stream(),
                        FOR_RESIDENCE.stream().flatMap(method -> passage(method).stream()))
                .min(Comparator.comparing((DailyPassage passage) -> passage.fromClips)
                        .thenComparing(passage -> !passage.sound)
                        .thenComparing(passage -> FOR_RESIDENCE.indexOf(passage.method())));
    }

    private void explain(Result.Builder result) {
        result.explain(
                "Catch per hour counts the hours in which the cone turned, a half cone as half, and each of several traps by its share of the catch. A day not"
                        + " fished takes the straight line between its neighbours. An estimated "
                        + Format.WHOLE_PERCENT.show(year.shareMissed())
                        + " of the run passed while a trap was idle. Limits come from " + DailyPassage.DRAWS
                        + " bootstrap draws of the catch, of the time not fished and of the efficiency. Nothing is added before the first day fished or after the last.");
        passages.keySet()
                .forEach(method -> result.explain(
                        switch (method) {
                            case CLIP_RATIO -> ClipRatio.ASSUMES;
                            case YEAR_EFFICIENCY -> YearEfficiency.ASSUMES;
                            case LONG_RUN_EFFICIENCY -> LongRunEfficiency.ASSUMES;
                            case SECCHI_EFFICIENCY -> SecchiEfficiency.ASSUMES;
                            case COVARIATE_EFFICIENCY -> CovariateEfficiency.ASSUMES;
                        }));
    }
}
