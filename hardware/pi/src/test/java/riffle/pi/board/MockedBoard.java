package riffle.pi.board;

import com.pi4j.io.i2c.I2C;
import com.pi4j.plugin.mock.provider.i2c.MockI2CProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The real board's code, on Pi4J's mock I2C provider and on fake lines. */
public final class MockedBoard implements Board {
    /** Put into the chip each time it is opened, since a mock register can be read only once. */
    public final Map<Integer, Integer> registers = new HashMap<>();

    public final FakeLines lines = new FakeLines();
    public volatile Set<Integer> emptyAddresses = Set.of();
    public volatile I2C chip;
    private final PiBoard files;

    public MockedBoard(Path oneWire) {
        files = new PiBoard(oneWire);
    }

    @Override
    public Pins pins(Set<Integer> inputs, Set<Integer> outputs) throws IOException {
        return new ClaimedPins(lines, inputs, outputs);
    }

    @Override
    public I2cDevice i2c(int bus, int address) throws IOException {
        if (emptyAddresses.contains(address)) {
            throw new IOException("nothing answers at " + address);
        }
        Pi4jI2c opened = new Pi4jI2c(MockI2CProvider.newInstance(), bus, address);
        registers.forEach((register, word) ->
                opened.device.writeRegister(register, new byte[] {(byte) (word >> 8), word.byteValue()}));
        chip = opened.device;
        return opened;
    }

    @Override
    public List<String> probes() throws IOException {
        return files.probes();
    }

    @Override
    public String readProbe(String id) throws IOException {
        return files.readProbe(id);
    }

    @Override
    public SerialLine serial(String port, int baud) throws IOException {
        return files.serial(port, baud);
    }
}
