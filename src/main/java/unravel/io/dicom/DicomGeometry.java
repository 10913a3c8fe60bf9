package unravel.io.dicom;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StatedUnits;
import unravel.settings.Selection;
import unravel.support.Notice;

/** What the regions of an ultrasound image say: the size of a pixel, and where the views of tissue lie. */
record DicomGeometry(Calibration.@Nullable PixelSize pixelSize, List<Selection.Region> panes) {
    private static final int TWO_DIMENSIONAL = 1;
    private static final int CENTIMETRES = 3;
    private static final int TISSUE = 1;
    private static final double SAME_SIZE = 0.005;
    private static final String REMEDY = " Measure it on the image's depth scale, and enter it (--pixel-size).";

    /** Strips of ECG, Doppler or M-mode are regions too, and are passed over. */
    static DicomGeometry of(DicomHeader header, PixelLayout layout, ReadRequest request) {
        List<DicomValues> views = header.regions().stream()
                .filter(region -> region.unsigned(DicomTag.REGION_SPATIAL_FORMAT, 0) == TWO_DIMENSIONAL
                        && region.unsigned(DicomTag.REGION_UNITS_X, 0) == CENTIMETRES
                        && region.unsigned(DicomTag.REGION_UNITS_Y, 0) == CENTIMETRES)
                .toList();
        if (views.isEmpty()) {
            double[] rowsThenColumns = header.values().decimals(DicomTag.PIXEL_SPACING);
            return new DicomGeometry(
                    rowsThenColumns.length == 2 ? StatedUnits.pixelSize(rowsThenColumns[1], rowsThenColumns[0]) : null,
                    List.of());
        }
        if (!views.stream().allMatch(view -> liesWithin(view, layout))) {
            request.tell(Notice.warning("The scanner's calibration is for a larger image, so the clip has been resized "
                    + "or cropped, and its pixel size is unknown." + REMEDY));
            return new DicomGeometry(null, List.of());
        }
        List<Selection.Region> panes = views.stream()
                .filter(view -> view.unsigned(DicomTag.REGION_DATA_TYPE, TISSUE) == TISSUE)
                .map(view -> bounds(view, layout))
                .distinct()
                .sorted(Comparator.comparingInt(Selection.Region::x).thenComparingInt(Selection.Region::y))
                .toList();
        double width = millimetres(views.get(0), DicomTag.REGION_DELTA_X);
        double height = millimetres(views.get(0), DicomTag.REGION_DELTA_Y);
        if (views.stream()
                .anyMatch(view -> Math.abs(millimetres(view, DicomTag.REGION_DELTA_X) / width - 1) > SAME_SIZE
                        || Math.abs(millimetres(view, DicomTag.REGION_DELTA_Y) / height - 1) > SAME_SIZE)) {
            request.tell(
                    Notice.warning("The image's views have different scales, so its pixel size is unknown." + REMEDY));
            return new DicomGeometry(null, panes);
        }
        return new DicomGeometry(StatedUnits.pixelSize(width, height), panes);
    }

    private static double millimetres(DicomValues view, DicomTag centimetres) {
        return 10 * Math.abs(view.real(centimetres));
    }

    /** The standard gives the last column and row. Some scanners give the one after, which is allowed for. */
    private static boolean liesWithin(DicomValues view, PixelLayout layout) {
        long right = view.unsigned(DicomTag.REGION_RIGHT, 0);
        long bottom = view.unsigned(DicomTag.REGION_BOTTOM, 0);
        return right <= layout.width()
                && bottom <= layout.height()
                && view.unsigned(DicomTag.REGION_LEFT, 0) <= Math.min(right, layout.width() - 1)
                && view.unsigned(DicomTag.REGION_TOP, 0) <= Math.min(bottom, layout.height() - 1);
    }

    private static Selection.Region bounds(DicomValues view, PixelLayout layout) {
        int left = (int) view.unsigned(DicomTag.REGION_LEFT, 0);
        int top = (int) view.unsigned(DicomTag.REGION_TOP, 0);
        return new Selection.Region(
                left,
                top,
                Math.min(layout.width(), (int) view.unsigned(DicomTag.REGION_RIGHT, 0) + 1) - left,
                Math.min(layout.height(), (int) view.unsigned(DicomTag.REGION_BOTTOM, 0) + 1) - top);
    }
}
