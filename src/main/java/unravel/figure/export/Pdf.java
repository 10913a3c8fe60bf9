package unravel.figure.export;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;

/** Writes a picture as a one-page PDF, with shapes as paths and text in an embedded font. */
final class Pdf {
    private static final double POINTS_PER_MM = 72 / FigureSize.MM_PER_INCH;

    private Pdf() {}

    static void write(Picture picture, FigureSize size, Ground ground, OutputStream out) throws IOException {
        try (PDDocument document = new PDDocument();
                InputStream fontFile = Text.fontFile();
                EmbeddedFont lettering = new EmbeddedFont(PDType0Font.load(document, fontFile))) {
            PdfBoxGraphics2D graphics = new PdfBoxGraphics2D(document, size.columns(), size.rows());
            graphics.setFontTextDrawer(lettering);
            FigureWriter.paint(picture, graphics, size.columns(), size.rows(), size.pixelsPerUnit(), ground);
            graphics.dispose();

            float width = (float) (size.widthMm() * POINTS_PER_MM);
            float height = (float) (size.heightMm() * POINTS_PER_MM);
            PDPage page = new PDPage(new PDRectangle(width, height));
            document.addPage(page);
            document.getDocumentInformation().setCreator("Unravel");
            try (PDPageContentStream content = new PDPageContentStream(document, page)) {
                content.transform(Matrix.getScaleInstance(width / size.columns(), height / size.rows()));
                content.drawForm(graphics.getXFormObject());
            }
            document.save(out);
        }
    }

    private static final class EmbeddedFont extends PdfBoxGraphics2DFontTextDrawer {
        private final PDFont font;

        EmbeddedFont(PDFont font) {
            this.font = font;
        }

        @Override
        protected boolean hasDynamicFontMapping() {
            return true;
        }

        @Override
        protected PDFont mapFont(Font wanted, IFontTextDrawerEnv environment) {
            return font;
        }
    }
}
