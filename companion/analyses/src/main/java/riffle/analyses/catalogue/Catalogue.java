package riffle.analyses.catalogue;

import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import riffle.analyses.Analysis;
import riffle.analyses.escapement.EscapementAnalysis;
import riffle.analyses.smolts.ClipRatioAnalysis;
import riffle.analyses.smolts.LengthsAnalysis;
import riffle.analyses.smolts.NooksackAnalysis;
import riffle.analyses.smolts.PlanAnalysis;
import riffle.analyses.smolts.RecoveriesAnalysis;
import riffle.analyses.smolts.SeasonAnalysis;
import riffle.analyses.smolts.SplineAnalysis;
import riffle.analyses.smolts.StratifiedAnalysis;
import riffle.analyses.survival.SurvivalAnalysis;
import riffle.analyses.timing.RunTimingAnalysis;
import riffle.protocol.record.BadInputException;

/** Every analysis. Each has a command, a form, a place in the queue and a key in the API by being here. */
public final class Catalogue {
    private static final List<Analysis> BUILT_IN = List.of(
            new SeasonAnalysis(),
            new StratifiedAnalysis(),
            new SplineAnalysis(),
            RecoveriesAnalysis.darroch(),
            RecoveriesAnalysis.petersen(),
            new NooksackAnalysis(),
            new ClipRatioAnalysis(),
            new LengthsAnalysis(),
            new RunTimingAnalysis(),
            new PlanAnalysis(),
            new SurvivalAnalysis(),
            new EscapementAnalysis());

    /** A jar on the class path adds its own by providing {@link Analysis} as a service. */
    private static final List<Analysis> ALL = Stream.concat(
                    BUILT_IN.stream(),
                    ServiceLoader.load(Analysis.class).stream().map(ServiceLoader.Provider::get))
            .toList();

    private Catalogue() {}

    public static List<Analysis> all() {
        return ALL;
    }

    public static Analysis named(String name) {
        return ALL.stream()
                .filter(analysis -> analysis.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("Choose a model from "
                        + ALL.stream().map(Analysis::name).collect(Collectors.joining(", ")) + "."));
    }
}
