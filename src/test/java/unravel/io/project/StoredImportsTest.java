package unravel.io.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.analysis.Analysis;
import unravel.analysis.FieldOfView;
import unravel.analysis.Imports;
import unravel.analysis.MeasuredRegion;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.Patterns;
import unravel.settings.MaskPolygon;
import unravel.settings.Settings;

class StoredImportsTest {
    private static final int FIRST_IMPORTED = 10_000_000;

    private static Project comparing() {
        Imports imports = Imports.NONE
                .plus(
                        "theirs.xml",
                        List.of(
                                SimulatedTracks.straight(0, 1, 2, 0.5, 0, 3),
                                SimulatedTracks.straight(0, 4, 4, 0, 1, 2)))
                .plus("others.csv", List.of(SimulatedTracks.straight(0, 3, 3, 1, 1, 4)))
                .showing(0);
        return Project.unsolved(null, new FieldOfView(20, 10, Calibration.UNKNOWN), 5, List.of(), Settings.DEFAULTS)
                .withResult(new Result(List.of(SimulatedTracks.straight(1, 5, 5, 1, 0, 5)), Settings.DEFAULTS, null))
                .withAnalysis(Analysis.DEFAULTS
                        .withRegions(List.of(new MeasuredRegion("cortex \"left\"", MaskPolygon.of(1, 1, 9.5, 2, 4, 8))))
                        .withImports(imports)
                        .withRemovedIds(Set.of(1, FIRST_IMPORTED + 1)));
    }

    @Test
    void polygonsAndImportedTracksAreSavedAndTheKeptFileOpensWhole(@TempDir Path folder) {
        Path file = folder.resolve("comparing.unravel");
        ProjectFile.write(file, comparing());

        for (Path stored : List.of(file, Patterns.resource("version-2-vessels.unravel"))) {
            Project read = ProjectFile.read(stored);
            assertThat(read.analysis())
                    .usingRecursiveComparison()
                    .isEqualTo(comparing().analysis());
            assertThat(read.analysedTracks()).extracting(Track::id).containsExactly(FIRST_IMPORTED, FIRST_IMPORTED + 1);
            assertThat(read.tracks()).extracting(Track::id).containsExactly(1);
        }
    }

    @Test
    void eachSetKeepsItsOwnRemovals() {
        Project solvedAgain = comparing().withResult(Result.NONE);
        Analysis forgotten = comparing().analysis().withoutShownImport();

        assertThat(solvedAgain.analysis().removedIds()).containsExactly(FIRST_IMPORTED + 1);
        assertThat(solvedAgain.analysis().imports().shownSet()).isEmpty();
        assertThat(forgotten.removedIds()).containsExactly(1);
        assertThat(forgotten.imports().sets())
                .extracting(Imports.TrackSet::name)
                .containsExactly("others.csv");
    }

    @Test
    void regionsNeverShareAName() {
        MeasuredRegion region = MeasuredRegion.rectangle("R1", 0, 0, 1, 1);
        Analysis analysis =
                Analysis.DEFAULTS.plusRegions(List.of(region, region, region.named(MeasuredRegion.WHOLE_FIELD)));

        assertThat(analysis.regions())
                .extracting(MeasuredRegion::name)
                .containsExactly("R1", "R1 (2)", "whole field (2)");
        assertThat(analysis.nextRegionName()).isEqualTo("R2");
    }
}
