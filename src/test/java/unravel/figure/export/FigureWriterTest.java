package unravel.figure.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.support.Cancellation;
import unravel.support.InputException;

class FigureWriterTest {
    private static final FigureSize SIZE = new FigureSize(101.6, 50.8, 100);
    private static final String WORDS = "θ µ ε <script>&amp;</text>";
    private static final Picture RED_CORNER = lettered(WORDS);

    @TempDir
    Path folder;

    private static Picture lettered(String words) {
        return (graphics, width, height, ground) -> {
            graphics.setColor(Color.RED);
            graphics.fill(new Rectangle2D.Double(width / 2, height / 2, width / 2, height / 2));
            graphics.setColor(ground.ink());
            Text.draw(graphics, words, 20, 20, 0, 0);
        };
    }

    @Test
    void pngHasItsSizeItsGroundAndItsDpi() throws IOException {
        Path file = write("a.PNG", RED_CORNER);

        assertShowsTheCorner(ImageIO.read(file.toFile()));
        try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
            assertThat(attribute(reader(in), "javax_imageio_png_1.0", "pHYs", "pixelsPerUnitXAxis"))
                    .isEqualTo("3937");
        }
    }

    @Test
    void tiffHasItsSizeItsGroundAndItsDpi() throws IOException {
        Path file = write("a.tiff", RED_CORNER);

        assertShowsTheCorner(ImageIO.read(file.toFile()));
        assertThat(new ij.io.Opener().openImage(file.toString()).getCalibration())
                .satisfies(scale -> {
                    assertThat(scale.getUnit()).isEqualTo("inch");
                    assertThat(scale.pixelWidth).isEqualTo(0.01);
                });
    }

    @Test
    void svgIsVectorsAndItsTextStaysText() throws Exception {
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
        parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        Document svg = parsers.newDocumentBuilder()
                .parse(write("a.svg", lettered(WORDS + "\u0001腎😀")).toFile());

        assertThat(svg.getDocumentElement().getAttribute("width")).isEqualTo("101.6mm");
        assertThat(svg.getElementsByTagName("text").item(0).getTextContent()).isEqualTo(WORDS + " 腎😀");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("image").getLength()).isZero();
    }

    @Test
    void pdfHasItsSizeAndRealGreekText() throws IOException {
        try (PDDocument pdf = Loader.loadPDF(write("a.pdf", RED_CORNER).toFile())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(288, within(0.01f));
            assertThat(new PDFTextStripper().getText(pdf).replace('μ', 'µ')).contains(WORDS);
            assertShowsTheCorner(new PDFRenderer(pdf).renderImage(0, 100.1f / 72));
        }
    }

    @Test
    void aLetterThatTheFontLacksDoesNotStopAPdf() throws IOException {
        try (PDDocument pdf =
                Loader.loadPDF(write("a.pdf", lettered("腎 kidney")).toFile())) {
            assertShowsTheCorner(new PDFRenderer(pdf).renderImage(0, 100.1f / 72));
        }
    }

    @Test
    void aFailureLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("a.svg"), "old");
        Picture broken = (graphics, width, height, ground) -> {
            throw new IllegalStateException();
        };

        assertThatThrownBy(() -> write("a.svg", broken)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> write("a.jpg", RED_CORNER))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(".pdf");
        assertThatThrownBy(() -> new FigureSize(1000, 1000, 1200)).isInstanceOf(InputException.class);
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.svg");
    }

    @Test
    void aGifHasEveryFrameAtItsRate() throws IOException {
        Path file = folder.resolve("a.gif");
        GifWriter.Film film =
                new GifWriter.Film(frame -> frame == 2 ? RED_CORNER : (graphics, width, height, ground) -> {}, 3, 20);
        GifWriter.write(film, SIZE, Ground.DARK, file, new Cancellation());

        try (ImageInputStream in = ImageIO.createImageInputStream(file.toFile())) {
            ImageReader reader = reader(in);
            assertThat(reader.getNumImages(true)).isEqualTo(3);
            assertThat(reader.read(1).getRGB(300, 150))
                    .isEqualTo(Ground.DARK.paper().getRGB());
            assertShowsTheCorner(reader.read(2));
            String format = "javax_imageio_gif_image_1.0";
            assertThat(attribute(reader, format, "GraphicControlExtension", "delayTime"))
                    .isEqualTo("5");
            assertThat(attribute(reader, format, "ApplicationExtension", "applicationID"))
                    .isEqualTo("NETSCAPE");
        }
    }

    @Test
    void aGifThatIsStoppedLeavesNoFile() {
        Cancellation stop = new Cancellation();
        GifWriter.Film film = new GifWriter.Film(frame -> (graphics, width, height, ground) -> stop.request(), 3, 20);

        assertThatThrownBy(() -> GifWriter.write(film, SIZE, Ground.DARK, folder.resolve("a.gif"), stop))
                .isInstanceOf(CancellationException.class);
        assertThat(folder).isEmptyDirectory();
    }

    private Path write(String name, Picture picture) {
        FigureWriter.write(picture, SIZE, Ground.DARK, folder.resolve(name));
        return folder.resolve(name);
    }

    private static void assertShowsTheCorner(BufferedImage image) {
        assertThat(new int[] {image.getWidth(), image.getHeight()}).containsExactly(400, 200);
        assertThat(image.getRGB(203, 103)).isEqualTo(Color.RED.getRGB());
        assertThat(image.getRGB(197, 103)).isEqualTo(Ground.DARK.paper().getRGB());
        assertThat(image.getRGB(203, 97)).isEqualTo(Ground.DARK.paper().getRGB());
    }

    private static ImageReader reader(ImageInputStream in) {
        ImageReader reader = ImageIO.getImageReaders(in).next();
        reader.setInput(in);
        return reader;
    }

    private static String attribute(ImageReader reader, String format, String element, String name) throws IOException {
        IIOMetadataNode root = (IIOMetadataNode) reader.getImageMetadata(0).getAsTree(format);
        return ((IIOMetadataNode) root.getElementsByTagName(element).item(0)).getAttribute(name);
    }
}
