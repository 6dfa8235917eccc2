package riffle.instruments.receiver;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.stream.Collectors;

/** A simulated receiver, as bytes on its wire. It answers commands as its make does, and hears made-up tags. */
public final class SimulatedReceiver {
    public static final String SERIAL = "999001";

    private static final DateTimeFormatter VR2C_TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter BIOMARK_TIME =
            DateTimeFormatter.ofPattern("MM/dd/uuuu HH:mm:ss.SSS", Locale.ROOT);
    private static final int MEMORY = 1000;

    private final ReceiverSetup setup;
    private final String serial;
    private final LineFramer commands = new LineFramer();
    private final Deque<String> memory = new ArrayDeque<>();
    private boolean printing;
    private long detections;
    private int sequence;

    public SimulatedReceiver(ReceiverSetup setup) {
        this.setup = setup;
        this.serial = requireNonNullElse(setup.serial(), SERIAL);
        // One whose serial is not given can only be listened to, so it is found already printing.
        this.printing = setup.serial() == null;
    }

    /** What it prints on hearing tag number {@code tag}. */
    public String hear(int tag, Instant time) {
        return hear("A69-9001", tag, time);
    }

    /** The same, with the code space that an acoustic receiver prints. */
    public String hear(String codeSpace, int tag, Instant time) {
        detections++;
        return switch (setup.kind()) {
            case VR2C -> streamed(vr2cTime(time) + "," + codeSpace + "," + tag);
            case BIOMARK -> remembered("TAG", time, String.format(Locale.ROOT, "3DD.%010X", tag));
            case THELMA ->
                "$" + serial + "," + time.getEpochSecond() + "," + time.toEpochMilli() % 1000 + ",R64K," + tag
                        + ",,30,69," + detections + "\r";
            case RAW -> "simulated tag " + tag + "\r\n";
        };
    }

    /** What it prints to show that it is working. */
    public String report(Instant time) {
        return switch (setup.kind()) {
            case VR2C -> streamed(status(time));
            case BIOMARK -> remembered("TAG", time, "3E7.0000001D01");
            case THELMA -> "$" + serial + "," + time.getEpochSecond() + ",TBR Sensor,145,12,20,69," + detections + "\r";
            case RAW -> "simulated status\r\n";
        };
    }

    /** What it prints in answer to bytes sent to it. */
    public String answer(byte[] sent, int length, Instant time) {
        return commands.feed(sent, length).stream()
                .map(command -> answer(command, time))
                .collect(Collectors.joining());
    }

    private String answer(String command, Instant time) {
        if (setup.kind() == ReceiverSetup.Kind.BIOMARK && command.equals("MED")) {
            return "MED\r\nINF: Tags Download Started\r\n"
                    + memory.stream().map(line -> "*" + line).collect(Collectors.joining())
                    + "INF: Status Reports Download Started\r\nINF: Download Complete\r\n";
        }
        String prefix = Vr2cLines.prefix(serial);
        if (setup.kind() != ReceiverSetup.Kind.VR2C || !command.startsWith(prefix + ",")) {
            return "";
        }
        String word = command.substring(prefix.length() + 1);
        printing |= word.matches("RTM(232|485)");
        String data = switch (word) {
            case "STATUS" -> status(time) + ",RECORDING,OK";
            case "RTMINFO" -> (printing ? "232" : "OFF") + ",SI=60,BL=U,BI=1,MA=U,FMT=SER SEQ UTC CS,OK";
            default -> "OK";
        };
        String rest = "," + data + ",#" + Vr2cLines.checksum(data) + "\r\n";
        return String.format(Locale.ROOT, "%s[%04d]%s", prefix, rest.length(), rest);
    }

    private String status(Instant time) {
        return vr2cTime(time) + ",STS,DC=" + detections + ",PC=" + 8 * detections
                + ",LV=12.4,BV=3.5,BU=1.0,I=2.7,T=9.5,DU=0.1,RU=0.1";
    }

    private String streamed(String body) {
        String text = String.format(Locale.ROOT, "%s,%03d,%s", serial, sequence++ % 1000, body);
        return printing ? text + ",#" + Vr2cLines.checksum(text) + "\r\n" : "";
    }

    private String remembered(String kind, Instant time, String body) {
        String line = kind + ": 01 " + BIOMARK_TIME.format(time.atZone(setup.zone())) + " " + body + "\r\n";
        memory.add(line);
        if (memory.size() > MEMORY) {
            memory.remove();
        }
        return line;
    }

    private static String vr2cTime(Instant time) {
        return VR2C_TIME.format(time.atOffset(ZoneOffset.UTC));
    }
}
