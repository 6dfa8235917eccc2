package riffle.analyses;

/**
 * What an analysis reads.
 *
 * @param hint what its tables must hold
 */
public record Input(Stored stored, Tables tables, String hint) {
    /** The stored records that it can take in place of tables. */
    public enum Stored {
        SEASON,
        TAG_STUDY,
        ADULT_STUDY,
        NONE
    }

    public enum Tables {
        /** One table, for which numbers typed in can stand. */
        OPTIONAL,
        ONE,
        /** Any number of tables and folders. */
        ANY,
        /** One table, or one folder of them. */
        ONE_OR_FOLDER,
        /** One table, or a study's folder. */
        ONE_OR_STUDY,
        /** A study's folder. */
        STUDY;

        public boolean several() {
            return this != OPTIONAL && this != ONE;
        }

        /** Whether receivers' downloads can come with the tables. */
        public boolean downloads() {
            return this == ONE_OR_STUDY || this == STUDY;
        }
    }
}
