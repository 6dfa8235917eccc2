package riffle.files.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import riffle.protocol.record.BadInputException;

/**
 * Refuses a workbook that would exhaust the memory or the patience of its reader, before the reader sees it. The reader
 * builds each row whole, with a place for every column up to its last cell. A small archive can unpack to terabytes,
 * and the sizes that it states may be false, so its parts are measured.
 */
final class WorkbookLimits {
    /** Column XFD, the last that Excel has. */
    private static final int MOST_COLUMNS = 16_384;

    /** The blank cells before each row's last are counted too. */
    private static final long MOST_CELLS = 200_000_000;

    /** Of XML. It leaves room for the markup of a row that has {@link InputFile#LONGEST_LINE} characters. */
    private static final int LARGEST_ROW_BYTES = 4_000_000;

    private static final int DEEPEST = 100;

    /** About what the reader keeps, until the sheet ends, for each formula or merged cell that covers a range. */
    private static final int BYTES_A_RANGE = 200;

    private static final Pattern COLUMN = Pattern.compile("\\$?([A-Za-z]+)\\$?\\d*");
    private static final Pattern XML_PART = Pattern.compile(".*\\.(xml|rels)");

    /** Sheets are streamed, and the rest of these are never read. Every other part is held in memory. */
    private static final Pattern STREAMED = Pattern.compile("(?i).*(worksheets|drawings|pivot[^/]*|calcChain).*");

    private final String file;
    private final long memory = Runtime.getRuntime().maxMemory() / 16;
    private final XMLInputFactory parsers = XMLInputFactory.newFactory();
    private long unpacked;
    private long cells;

    private WorkbookLimits(String file) {
        this.file = file;
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    }

    static void check(Path path, String file) throws IOException {
        WorkbookLimits limits = new WorkbookLimits(file);
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw new BadInputException(
                        file + " is an archive and not an Excel workbook. Unpack it, or save it as .xlsx or CSV.");
            }
            if (zip.stream().mapToDouble(ZipEntry::getSize).sum() > InputFile.LARGEST_UNPACKED) {
                throw limits.tooLarge();
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    limits.new Part(entry.getName(), in).check();
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw WorkbookSheet.damaged(file);
        }
    }

    static BadInputException longRow(String file, long row) {
        return new BadInputException(
                file + ", row " + row + " holds over a million characters. Shorten its cells, or delete the row.");
    }

    private BadInputException tooLarge() {
        return new BadInputException(
                file
                        + " unpacks to over 1 GB, or holds more text than this machine has memory for. Save its sheets as CSV.");
    }

    /** One part of the archive. It counts the bytes as the parser takes them, so that the parser too is kept within the limits. */
    private final class Part extends InputStream {
        private final InputStream in;
        private final boolean xml;
        private boolean held;
        private long size;

        /** The bytes of the row that is open or, outside a row, of the present tag or text. */
        private long piece;

        private int depth;

        /** The depth of the row that is open; 0 outside one. */
        private int rowDepth;

        private long row;
        private int column;
        private int width;
        private boolean inRangeFormula;
        private long formula;
        private long longestFormula;
        private long kept;

        Part(String name, InputStream in) {
            this.in = in;
            xml = XML_PART.matcher(name).matches();
            held = xml && !STREAMED.matcher(name).matches();
        }

        void check() throws IOException {
            try {
                XMLStreamReader parser = parsers.createXMLStreamReader(this);
                while (parser.hasNext()) {
                    switch (parser.next()) {
                        case XMLStreamConstants.START_ELEMENT -> start(parser);
                        case XMLStreamConstants.END_ELEMENT -> end();
                        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text(parser);
                        default -> {}
                    }
                    piece = rowDepth == 0 ? 0 : piece;
                }
            } catch (BadInputException e) {
                throw e;
            } catch (XMLStreamException | RuntimeException notXml) {
                // It is a picture, or a part that the reader will find damaged at the same place if it needs it.
                rowDepth = 0;
            }
            // Of a part that is not XML, only the size matters.
            piece = xml ? 0 : Long.MIN_VALUE;
            transferTo(OutputStream.nullOutputStream());
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            size += Math.max(0, read);
            unpacked += Math.max(0, read);
            grow(Math.max(0, read));
            if (unpacked > InputFile.LARGEST_UNPACKED || (held && size > memory)) {
                throw tooLarge();
            }
            return read;
        }

        private void grow(long bytes) {
            piece += bytes;
            if (rowDepth > 0 && piece > LARGEST_ROW_BYTES) {
                throw longRow(file, row);
            }
            if (rowDepth == 0 && piece > InputFile.LONGEST_LINE) {
                throw tooLarge();
            }
        }

        private void start(XMLStreamReader parser) {
            if (++depth > DEEPEST) {
                throw WorkbookSheet.damaged(file);
            }
            String name = parser.getLocalName();
            if (name.equals("c") && rowDepth > 0) {
                cell(parser.getAttributeValue(null, "r"));
            } else if (name.equals("row") && rowDepth == 0) {
                String number = parser.getAttributeValue(null, "r");
                row = (number != null && number.matches("\\d{1,9}")) ? Long.parseLong(number) : row + 1;
                rowDepth = depth;
                column = 0;
                width = 0;
            } else if (name.equals("f") || name.equals("mergeCell")) {
                inRangeFormula = parser.getAttributeValue(null, "ref") != null;
                formula = 0;
                keep(inRangeFormula ? BYTES_A_RANGE : 0);
                // A cell that shares a formula is given a copy of it.
                grow((!inRangeFormula && parser.getAttributeValue(null, "si") != null) ? longestFormula : 0);
            } else if (name.equals("sst")) {
                held = true;
            }
        }

        private void end() {
            inRangeFormula = false;
            if (depth-- == rowDepth) {
                rowDepth = 0;
                cells += width;
                if (cells > MOST_CELLS) {
                    throw new BadInputException(
                            file
                                    + " spans over 200 million cells. Delete the columns to the right of its table, or save it as CSV.");
                }
            }
        }

        private void text(XMLStreamReader parser) {
            if (inRangeFormula) {
                formula += parser.getTextLength();
                longestFormula = Math.max(longestFormula, formula);
                keep(parser.getTextLength());
            }
        }

        private void keep(long bytes) {
            kept += bytes;
            if (kept > 4 * memory) {
                throw tooLarge();
            }
        }

        private void cell(@Nullable String reference) {
            column = reference == null ? column + 1 : column(reference);
            if (column > MOST_COLUMNS) {
                throw new BadInputException(file + ", row " + row
                        + " has a cell beyond column XFD, the last that Excel has. Save it again as .xlsx or CSV.");
            }
            width = Math.max(width, column);
        }

        /** From 1. It stops counting once beyond the last. */
        private int column(String reference) {
            Matcher parts = COLUMN.matcher(reference);
            if (!parts.matches()) {
                throw WorkbookSheet.damaged(file);
            }
            int number = 0;
            for (int at = parts.start(1); at < parts.end(1) && number <= MOST_COLUMNS; at++) {
                number = 26 * number + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
            }
            return number;
        }
    }
}
