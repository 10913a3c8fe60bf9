package unravel.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.curve.Track;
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
        PartFile.write(file, RESULT);

        assertThat(PartFile.read(file)).usingRecursiveComparison().isEqualTo(RESULT);
    }

    @Test
    void everyCutAndEveryChangedByteOfAPartIsNoticed() throws IOException {
        Path file = folder.resolve("a.part");
        PartFile.write(file, RESULT);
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

        Files.writeString(file, text.replace("\"version\" : 1", "\"version\" : 2"));
        assertThatThrownBy(() -> ShardRecord.read(file)).hasMessageContaining("newer version");
        for (int length = 0; length < text.length() - 1; length += 37) {
            Files.writeString(file, text.substring(0, length));
            assertThatThrownBy(() -> ShardRecord.read(file)).hasMessageContaining("damaged");
        }
    }
}
