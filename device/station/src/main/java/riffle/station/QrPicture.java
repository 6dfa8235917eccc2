package riffle.station;

import io.nayuki.qrcodegen.QrCode;

/**
 * A QR code as an SVG path, with the blank margin that a camera needs.
 *
 * @param size the width and height, in the code's squares
 */
record QrPicture(int size, String path) {
    private static final int MARGIN = 4;

    static QrPicture of(String text) {
        // A quarter of it can be muddy or torn.
        QrCode code = QrCode.encodeText(text, QrCode.Ecc.QUARTILE);
        StringBuilder path = new StringBuilder();
        for (int y = 0; y < code.size; y++) {
            for (int x = 0; x < code.size; x++) {
                if (code.getModule(x, y)) {
                    path.append("M" + (x + MARGIN) + " " + (y + MARGIN) + "h1v1h-1z");
                }
            }
        }
        return new QrPicture(code.size + 2 * MARGIN, path.toString());
    }
}
