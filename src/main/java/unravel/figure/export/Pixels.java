package unravel.figure.export;

import java.awt.image.BufferedImage;

/** An image that is handed over a row at a time, so that writing it needs neither a copy nor Java2D. */
record Pixels(int width, int height, boolean hasAlpha, Rows rows) {

    @FunctionalInterface
    interface Rows {
        void fill(int row, int[] argb);
    }

    static Pixels of(BufferedImage image) {
        int width = image.getWidth();
        return new Pixels(
                width,
                image.getHeight(),
                image.getColorModel().hasAlpha(),
                (row, argb) -> image.getRGB(0, row, width, 1, argb, 0, width));
    }

    /** Puts red, green, blue and, if wanted, alpha of each pixel in turn. */
    static void unpack(int[] argb, boolean withAlpha, byte[] bytes, int offset) {
        int next = offset;
        for (int pixel : argb) {
            bytes[next++] = (byte) (pixel >> 16);
            bytes[next++] = (byte) (pixel >> 8);
            bytes[next++] = (byte) pixel;
            if (withAlpha) {
                bytes[next++] = (byte) (pixel >> 24);
            }
        }
    }
}
