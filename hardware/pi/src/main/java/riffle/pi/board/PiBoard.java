package riffle.pi.board;

import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The real machine. Pi4J's providers are named and never discovered, so that a mock cannot stand in unnoticed. */
public final class PiBoard implements Board {
    private final Path oneWire;

    public PiBoard() {
        this(Path.of("/sys/bus/w1/devices"));
    }

    PiBoard(Path oneWire) {
        this.oneWire = oneWire;
    }

    @Override
    public Pins pins(Set<Integer> inputs, Set<Integer> outputs) throws IOException {
        PiModel.recognise(PiModel.FILE);
        return new ClaimedPins(new Pi4jLines(), inputs, outputs);
    }

    @Override
    public I2cDevice i2c(int bus, int address) throws IOException {
        Path device = Path.of("/dev/i2c-" + bus);
        if (!Files.exists(device)) {
            throw new IOException("there is no " + device + "; turn I2C on with raspi-config");
        }
        if (!Files.isWritable(device)) {
            throw new IOException(device + " may not be used; add this user to the i2c group");
        }
        return new Pi4jI2c(LinuxFsI2CProvider.newInstance(), bus, address);
    }

    @Override
    public List<String> probes() throws IOException {
        try (Stream<Path> devices = Files.list(oneWire)) {
            return devices.map(device -> device.getFileName().toString())
                    .filter(name -> name.startsWith("28-"))
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            throw new IOException("1-Wire is off; turn it on with raspi-config", e);
        }
    }

    @Override
    public String readProbe(String id) throws IOException {
        try {
            return Files.readString(oneWire.resolve(id).resolve("w1_slave"), StandardCharsets.ISO_8859_1);
        } catch (NoSuchFileException e) {
            throw new IOException(id + " is not on the bus, which has " + probes() + "; check its wires", e);
        }
    }

    @Override
    public SerialLine serial(String port, int baud) throws IOException {
        return new SerialPortLine(port, baud);
    }
}
