package unravel.ui.vessels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.control.TextField;
import org.junit.jupiter.api.Test;
import org.testfx.robot.Motion;
import unravel.analysis.FieldOfView;
import unravel.analysis.Imports;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.figure.Projection;
import unravel.figure.map.MapPicture;
import unravel.figure.track.LiftedStage;
import unravel.figure.vessel.NetworkLayer;
import unravel.io.Patterns;
import unravel.io.export.TrackFormat;
import unravel.io.project.ProjectFile;
import unravel.io.project.Result;
import unravel.settings.Settings;
import unravel.support.Cancellation;
import unravel.ui.WindowFixture;
import unravel.ui.kit.PictureView;
import unravel.vessel.FlowingTracks;
import unravel.vessel.Tube;
import unravel.vessel.network.Grain;
import unravel.vessel.network.Station;
import unravel.vessel.network.VesselNetwork;

class VesselsPageTest extends WindowFixture {
    private static final FieldOfView FIELD = new FieldOfView(60, 40, SimulatedTracks.SQUARE);
    private static final List<Track> TRACKS = new FlowingTracks(1)
            .inBlocks(1, 1500)
            .through(Tube.straight(2, 10, 58, 10, 1, 0.3).pulsing(0.5), 300)
            .through(Tube.straight(58, 30, 2, 30, 0.5, 0.2), 200)
            .tracks();

    private void openVessels() {
        openTracks(FIELD, 1500, TRACKS);
        click("#tab-vessels");
        until(() -> text("#vessels-title").equals("2 vessels, 0 junctions"));
    }

    private void clickAt(String query, double x, double y, double heading) {
        PictureView view = lookup(query).query();
        until(() -> view.picture() instanceof MapPicture || view.picture() instanceof LiftedStage);
        Projection projection = view.picture() instanceof MapPicture map
                ? map.projection(view.getWidth(), view.getHeight())
                : ((LiftedStage) view.picture()).projection(view.getWidth(), view.getHeight());
        Point2D place = view.localToScreen(projection.u(x, y), projection.v(x, y, heading));
        clickOn(place, Motion.DIRECT);
    }

    private List<MeasuredRegion> regions() {
        return context.document.analysis().get().regions();
    }

    @Test
    void clickingAVesselSelectsItsTracksAndShowsItsProfileAndPulse() {
        openVessels();

        clickAt("#vessels-map", 30, 10, 0);
        until(() -> text("#vessel-title").equals("Vessel 1"));
        assertThat(context.viewing.selectedIds.get()).hasSizeGreaterThan(270).allMatch(id -> id < 300);
        assertThat(lookup("#vessel-profile-chart").query().isVisible()).isTrue();
        assertThat(lookup("#vessel-pulse-chart").query().isVisible()).isTrue();

        click("#vessels-lifted");
        Station station = VesselNetwork.of(TRACKS, FIELD, Grain.ofOnePixel(FIELD), new Cancellation())
                .vessels()
                .get(1)
                .line()
                .stations()
                .get(0);
        clickAt("#vessels-lifted-view", 40, 30, Math.IEEEremainder(station.heading(), 2 * Math.PI));
        until(() -> text("#vessel-title").equals("Vessel 2"));
        assertThat(context.viewing.selectedIds.get()).isNotEmpty().allMatch(id -> id >= 300);

        click("#vessels-beat");
        PictureView lifted = lookup("#vessels-lifted-view").query();
        until(() -> lifted.picture() instanceof LiftedStage stage
                && ((NetworkLayer) stage.layer()).colours().phase() > -3);
        click("#vessels-beat");
        click("#vessel-close");
        assertThat(context.viewing.selectedIds.get()).isEmpty();
    }

    @Test
    void aPolygonIsDrawnNamedSavedAndLoaded() {
        openVessels();

        click("#vessels-draw-region");
        for (double[] corner : new double[][] {{5, 3}, {50, 4}, {30, 20}, {5, 3}}) {
            clickAt("#vessels-map", corner[0], corner[1], 0);
        }
        until(() -> lookup("#region-name").<TextField>query().getText().equals("R1"));
        enter("#region-name", "cortex");
        assertThat(regions()).singleElement().satisfies(region -> {
            assertThat(region.name()).isEqualTo("cortex");
            assertThat(region.polygon().corners().get(2).y()).isCloseTo(20, within(0.3));
        });

        user.files.add(folder.resolve("tables"));
        click("#vessels-save");
        Path set = folder.resolve("RoiSet.zip");
        user.answers.addAll(List.of("The stack", "The stack"));
        user.files.addAll(List.of(set, set));
        click("#regions-save");
        until(() -> Files.exists(set) && Files.exists(folder.resolve("tables/vessels.csv")));
        assertThat(folder.resolve("tables/summary.csv")).content().contains("\ntracks,cortex,");
        click("#region-delete");
        assertThat(regions()).isEmpty();
        click("#regions-load");
        assertThat(regions()).extracting(MeasuredRegion::name).containsExactly("cortex");
    }

    @Test
    void importedTracksAreSaidNotToBeHeldStill() {
        openTracks(FIELD, 1500, TRACKS);
        Result steadied =
                ProjectFile.read(Patterns.resource("version-2-motion.unravel")).result();
        interact(() -> context.showResult(new Result(TRACKS, Settings.DEFAULTS, null).withMotion(steadied.motion())));
        Path theirs = folder.resolve("theirs.csv");
        TrackFormat.TRACKMATE.write(theirs, TRACKS.subList(0, 30), FIELD.calibration(), 1);

        user.files.add(theirs);
        user.answers.add("Micrometres");
        menu("Import tracks…");
        until(() -> text("#notices .sentence").contains("those of theirs.csv are used as they are"));
        choose("#track-source", Imports.OWN);
        until(() -> !text("#notices .sentence").contains("theirs.csv"));
    }

    @Test
    void importedTracksTakeTheirTurnInEveryViewAndAFolderGivesOneTable() {
        openVessels();
        Path theirs = folder.resolve("theirs.csv");
        TrackFormat.TRACKMATE.write(theirs, TRACKS.subList(0, 300), FIELD.calibration(), 1);
        ProjectFile.write(folder.resolve("ours.unravel"), context.document.project());

        user.files.add(theirs);
        user.answers.add("Micrometres");
        menu("Import tracks…");
        until(() -> text("#vessels-title").equals("1 vessel, 0 junctions"));
        assertThat(text("#lifted-title")).isEqualTo("theirs.csv · 300 tracks");
        assertThat(text("#compared-title")).isEqualTo("Unravel · 500 tracks");
        ProjectFile.write(folder.resolve("other.unravel"), context.document.project());

        choose("#track-source", Imports.OWN);
        until(() -> text("#vessels-title").equals("2 vessels, 0 junctions"));
        choose("#track-source", 0);
        click("#track-source-remove");
        assertThat(context.document.analysis().get().imports().sets()).isEmpty();

        user.files.addAll(List.of(folder, folder.resolve("tables")));
        click("#vessels-cohort");
        until(() -> Files.exists(folder.resolve("tables/vessels.csv")));
        assertThat(folder.resolve("tables/vessels.csv")).content().contains("\nother [theirs.csv],1,", "\nours,2,");
    }
}
