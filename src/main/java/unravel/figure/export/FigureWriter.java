package unravel.figure.export;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.zip.Deflater;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.io.bytes.AtomicFile;
import unravel.io.tiff.TiffWriter;

/** Writes any picture to a file, atomically and with no display. */
public final class FigureWriter {
    private FigureWriter() {}

    /** The file's ending picks the {@link FigureFormat}. */
    public static void write(Picture picture, FigureSize size, Ground ground, Path file) {
        FigureFormat format = FigureFormat.of(file);
        AtomicFile.write(file, out -> {
            switch (format) {
                case PNG ->
                    Png.write(Pixels.of(render(picture, size, ground)), size.dpi(), Deflater.DEFAULT_COMPRESSION, out);
                case TIFF -> writeTiff(Pixels.of(render(picture, size, ground)), size.dpi(), out);
                case SVG -> Svg.write(picture, size, ground, out);
                case PDF -> Pdf.write(picture, size, ground, out);
            }
        });
    }

    private static BufferedImage render(Picture picture, FigureSize size, Ground ground) {
        return render(picture, size.columns(), size.rows(), size.pixelsPerUnit(), ground);
    }

    public static BufferedImage render(Picture picture, int columns, int rows, double pixelsPerUnit, Ground ground) {
        BufferedImage image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            paint(picture, graphics, columns, rows, pixelsPerUnit, ground);
        } finally {
            graphics.dispose();
        }
        return image;
    }

    /**
     * Every format paints on a canvas measured in pixels, vectors too, because a picture reads from the transform how
     * fine its images should be.
     */
    static void paint(
            Picture picture, Graphics2D graphics, int columns, int rows, double pixelsPerUnit, Ground ground) {
        graphics.setColor(ground.paper());
        graphics.fill(new Rectangle2D.Double(0, 0, columns, rows));
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setFont(Text.BODY);
        graphics.scale(pixelsPerUnit, pixelsPerUnit);
        picture.paint(graphics, columns / pixelsPerUnit, rows / pixelsPerUnit, ground);
    }

    private static void writeTiff(Pixels image, int dpi, OutputStream out) throws IOException {
        int[] argb = new int[image.width()];
        byte[] line = new byte[3 * image.width()];
        IntFunction<byte[]> rows = row -> {
            image.rows().fill(row, argb);
            Pixels.unpack(argb, false, line, 0);
            return line;
        };
        TiffWriter.writeColour(image.width(), image.height(), rows, dpi, out);
    }
}
