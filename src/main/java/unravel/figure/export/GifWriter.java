package unravel.figure.export;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.function.IntFunction;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.io.bytes.AtomicFile;
import unravel.support.Cancellation;
import unravel.support.InputException;

/** Writes a series of pictures as a GIF that loops, atomically and with no display. */
public final class GifWriter {
    private static final String METADATA_FORMAT = "javax_imageio_gif_image_1.0";

    /** Pictures from 0 to {@code count - 1}, which are asked for in order. */
    public record Film(IntFunction<Picture> pictures, int count, double framesPerSecond) {
        public Film {
            if (count < 1) {
                throw new InputException("An animation needs at least one frame.");
            }
            if (!(framesPerSecond >= 1 && framesPerSecond <= 50)) {
                throw new InputException("A GIF plays at 1 to 50 frames a second.");
            }
        }
    }

    private GifWriter() {}

    /** When stopped, it throws a CancellationException and leaves no file. */
    public static void write(Film film, FigureSize size, Ground ground, Path file, Cancellation cancellation) {
        if (Math.max(size.columns(), size.rows()) > 4096) {
            throw new InputException("A GIF is at most 4096 pixels wide and high. Lower its size or its DPI.");
        }
        AtomicFile.write(file, out -> encode(film, size, ground, out, cancellation));
    }

    private static void encode(Film film, FigureSize size, Ground ground, OutputStream out, Cancellation cancellation)
            throws IOException {
        GifPalette palette = new GifPalette(ground);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.prepareWriteSequence(null);
            for (int frame = 0; frame < film.count(); frame++) {
                cancellation.throwIfRequested();
                BufferedImage image = palette.reduce(FigureWriter.render(
                        film.pictures().apply(frame), size.columns(), size.rows(), size.pixelsPerUnit(), ground));
                IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
                metadata.mergeTree(METADATA_FORMAT, timing(film.framesPerSecond(), frame == 0));
                writer.writeToSequence(new IIOImage(image, null, metadata), null);
                stream.flush();
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
    }

    private static IIOMetadataNode timing(double framesPerSecond, boolean first) {
        IIOMetadataNode root = new IIOMetadataNode(METADATA_FORMAT);
        IIOMetadataNode control = child(root, "GraphicControlExtension");
        control.setAttribute("disposalMethod", "none");
        control.setAttribute("userInputFlag", "FALSE");
        control.setAttribute("transparentColorFlag", "FALSE");
        control.setAttribute("transparentColorIndex", "0");
        control.setAttribute("delayTime", Long.toString(Math.round(100 / framesPerSecond)));
        if (first) {
            IIOMetadataNode loopForEver = child(child(root, "ApplicationExtensions"), "ApplicationExtension");
            loopForEver.setAttribute("applicationID", "NETSCAPE");
            loopForEver.setAttribute("authenticationCode", "2.0");
            loopForEver.setUserObject(new byte[] {1, 0, 0});
        }
        return root;
    }

    private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
        IIOMetadataNode child = new IIOMetadataNode(name);
        parent.appendChild(child);
        return child;
    }
}
