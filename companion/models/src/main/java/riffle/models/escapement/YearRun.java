package riffle.models.escapement;

import java.util.List;
import java.util.stream.Stream;
import riffle.estimates.adult.AdultSeason;
import riffle.estimates.result.Format;

/**
 * One year's part of a model.
 *
 * @param stocks the whole run, or the wild and then the hatchery
 * @param departures for each of those, the days on which its tagged fish left
 */
record YearRun(AdultSeason season, List<ArrivalCurve> stocks, List<List<Integer>> departures) {
    /** Its place among two stocks. */
    static final int HATCHERY = 1;

    boolean split() {
        return stocks.size() == 2;
    }

    double total(double[] x) {
        return stocks.stream().mapToDouble(stock -> stock.escapement(x)).sum();
    }

    double[] arrivals(int stock, double[] x) {
        double[] arrivals = new double[season.days() + 1];
        stocks.get(stock).fill(x, arrivals);
        return arrivals;
    }

    /** The dates by which anglers had landed any fish. */
    List<AdultSeason.Landed> landed() {
        return split()
                ? season.landed().stream().filter(landed -> landed.all() > 0).toList()
                : List.of();
    }

    /** The total, and then the stocks if there are two. */
    List<Quantity> escapements() {
        Quantity total = Quantity.positive("total", "Escapement", Format.COUNT, this::total);
        return split()
                ? List.of(
                        total,
                        Quantity.positive("wild", "Wild", Format.COUNT, stocks.get(0)::escapement),
                        Quantity.positive("hatchery", "Hatchery", Format.COUNT, stocks.get(HATCHERY)::escapement))
                : List.of(total);
    }

    List<Quantity> timing() {
        return split()
                ? Stream.concat(
                                stocks.get(0).timing("_wild", ", wild").stream(),
                                stocks.get(1).timing("_hatchery", ", hatchery").stream())
                        .toList()
                : stocks.get(0).timing("", "");
    }

    String name(int stock) {
        return split() ? (stock == HATCHERY ? "Hatchery" : "Wild") : "All fish";
    }
}
