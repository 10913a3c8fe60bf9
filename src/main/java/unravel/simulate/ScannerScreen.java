package unravel.simulate;

import java.util.Locale;
import unravel.simulate.echo.ImageGrid;

/** What a clinical scanner makes of a frame of grey levels: a fan on black, with text, a clock and a grey scale. */
final class ScannerScreen {
    private static final double HALF_ANGLE = Math.toRadians(34);
    private static final float TEXT_GREY = 230;
    private static final int GLYPH_WIDTH = 3;
    private static final int GLYPH_HEIGHT = 5;
    private static final int MARGIN = 3;
    private static final String LETTERS = "0123456789:.CEHIMSUZ";
    /** One octal digit for each row of a letter, from the top. Java2D's fonts would differ between machines. */
    private static final String[] GLYPHS = ("75557 26227 71747 71717 55711 74717 74757 71111 75757 75717 02020 00002 "
                    + "74447 74647 55755 72227 57755 34216 55557 71247")
            .split(" ", -1);

    private final ImageGrid grid;
    private final double frameRateHz;
    private final boolean[] inFan;

    ScannerScreen(ImageGrid grid, double frameRateHz) {
        this.grid = grid;
        this.frameRateHz = frameRateHz;
        inFan = new boolean[grid.width() * grid.height()];
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                inFan[row * grid.width() + column] = insetInFan(grid, column, row) >= 0;
            }
        }
    }

    /** How far a pixel lies inside the fan, in wavelengths. The fan's apex is the array's centre. */
    static double insetInFan(ImageGrid grid, double column, double row) {
        double x = Math.abs(grid.x(column));
        double depth = grid.depth(row);
        double range = Math.hypot(x, depth);
        double fromSide = depth * Math.sin(HALF_ANGLE) - x * Math.cos(HALF_ANGLE);
        double nearest = grid.depth(MARGIN) / Math.cos(HALF_ANGLE);
        return Math.min(fromSide, Math.min(range - nearest, grid.depth(grid.height() - MARGIN) - range));
    }

    void draw(int frame, float[] grey) {
        for (int pixel = 0; pixel < grey.length; pixel++) {
            grey[pixel] = inFan[pixel] ? grey[pixel] : 0;
        }
        write("CEUS", MARGIN, 0, grey);
        write("MI 0.08", MARGIN, 1, grey);
        write(Math.round(frameRateHz) + " HZ", MARGIN, 2, grey);
        String clock = String.format(Locale.ROOT, "0:%04.1f", Math.floor(10 * frame / frameRateHz) / 10 % 60);
        write(clock, grid.width() - MARGIN - clock.length() * (GLYPH_WIDTH + 1), 0, grey);
        int steps = grid.height() / 4;
        for (int step = 0; step < steps; step++) {
            for (int column = 1; column <= GLYPH_WIDTH; column++) {
                set(grid.width() - MARGIN - column, 3 * GLYPH_HEIGHT + step, 255 - 255 * step / steps, grey);
            }
        }
    }

    private void write(String text, int left, int line, float[] grey) {
        for (int i = 0; i < text.length(); i++) {
            int letter = LETTERS.indexOf(text.charAt(i));
            for (int row = 0; letter >= 0 && row < GLYPH_HEIGHT; row++) {
                int bits = GLYPHS[letter].charAt(row) - '0';
                for (int column = 0; column < GLYPH_WIDTH; column++) {
                    if ((bits >> (GLYPH_WIDTH - 1 - column) & 1) == 1) {
                        set(
                                left + i * (GLYPH_WIDTH + 1) + column,
                                MARGIN + line * (GLYPH_HEIGHT + 2) + row,
                                TEXT_GREY,
                                grey);
                    }
                }
            }
        }
    }

    private void set(int column, int row, float value, float[] grey) {
        if (column >= 0 && column < grid.width() && row < grid.height()) {
            grey[row * grid.width() + column] = value;
        }
    }
}
