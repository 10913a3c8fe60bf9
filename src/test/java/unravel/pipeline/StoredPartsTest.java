package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.io.project.ShardFile;
import unravel.io.project.StackReference;
import unravel.pipeline.block.BlockResult;
import unravel.settings.Cleaning;
import unravel.settings.Model;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.settings.Weight;
import unravel.support.InputException;

class StoredPartsTest {
    private static final BlockResult RESULT =
            WindowJoinerTest.result(WindowJoinerTest.track(3, 6, frame -> frame / 3.0, 0.7, 1e-300));

    @TempDir
    Path folder;

    private static Path version1() throws URISyntaxException {
        return Path.of(StoredPartsTest.class.getResource("shards-version-1").toURI());
    }

    @Test
    void aPartComesBackBitForBit() {
        Path file = folder.resolve("a.part");
        PartFile.write(file, RESULT, "");

        assertThat(PartFile.read(file).result()).usingRecursiveComparison().isEqualTo(RESULT);
    }

    @Test
    void everyCutAndEveryChangedByteOfAPartIsNoticed() throws IOException {
        Path file = folder.resolve("a.part");
        PartFile.write(file, RESULT, "");
        byte[] whole = Files.readAllBytes(file);

        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (at % 2 == 0 ? 0x80 : 0x7f);
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                assertThatThrownBy(() -> PartFile.read(file)).isInstanceOf(InputException.class);
            }
        }
    }

    @Test
    void shardsOfVersion1StillMerge() throws URISyntaxException {
        QueueState state = Shards.merge(List.of(version1()));

        assertThat(state.plan().width()).isEqualTo(Blocks.WIDTH);
        assertThat(state.tracks()).extracting(Track::block).containsExactly(0, 1);
    }

    @Test
    void aRecordThatIsNewerOrCutShortIsRefused() throws IOException, URISyntaxException {
        String text = Files.readString(version1().resolve("shards/1-of-1.json"));
        Path file = folder.resolve("1-of-1.json");

        Files.writeString(file, text.replace("\"version\": 1", "\"version\": 3"));
        assertThatThrownBy(() -> ShardFile.read(file)).hasMessageContaining("newer Unravel");
        for (int length = 0; length < text.length() - 1; length += 37) {
            Files.writeString(file, text.substring(0, length));
            assertThatThrownBy(() -> ShardFile.read(file)).hasMessageContaining("damaged");
        }
    }

    @Test
    void aRecordFromBeforeASettingExistedTakesItsDefault() throws IOException, URISyntaxException {
        String text = Files.readString(version1().resolve("shards/1-of-1.json"));
        Path file = Files.writeString(folder.resolve("1-of-1.json"), text.replace("\"kappa\": 1.0,", ""));

        assertThat(Files.readString(file)).doesNotContain("kappa");
        assertThat(ShardFile.read(file).settings().model().weights().kappa()).isEqualTo(Weight.KAPPA.defaultValue());
    }

    @Test
    void aRecordWhoseNumbersDisagreeIsRefused() throws IOException, URISyntaxException {
        String text = Files.readString(version1().resolve("shards/1-of-1.json"));
        Path file = folder.resolve("1-of-1.json");

        for (String damaged : List.of(
                text.replace("\"block\": 1", "\"block\": 2"),
                text.replace("\"shard\": 1", "\"shard\": 0"),
                text.replace("\"alpha\": 1.0", "\"alpha\": -1"))) {
            Files.writeString(file, damaged);
            assertThatThrownBy(() -> ShardFile.read(file)).hasMessageContainingAll("1-of-1.json", "damaged");
        }
    }

    @Test
    void aRecordComesBackAsItWasWritten() {
        Path stack = folder.resolve("a, b & 'c'.bin");
        Settings settings = Settings.DEFAULTS
                .withModel(Model.DEFAULTS.withNodeSpacing(3))
                .withCleaning(Cleaning.DEFAULTS.withClutterRank(7))
                .withSelection(new Selection(new Selection.Region(1, 2, 3, 4), null));
        ShardFile record = new ShardFile(
                2,
                3,
                "settings",
                "input",
                stack,
                StackReference.of(List.of(stack), ReadOptions.DEFAULTS.withRaw(RawLayout.parse("9x8:int16"))),
                settings,
                new FieldOfView(9, 8, new Calibration(new Calibration.PixelSize(0.1, 0.05), 500.0, null)),
                2000,
                List.of(
                        new ShardFile.Part(0, 0, 1031, "a.part", null),
                        new ShardFile.Part(0, 968, 1999, "b.part", "It has \"no\" µ.")));
        record.write(folder.resolve("2-of-3.json"));

        assertThat(ShardFile.read(folder.resolve("2-of-3.json"))).isEqualTo(record);
    }

    @Test
    void buildsAreToldApartByTheirClassesAlone() throws IOException {
        Path classes = folder.resolve("classes");
        Path solver = Files.createDirectories(classes.resolve("unravel")).resolve("Solver.class");
        Files.write(solver, new byte[] {1, 2, 3});
        Path jar = folder.resolve("unravel.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("unravel/window.css"));
            zip.putNextEntry(new ZipEntry("unravel/Solver.class"));
            zip.write(new byte[] {1, 2, 3});
        }
        assertThat(Build.printOf(classes)).isEqualTo(Build.printOf(jar));

        Files.write(solver, new byte[] {1, 2, 4});
        assertThat(Build.printOf(classes)).isNotEqualTo(Build.printOf(jar));
    }
}
