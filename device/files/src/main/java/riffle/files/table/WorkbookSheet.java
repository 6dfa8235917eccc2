package riffle.files.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.Text;

/** One sheet of an Excel workbook. Its dates and times come out as ISO text. */
final class WorkbookSheet extends Sheet {
    private static final Pattern NOT_FORMAT_CODES = Pattern.compile("\"[^\"]*\"|\\[[^\\]]*]|\\\\.|General");
    private static final Pattern DATE_CODES = Pattern.compile("(?i)[ydhs]|mmm");
    private static final long MOST_SERIAL_DAYS = 2_958_465;
    private static final int MOST_SHEETS = 200;

    private final Path path;
    private final String file;
    private final String title;
    private final int index;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    private WorkbookSheet(Path path, String file, String sheet, int index) {
        this.path = path;
        this.file = file;
        this.title = sheet;
        this.index = index;
    }

    static List<Sheet> all(Path path, String file) throws IOException {
        WorkbookLimits.check(path, file);
        try (ReadableWorkbook workbook = open(path)) {
            List<Sheet> sheets = workbook.getSheets()
                    .<Sheet>map(sheet -> new WorkbookSheet(path, file, Text.tidy(sheet.getName()), sheet.getIndex()))
                    .toList();
            if (sheets.size() <= MOST_SHEETS) {
                return sheets;
            }
        } catch (IOException | RuntimeException e) {
            throw damaged(file);
        }
        throw new BadInputException(file + " has over " + MOST_SHEETS + " sheets. Save those you want by themselves.");
    }

    @Override
    public String name() {
        return file + ", sheet " + title;
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    List<Character> separators() {
        return List.of((char) 0);
    }

    @Override
    void each(char separator, DoubleConsumer progress, Predicate<Line> visitor) {
        try (ReadableWorkbook workbook = open(path);
                Stream<Row> rows = workbook.getSheet(index)
                        .orElseThrow(() -> damaged(file))
                        .openStream()) {
            Iterator<Row> iterator = rows.iterator();
            for (Line line = next(iterator, workbook.isDate1904());
                    line != null;
                    line = next(iterator, workbook.isDate1904())) {
                if (!Line.blank(line.cells())
                        && !visitor.test(
                                separator == UNCUT
                                        ? new Line(line.number(), List.of(String.join("\t", line.cells())), line.end())
                                        : line)) {
                    return;
                }
            }
        } catch (IOException e) {
            throw damaged(file);
        }
    }

    private static ReadableWorkbook open(Path path) throws IOException {
        return new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true));
    }

    private @Nullable Line next(Iterator<Row> rows, boolean from1904) {
        try {
            if (!rows.hasNext()) {
                return null;
            }
            Row row = rows.next();
            // Its cells may all name one long shared text, which the size of its XML does not show.
            if (row.stream().mapToLong(WorkbookSheet::length).sum() > InputFile.LONGEST_LINE) {
                throw WorkbookLimits.longRow(file, row.getRowNum());
            }
            return new Line(
                    row.getRowNum(),
                    row.stream().map(cell -> text(cell, from1904)).toList(),
                    Line.End.WHOLE);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw damaged(file);
        }
    }

    private static int length(@Nullable Cell cell) {
        return cell == null ? 0 : requireNonNullElse(cell.getRawValue(), "").length();
    }

    private String text(@Nullable Cell cell, boolean from1904) {
        if (cell == null) {
            return "";
        }
        if (cell.getType() == CellType.ERROR) {
            return Line.tidy(requireNonNullElse(cell.getRawValue(), "#VALUE!"));
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return Line.tidy(cell.getText());
        }
        double days = number.doubleValue();
        if (days >= 0 && days < MOST_SERIAL_DAYS && showsDate(cell)) {
            LocalDateTime time = Times.fromSerial(days).plusDays(from1904 ? 1462 : 0);
            if (days < 1) {
                return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
            }
            boolean dateOnly = time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    && !cell.getDataFormatString().toLowerCase(Locale.ROOT).contains("h");
            return dateOnly
                    ? time.toLocalDate().toString()
                    : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ');
        }
        // Excel keeps 15 digits, and stores 0.1 with noise in the 17th.
        return Math.abs(number.scale()) > 400
                ? number.toString()
                : number.round(new MathContext(15)).stripTrailingZeros().toPlainString();
    }

    private boolean showsDate(Cell cell) {
        String format = cell.getDataFormatString();
        return format != null
                && dateFormats.computeIfAbsent(
                        format,
                        unused -> DATE_CODES
                                .matcher(NOT_FORMAT_CODES.matcher(format).replaceAll(""))
                                .find());
    }

    static BadInputException damaged(String file) {
        return new BadInputException(
                file + " is not an Excel workbook that can be read. Save it again as .xlsx or CSV.");
    }
}
