package unravel.figure.export;

import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.zip.Deflater;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Ticks;

/** Writes a picture as SVG, with shapes as paths and text as text. */
final class Svg {
    /** These three have the same metrics, and all have Greek. */
    private static final String FONTS = "Arial, 'Liberation Sans', Helvetica, sans-serif";

    private Svg() {}

    static void write(Picture picture, FigureSize size, Ground ground, OutputStream out) throws IOException {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
        context.setComment(null);
        context.setImageHandler(new EmbeddedImages());
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        FigureWriter.paint(picture, graphics, size.columns(), size.rows(), size.pixelsPerUnit(), ground);
        Element root = graphics.getRoot();
        root.setAttribute("width", Ticks.label(size.widthMm()) + "mm");
        root.setAttribute("height", Ticks.label(size.heightMm()) + "mm");
        root.setAttribute("viewBox", "0 0 " + size.columns() + " " + size.rows());
        tidy(root);
        serialise(root, out);
    }

    /** Batik's own writer adds a DOCTYPE, which makes XML readers fetch its address. */
    private static void serialise(Element root, OutputStream out) throws IOException {
        try {
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(root), new StreamResult(out));
        } catch (TransformerException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException disk) {
                    throw disk;
                }
            }
            throw new IllegalStateException(failure);
        }
    }

    /** Names fonts that the reader has, and drops characters that XML cannot hold. */
    private static void tidy(Node node) {
        if (node instanceof Element element && element.hasAttribute("font-family")) {
            element.setAttribute("font-family", FONTS);
        } else if (node.getNodeType() == Node.TEXT_NODE) {
            node.setNodeValue(node.getNodeValue().replaceAll("\\p{Cntrl}", " "));
        }
        for (Node child = node.getFirstChild(); child != null; child = child.getNextSibling()) {
            tidy(child);
        }
    }

    private static Document newDocument() {
        try {
            return DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Batik's own encoder lives in a module that would bring half of Batik with it. */
    private static final class EmbeddedImages extends DefaultImageHandler {
        @Override
        protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
            ByteArrayOutputStream png = new ByteArrayOutputStream();
            try {
                Png.write(Pixels.of((BufferedImage) image), 0, Deflater.DEFAULT_COMPRESSION, png);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            String address = "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
            element.setAttributeNS(XLINK_NAMESPACE_URI, XLINK_HREF_QNAME, address);
        }
    }
}
