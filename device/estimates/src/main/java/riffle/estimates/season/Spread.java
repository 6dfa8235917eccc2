package riffle.estimates.season;

/**
 * How much the logit of a site's efficiency varies within a season.
 *
 * @param sd in all, from one trial to another
 * @param dayShare the share of its variance that belongs to single days; the rest belongs to weeks
 * @param persistence the correlation between the effects of two weeks that are seven days apart
 */
record Spread(double sd, double dayShare, double persistence) {
    double dayVariance() {
        return sd * sd * dayShare;
    }

    double weekVariance() {
        return sd * sd * (1 - dayShare);
    }

    /** The correlation between the effects of two weeks that begin this many days apart. */
    double correlation(long days) {
        return days == 0 ? 1 : persistence == 0 ? 0 : Math.pow(persistence, days / 7.0);
    }
}
