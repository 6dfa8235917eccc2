package riffle.analyses.timing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import riffle.analyses.Arguments;
import riffle.analyses.Option;
import riffle.analyses.OptionList;
import riffle.analyses.RunContext;
import riffle.models.timing.Exposure;
import riffle.models.timing.Speeds;

/** The options that carry a run's timing to its fisheries. */
final class ExposureOptions {
    private final Option<Path> openings;
    private final Option<List<Double>> sea;
    private final Option<List<Double>> river;
    private final Option<Map<String, Double>> routes;

    ExposureOptions(OptionList options) {
        String speeds = "With commas, for the openings. Usually those of steelhead, from Jenewein et al. (2024).";
        openings = options.add(
                Option.file("openings", "FILE", "Fishery openings", "Gives the share of the run that meets each."));
        sea = options.add(Option.number("sea-speeds", "KM", "Speeds at sea (km a day)", speeds)
                .commas());
        river = options.add(Option.number("river-speeds", "KM", "Speeds in the river (km a day)", speeds)
                .commas());
        routes = options.add(Option.number(
                        "route",
                        "NAME=WEIGHT",
                        "Weight of each route",
                        "Such as north=3, for the openings. Give one for every route, or for none.")
                .named());
    }

    /** Empty where there are no openings. */
    Optional<Exposure> read(Arguments given, RunContext context) {
        given.refuseIf(
                !given.has(openings) && given.has(sea, river, routes),
                "--sea-speeds, --river-speeds and --route need --openings FILE.");
        return given.find(openings)
                .map(file -> new Exposure(
                        OpeningsFile.read(file, given.spelling(), context::note),
                        given.has(sea) ? new Speeds(given.get(sea)) : Speeds.SEA,
                        given.has(river) ? new Speeds(given.get(river)) : Speeds.RIVER,
                        given.get(routes)));
    }
}
