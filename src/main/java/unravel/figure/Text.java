package unravel.figure;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/**
 * The lettering of every picture. The typeface, Liberation Sans, travels with the application, so that Greek letters and
 * widths are the same on every machine. It has Arial's metrics, and no bold.
 */
public final class Text {
    public static final Font BODY = load().deriveFont(12f);
    public static final Font SMALL = BODY.deriveFont(11f);
    public static final Font TITLE = BODY.deriveFont(14f);

    private static final FontRenderContext UNHINTED = new FontRenderContext(null, true, true);
    private static final double CAPITAL_HEIGHT = 0.69;

    private Text() {}

    /**
     * Draws in the current font and colour. The anchor is the point of the text that lands on (x, y): 0 is its left or
     * the top of its capitals, 0.5 its middle, and 1 its right or its baseline.
     */
    public static void draw(Graphics2D graphics, String text, double x, double y, double anchorX, double anchorY) {
        Font font = graphics.getFont();
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        double left = x - anchorX * width(font, text);
        double baseline = y + (1 - anchorY) * CAPITAL_HEIGHT * font.getSize2D();
        graphics.drawString(text, (float) left, (float) baseline);
    }

    /** Draws text that reads upwards, centred on (x, y). */
    public static void drawUpwards(Graphics2D graphics, String text, double x, double y) {
        Graphics2D turned = (Graphics2D) graphics.create();
        turned.translate(x, y);
        turned.rotate(-Math.PI / 2);
        draw(turned, text, 0, 0, 0.5, 0.5);
        turned.dispose();
    }

    public static double width(Font font, String text) {
        return font.getStringBounds(text, UNHINTED).getWidth();
    }

    /** The TrueType file, which PDFBox ships. */
    public static InputStream fontFile() {
        return Objects.requireNonNull(
                Text.class.getResourceAsStream("/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf"));
    }

    private static Font load() {
        try (InputStream file = fontFile()) {
            return Font.createFont(Font.TRUETYPE_FONT, file);
        } catch (IOException | FontFormatException noTemporaryFile) {
            // Java unpacks the font into the temporary folder, which may be full or read-only.
            return new Font(Font.SANS_SERIF, Font.PLAIN, 1);
        }
    }
}
