package riffle.models.timing;

/**
 * The log of an SD, as a multiple of the pilot's, at one value of its coordinate x, with the first two derivatives:
 * 0.4x + (1 - w²)/2, where w = (√(x² + 4) - x)/2.
 *
 * <p>An SD that may be zero has a long left tail in its log, which a sampler is slow to cross. This curve turns a
 * half-normal into very nearly a normal, and stays straight on the right, where few seasons leave a heavy tail.
 */
record Scale(double log, double slope, double curvature) {
    static Scale at(double x) {
        double root = Math.sqrt(x * x + 4);
        double squared = (root - x) * (root - x) / 4;
        return new Scale(0.4 * x + (1 - squared) / 2, 0.4 + squared / root, -squared * (2 + x / root) / (root * root));
    }
}
