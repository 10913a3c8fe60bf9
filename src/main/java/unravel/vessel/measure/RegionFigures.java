package unravel.vessel.measure;

import java.util.List;
import java.util.stream.Stream;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.Measurement.Quantity;
import unravel.settings.Selection;
import unravel.support.Cancellation;

/**
 * The network within a region, in the units that are shown. The manual's page on vessels defines the figures.
 *
 * @param isComplete enough of its tracks lie in vessels, and enough vessels have a diameter, for densities and distances to be given
 */
public record RegionFigures(
        String name, boolean isComplete, List<Quantity> quantities, Distribution diameters, Distribution speeds) {

    /** The whole field first, and then each region. When stopped it throws a CancellationException. */
    public static List<RegionFigures> of(VesselStudy study, List<MeasuredRegion> regions, Cancellation cancellation) {
        VesselRaster raster = new VesselRaster(study, cancellation);
        Selection.Region view = study.field().view();
        MeasuredRegion whole = MeasuredRegion.rectangle(
                MeasuredRegion.WHOLE_FIELD, view.x() - 0.5, view.y() - 0.5, view.width(), view.height());
        return Stream.concat(Stream.of(whole), regions.stream())
                .map(region -> new RegionMeter(study, raster, region, cancellation).figures())
                .toList();
    }
}
