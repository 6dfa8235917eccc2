package riffle.files.table;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import riffle.protocol.record.BadInputException;
import riffle.protocol.record.SavedText;

/**
 * A file that is within the limits and can be read as text or as a workbook. Its content decides, not its name.
 *
 * @param name how messages name it
 * @param titles the names of all a workbook's sheets, whichever were chosen
 * @param notes what the user should know of how it was decoded
 */
public record InputFile(String name, String sha256, List<Sheet> sheets, List<String> titles, List<String> notes) {
    public static final long LARGEST = 2L << 30;
    static final long LARGEST_UNPACKED = 1L << 30;
    static final int LONGEST_LINE = 1_000_000;

    private static final int SNIFFED = 8192;

    public static InputFile open(Path path, String name, Given given) {
        try {
            if (Files.isDirectory(path)) {
                throw new BadInputException(name
                        + " is a folder. Name the table in it, or use --data for a station's or companion's folder.");
            }
            long size = Files.size(path);
            if (!Files.isRegularFile(path)) {
                return open(copy(path, name), name, given);
            }
            if (size > LARGEST) {
                throw tooLarge(name);
            }
            byte[] start;
            try (InputStream in = Files.newInputStream(path)) {
                start = in.readNBytes(SNIFFED);
            }
            String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
            if (magic.equals("504b0304")) {
                List<Sheet> sheets = WorkbookSheet.all(path, name);
                List<String> titles = sheets.stream().map(Sheet::title).toList();
                return new InputFile(name, digest(path), chosen(sheets, titles, name, given), titles, List.of());
            }
            Charset wide = SavedText.utf16(start).orElse(null);
            refuseUnlessText(name, magic, new String(start, requireNonNullElse(wide, StandardCharsets.ISO_8859_1)));
            Optional<String> codePage = given.text(Given.Key.ENCODING);
            TextSheet sheet = new TextSheet(path, name, size, wide, Charset.forName(codePage.orElse("windows-1252")));
            long notUnicode = sheet.check();
            return new InputFile(
                    name,
                    digest(path),
                    List.of(sheet),
                    List.of(),
                    notUnicode == 0 || codePage.isPresent()
                            ? List.of()
                            : List.of(
                                    "Line " + notUnicode
                                            + " is not Unicode, and is read as Windows-1252. If names come out wrong, give the code page with --encoding."));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    static BadInputException unreadable(String name, IOException cause) {
        return new BadInputException(name
                + (cause instanceof NoSuchFileException
                        ? " does not exist."
                        : " cannot be read: "
                                + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage())
                                + "."));
    }

    private static List<Sheet> chosen(List<Sheet> sheets, List<String> titles, String file, Given given) {
        for (String wanted : given.sheets()) {
            if (titles.stream().noneMatch(wanted::equalsIgnoreCase)) {
                throw new BadInputException(file + " has no sheet called \"" + wanted + "\". Its sheets are: "
                        + String.join(", ", titles) + ".");
            }
        }
        return sheets.stream()
                .filter(sheet ->
                        given.sheets().isEmpty() || given.sheets().stream().anyMatch(sheet.title()::equalsIgnoreCase))
                .toList();
    }

    private static BadInputException tooLarge(String name) {
        return new BadInputException(
                name + " is over 2 GB, the most that Riffle reads from one file. Export it in parts.");
    }

    /** A pipe can be read only once, and a file is read several times. */
    private static Path copy(Path pipe, String name) throws IOException {
        Path copy = Files.createTempFile("riffle", ".input");
        copy.toFile().deleteOnExit();
        try (InputStream in = Files.newInputStream(pipe);
                OutputStream out = Files.newOutputStream(copy)) {
            long size = 0;
            for (byte[] part = in.readNBytes(SNIFFED); part.length > 0; part = in.readNBytes(SNIFFED)) {
                size += part.length;
                if (size > LARGEST) {
                    throw tooLarge(name);
                }
                out.write(part);
            }
        }
        return copy;
    }

    private static void refuseUnlessText(String name, String magic, String start) {
        if (start.replace("\uFEFF", "").replace("\u00EF\u00BB\u00BF", "").isBlank() && start.length() < SNIFFED / 2) {
            throw new BadInputException(name + " is empty.");
        }
        if (magic.equals("d0cf11e0")) {
            throw new BadInputException(name + " is an old or password-protected Excel file. Save it as .xlsx or CSV.");
        }
        if (magic.startsWith("1f8b")) {
            throw new BadInputException(name + " is compressed. Unpack it first.");
        }
        // Judged by its start only: a download's damaged end must not cost its good rows.
        String first = start.substring(0, Math.min(start.length(), 400));
        if (first.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count() > first.length() / 12 + 2) {
            throw new BadInputException(
                    name
                            + " is not text or an Excel workbook. If it is an instrument's own file (.vrl, .vdat, .hobo), export it as CSV with the maker's program.");
        }
    }

    private static String digest(Path path) throws IOException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(path), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
