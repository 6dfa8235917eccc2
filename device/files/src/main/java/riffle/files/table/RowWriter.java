package riffle.files.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.Text;

/** Takes a table's header, and then its rows. */
public interface RowWriter {
    void row(List<?> cells);

    /** What is not known is empty. Infinity is spelled as R reads it. */
    static String text(@Nullable Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number)
                    ? rounded(number).toPlainString()
                    : number.isNaN() ? "" : number > 0 ? "Inf" : "-Inf";
        }
        if (value instanceof OffsetDateTime time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
        }
        return value instanceof Enum<?> constant ? Text.code(constant) : Objects.toString(value, "");
    }

    static BigDecimal rounded(double number) {
        return BigDecimal.valueOf(number).round(new MathContext(12)).stripTrailingZeros();
    }
}
