package riffle.files.table;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import riffle.protocol.record.BadInputException;

/**
 * One reading of a sheet from top to bottom.
 *
 * @param progress told what share of the file has been read
 */
public record Pass(Sheet sheet, Given given, Findings findings, DoubleConsumer progress) {
    public static Pass over(Sheet sheet, Given given) {
        return new Pass(sheet, given, new Findings(), share -> {});
    }

    /** Hands over each line uncut. One for which the handler throws {@link BadInputException} is left out. */
    public void eachLine(Consumer<Line> handler) {
        eachLine(Sheet.UNCUT, handler);
    }

    /** The same, cut into cells, for a file that holds several tables. */
    public void eachLine(char separator, Consumer<Line> handler) {
        sheet.each(separator, progress, line -> {
            try {
                handler.accept(line);
            } catch (BadInputException e) {
                findings.leaveOut(line, String.valueOf(e.getMessage()));
            }
            return true;
        });
    }
}
