package unravel.io.roi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import ij.gui.EllipseRoi;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.RoiDecoder;
import ij.io.RoiEncoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.analysis.FieldOfView;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.Outline;
import unravel.imaging.Calibration;
import unravel.settings.MaskPolygon;
import unravel.support.InputException;

/** ImageJ itself writes what is read here, and reads what is written. */
class RoiFileTest {
    private static final FieldOfView FIELD = new FieldOfView(100, 80, Calibration.UNKNOWN);

    @TempDir
    Path folder;

    private Path saved(Roi roi) throws IOException {
        return Files.write(folder.resolve("drawn.roi"), RoiEncoder.saveAsByteArray(roi));
    }

    private MeasuredRegion read(Roi roi, int zoom) throws IOException {
        return RoiFile.read(saved(roi), zoom, FIELD).get(0);
    }

    @Test
    void cornersMoveFromImageJsPixelCornersToOurPixelCentres() throws IOException {
        Roi whole = new PolygonRoi(new int[] {10, 30, 20}, new int[] {5, 6, 40}, 3, Roi.POLYGON);
        whole.setName("Rinde – außen");
        Roi exact = new PolygonRoi(new float[] {102.5f, 300, 200}, new float[] {50, 62.5f, 400}, 3, Roi.FREEROI);

        assertThat(read(whole, 1))
                .isEqualTo(new MeasuredRegion("Rinde – außen", MaskPolygon.of(9.5, 4.5, 29.5, 5.5, 19.5, 39.5)));
        assertThat(read(exact, 10))
                .isEqualTo(new MeasuredRegion("drawn", MaskPolygon.of(9.75, 4.5, 29.5, 5.75, 19.5, 39.5)));
        assertThat(read(new Roi(0, 0, 100, 80), 1)).isEqualTo(MeasuredRegion.rectangle("drawn", -0.5, -0.5, 100, 80));
        assertThat(read(new Roi(1.25, 2.5, 3.5, 4.0), 1)).isEqualTo(MeasuredRegion.rectangle("drawn", 0.75, 2, 3.5, 4));
    }

    @Test
    void curvedShapesKeepTheirArea() throws IOException {
        assertThat(new Outline(read(new OvalRoi(10, 10, 40, 20), 1).polygon()).area())
                .isCloseTo(200 * Math.PI, withinPercentage(0.2));
        assertThat(new Outline(read(new Roi(10, 10, 40, 20, 10), 1).polygon()).area())
                .isCloseTo(700 + 25 * Math.PI, withinPercentage(0.2));
        assertThat(new Outline(read(new EllipseRoi(10, 10, 40, 50, 0.5), 1).polygon()).area())
                .isCloseTo(312.5 * Math.PI, withinPercentage(1));
    }

    @Test
    void imageJReadsOurSetAndSoDoWe() throws IOException {
        List<MeasuredRegion> regions = List.of(
                new MeasuredRegion("cortex/left", MaskPolygon.of(1.25, 2, 30, 4.5, 12, 50)),
                MeasuredRegion.rectangle("髄質", 40, 40, 10, 5));
        Path file = folder.resolve("RoiSet.zip");
        RoiFile.write(file, regions, 4);

        try (ZipFile zip = new ZipFile(file.toFile())) {
            Roi roi = RoiDecoder.openFromByteArray(
                    zip.getInputStream(zip.getEntry("cortex_left.roi")).readAllBytes());
            assertThat(roi.getName()).isEqualTo("cortex/left");
            assertThat(roi.getFloatPolygon().xpoints).startsWith(7, 122, 50);
            assertThat(roi.getFloatPolygon().ypoints).startsWith(10, 20, 202);
        }
        assertThat(RoiFile.read(file, 4, FIELD)).isEqualTo(regions);
    }

    @Test
    void whatIsNoRegionOfThisStackIsRefusedWithTheCause() {
        assertThatThrownBy(() -> read(new Line(1, 1, 9, 9), 1)).hasMessageContaining("encloses no area");
        assertThatThrownBy(() -> read(new ShapeRoi(new Roi(1, 1, 5, 5)).or(new ShapeRoi(new Roi(20, 20, 5, 5))), 1))
                .hasMessageContaining("composite");
        assertThatThrownBy(() -> read(new Roi(200, 200, 300, 300), 1)).hasMessageContaining("map's zoom");
    }

    @Test
    void damageGivesASentenceOrARegionAndNeverACrash() throws IOException {
        Roi roi = new PolygonRoi(new float[] {10.5f, 30, 20}, new float[] {5, 6, 40}, 3, Roi.POLYGON);
        roi.setName("name");
        byte[] whole = RoiEncoder.saveAsByteArray(roi);
        int refused = 0;
        for (int at = 0; at < 2 * whole.length; at++) {
            byte[] bytes = Arrays.copyOf(whole, Math.min(at, whole.length));
            if (at >= whole.length) {
                bytes[at - whole.length] ^= (byte) 0xff;
            }
            try {
                RoiFile.read(Files.write(folder.resolve("damaged.roi"), bytes), 1, FIELD);
            } catch (InputException sentence) {
                assertThat(sentence).hasMessageContaining("damaged.roi");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(whole.length);
    }
}
